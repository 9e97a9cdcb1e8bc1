using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>One variable's distribution, with its truncation, as a map from a standard normal value.</summary>
internal readonly struct Marginal
{
    /// <summary>Closer than this to a limit, in parts of the probability cut off there, a quantile has lost too many digits.</summary>
    private const double NearLimit = 1e-6;

    private const double LeastKept = 1e-280;

    private readonly IDistribution parent;
    private readonly FarTail? farTail;
    private readonly double lower;
    private readonly double upper;
    private readonly bool isTruncated;

    // P(X < lower), P(X > upper) and P(lower ≤ X ≤ upper) of the parent; then P(X ≥ lower) and P(X ≤ upper).
    private readonly double below;
    private readonly double above;
    private readonly double kept = 1;
    private readonly double fromLower;
    private readonly double toUpper;

    public Marginal(IDistribution parent, double? lower, double? upper)
    {
        this.parent = parent;
        this.lower = lower ?? double.NegativeInfinity;
        this.upper = upper ?? double.PositiveInfinity;
        isTruncated = lower is not null || upper is not null;
        if (isTruncated)
        {
            // The limits themselves belong to the range, which matters for a discrete variable.
            var justBelow = parent.IsDiscrete ? Math.BitDecrement(this.lower) : this.lower;
            (below, fromLower) = lower is null ? (0, 1) : (parent.Cdf(justBelow), parent.Survival(justBelow));
            (toUpper, above) = upper is null ? (1, 0) : (parent.Cdf(this.upper), parent.Survival(this.upper));
            kept = below < 0.5 ? toUpper - below : fromLower - above;
            farTail = kept > LeastKept ? null : FarTail.Of(parent, this.lower, this.upper);
        }
    }

    public string? Mistake => kept > LeastKept || farTail is not null
        ? null
        : "'truncate' leaves no probability: the distribution has no values between its limits, or less than 1e-280 of them.";

    /// <summary>The part of the parent's probability that lies within the limits.</summary>
    public double Kept => kept;

    /// <summary>The marginal for the parameters that the instance now holds, or for another distribution with its limits.</summary>
    public static Marginal Of(Instance instance, IDistribution? other = null)
    {
        var limits = (instance.Common as VariableSettings)?.Truncate;
        return new(other ?? (IDistribution)instance.Value, limits?[0], limits?[1]);
    }

    /// <summary>P(X ≤ x) and P(X &gt; x), for an x within the limits.</summary>
    public Tails TailsAt(double x) => new(
        Math.Max(0, below < 0.5 ? parent.Cdf(x) - below : fromLower - parent.Survival(x)) / kept,
        Math.Max(0, above < 0.5 ? parent.Survival(x) - above : toUpper - parent.Cdf(x)) / kept);

    /// <summary>The least x with P(X ≤ x) ≥ p.</summary>
    public double LowerQuantile(double p) => isTruncated ? AboveLowerLimit(p * kept) : parent.LowerQuantile(p);

    /// <summary>The least x with P(X &gt; x) ≤ q.</summary>
    public double UpperQuantile(double q) => isTruncated ? BelowUpperLimit(q * kept) : parent.UpperQuantile(q);

    public double FromStandardNormal(double z)
    {
        var x = 0.0;
        FromStandardNormal([z], new(ref x));
        return x;
    }

    public void FromStandardNormal(ReadOnlySpan<double> z, Span<double> x, QuantileCurve? curve = null)
    {
        if (!isTruncated && parent.TryFromStandardNormal(z, x))
        {
            return;
        }

        for (var i = 0; i < z.Length; i++)
        {
            x[i] = curve?.At(z[i]) is { } fitted && !double.IsNaN(fitted) ? fitted : ByQuantile(z[i]);
        }
    }

    /// <summary>A fast form of the same map, for many values of one variable; null if it has steps.</summary>
    public QuantileCurve? Tabulate() => parent.IsDiscrete ? null : new(ByQuantile);

    private double ByQuantile(double z)
    {
        var tail = StandardNormal.Cdf(-Math.Abs(z));
        return z switch
        {
            double.NaN => double.NaN,
            _ when farTail is not null => Math.Clamp(farTail.FromStandardNormal(z), lower, upper),
            <= 0 => LowerQuantile(tail),
            _ => UpperQuantile(tail),
        };
    }

    /// <summary>The value with this much of the parent's probability between the lower limit and itself.</summary>
    private double AboveLowerLimit(double mass) => mass < NearLimit * Math.Min(below, fromLower)
        ? StepFrom(lower, mass) ?? Quantile(below + mass, fromLower - mass)
        : Quantile(below + mass, fromLower - mass);

    private double BelowUpperLimit(double mass) => mass < NearLimit * Math.Min(above, toUpper)
        ? StepFrom(upper, -mass) ?? Quantile(toUpper - mass, above + mass)
        : Quantile(toUpper - mass, above + mass);

    /// <summary>The midpoint rule for dx = dp / f(x).</summary>
    private double? StepFrom(double limit, double mass)
    {
        var step = mass / parent.Density(limit);
        step = mass / parent.Density(limit + 0.5 * step);
        return double.IsFinite(step) && !parent.IsDiscrete ? limit + step : null;
    }

    /// <summary>The parent's quantile, from whichever of the two tails is the smaller.</summary>
    private double Quantile(double p, double q)
    {
        // Where the mass is lost in rounding, a discrete quantile must still pass the values that are cut off.
        var x = p <= q ? parent.LowerQuantile(Math.Max(p, below * (1 + 1e-12))) : parent.UpperQuantile(Math.Min(q, fromLower * (1 - 1e-12)));
        return Math.Clamp(x, lower, upper);
    }
}
