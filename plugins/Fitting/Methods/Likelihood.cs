using MathNet.Numerics.Statistics;
using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting.Methods;

/// <summary>
/// Maximum likelihood with any censoring. With z = b y − a, the logarithm of the likelihood is concave in a and b for all our families
/// (Burridge 1981), so Newton's method with halved steps finds the maximum if there is one.
/// </summary>
internal sealed class Likelihood
{
    private const int MostSteps = 200;

    private readonly Curve family;
    private readonly Observation[] scaled;
    private readonly double centre;
    private readonly double spread;
    private Sums atMaximum;

    public Likelihood(Curve family, IReadOnlyList<Observation> data)
    {
        this.family = family;
        var typical = data.Select(unit => family.Stretched(unit.Typical)).Where(double.IsFinite).ToList();
        (centre, spread) = family.HasFixedScatter ? (typical.Max(), 1) : (typical.Mean(), (typical.Max() - typical.Min()) / 4);
        scaled = [.. data.Select(unit => new Observation(Scaled(unit.Low), Scaled(unit.High)))];
    }

    public static double LogOf(Curve curve, IEnumerable<Observation> data) =>
        data.Sum(unit => unit.IsExact ? curve.LogDensity(unit.Low) : Math.Log(curve.Standard.Between(curve.Z(unit.Low), curve.Z(unit.High))));

    /// <returns>The likeliest member of the family, or null if the data have none.</returns>
    public Curve? Maximise()
    {
        var (a, b) = (0.0, 1.0);
        var here = At(a, b);
        for (var step = 0; step < MostSteps && double.IsFinite(here.Value) && b < 1e6; step++)
        {
            var (da, db) = Inverse(here, here.A, here.B);
            if (Math.Abs(da) + Math.Abs(db) < 1e-9 * b)
            {
                atMaximum = here;
                return family with { Mu = centre + spread * a / b, Sigma = spread / b };
            }

            var part = 1.0;
            while (part > 1e-9 && !(b + part * db > 0 && At(a + part * da, b + part * db).Value >= here.Value - 1e-11 * scaled.Length))
            {
                part /= 2;
            }

            (a, b) = (a + part * da, b + part * db);
            here = At(a, b);
        }

        return null;
    }

    /// <summary>The variance of the fitted z at a value, from the observed information.</summary>
    public double VarianceAt(double x)
    {
        var (alongA, alongB) = Inverse(atMaximum, -1, Scaled(x));
        return -alongA + Scaled(x) * alongB;
    }

    private double Scaled(double x) => (family.Stretched(x) - centre) / spread;

    /// <summary>The inverse of the information, times a vector.</summary>
    private (double A, double B) Inverse(in Sums sums, double a, double b)
    {
        var determinant = sums.Aa * sums.Bb - sums.Ab * sums.Ab;
        return family.HasFixedScatter ? (-a / sums.Aa, 0) : ((sums.Ab * b - sums.Bb * a) / determinant, (sums.Ab * a - sums.Aa * b) / determinant);
    }

    private Sums At(double a, double b)
    {
        var sums = default(Sums);
        var standard = family.Standard;
        foreach (var (low, high) in scaled)
        {
            if (low == high)
            {
                var (first, second) = standard.Slopes(b * low - a);
                sums += Sums.Along(low, first, second) + new Sums(standard.LogDensity(b * low - a) + Math.Log(b), 0, 1 / b, 0, 0, -1 / (b * b));
                continue;
            }

            // For ln P, the gradient is P′ / P, and the curvature is P″ / P less the gradient's square.
            var probability = standard.Between(b * low - a, b * high - a);
            var ends = End(high, probability) + End(low, -probability);
            sums += ends + new Sums(Math.Log(probability), 0, 0, -ends.A * ends.A, -ends.A * ends.B, -ends.B * ends.B);
        }

        return sums;

        Sums End(double y, double over) => double.IsFinite(y) && Math.Exp(standard.LogDensity(b * y - a)) is > 0 and var density
            ? Sums.Along(y, density / over, density / over * standard.Slopes(b * y - a).First)
            : default;
    }

    /// <summary>A value, with its first and second derivatives by a and b.</summary>
    private readonly record struct Sums(double Value, double A, double B, double Aa, double Ab, double Bb)
    {
        public static Sums operator +(Sums x, Sums y) => new(x.Value + y.Value, x.A + y.A, x.B + y.B, x.Aa + y.Aa, x.Ab + y.Ab, x.Bb + y.Bb);

        /// <summary>From the derivatives by z at one y.</summary>
        public static Sums Along(double y, double first, double second) => new(0, -first, first * y, second, -second * y, second * y * y);
    }
}
