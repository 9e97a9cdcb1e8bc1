using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>
/// A truncation so far out that its probability underflows. It needs a distribution that maps any standard normal value t to its own.
/// The work is then done on t, which is a truncated normal, with the logarithm of the tail.
/// </summary>
internal sealed class FarTail
{
    /// <summary>The range of |t| in which a limit is sought. Nearer tails do not underflow.</summary>
    private const double Nearest = 30;
    private const double Farthest = 1e4;

    private const int NewtonSteps = 8;

    private readonly IDistribution parent;

    /// <summary>1 in the upper tail, and −1 in the lower.</summary>
    private readonly int side;

    /// <summary>|t| at the limit that is nearer to the median.</summary>
    private readonly double near;

    /// <summary>The tail beyond the farther limit, over that beyond the nearer.</summary>
    private readonly double cutOff;

    private FarTail(IDistribution parent, int side, double near, double far)
    {
        this.parent = parent;
        this.side = side;
        this.near = near;
        cutOff = Math.Exp(LogTailRatio(far));
    }

    /// <returns>Null if the distribution has no such map, or no values between these limits.</returns>
    public static FarTail? Of(IDistribution parent, double lower, double upper)
    {
        var side = lower > ValueAt(parent, 0) ? 1 : -1;
        var near = Reach(side > 0 ? lower : upper);
        var far = Reach(side > 0 ? upper : lower) ?? Farthest;
        return !parent.IsDiscrete && near < far ? new(parent, side, near.Value, far) : null;

        double? Reach(double limit)
        {
            var isWithin = side * ValueAt(parent, side * Nearest) < side * limit && side * limit < side * ValueAt(parent, side * Farthest);

            // The sign alone, since the value may overflow on the way.
            return isWithin ? Roots.Find((_, t) => Math.Sign(side * (ValueAt(parent, side * t) - limit)), 0, Nearest, Farthest, 1e-13) : null;
        }
    }

    /// <summary>The truncated variable's value at its own standard normal value z.</summary>
    public double FromStandardNormal(double z)
    {
        // Of the kept probability, the parts that lie outside and inside the value.
        var outside = StandardNormal.Cdf(-side * z);
        var inside = StandardNormal.Cdf(side * z);
        var wanted = inside < 0.5 ? Elementary.Log1p(-inside * (1 - cutOff)) : Math.Log(cutOff + outside * (1 - cutOff));
        var t = Math.Sqrt(near * near - 2 * wanted);
        for (var step = 0; step < NewtonSteps && double.IsFinite(t); step++)
        {
            // The slope of ln Q is −1 / M.
            t += (LogTailRatio(t) - wanted) * MillsRatio(t);
        }

        return ValueAt(parent, side * t);
    }

    private static double ValueAt(IDistribution distribution, double t)
    {
        var x = double.NaN;
        return distribution.TryFromStandardNormal([t], new(ref x)) ? x : double.NaN;
    }

    /// <summary>M = Q(t) / φ(t), by its asymptotic series (Abramowitz and Stegun, 26.2.12). From t = 30 the next term is below 2e-12.</summary>
    private static double MillsRatio(double t)
    {
        var s = 1 / (t * t);
        return (1 - s * (1 - 3 * s * (1 - 5 * s * (1 - 7 * s)))) / t;
    }

    /// <summary>ln(Q(t) / Q(near)).</summary>
    private double LogTailRatio(double t) => -(t - near) * (t + near) / 2 + Math.Log(MillsRatio(t) / MillsRatio(near));
}
