using System.Runtime.CompilerServices;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>
/// x(z) as a polynomial on each short stretch of z, for distributions whose quantile takes a search. A stretch is fitted when it is first
/// met, and used only if it passes a check between its nodes. So a value depends on nothing but z, and a kink or a jump is never smoothed over.
/// </summary>
internal sealed class QuantileCurve(Func<double, double> exact)
{
    private const int Terms = 8;
    private const int StretchesPerUnit = 32;
    private const double Reach = 9;

    /// <summary>The error allowed, in parts of the change over a stretch. It is that of moving z by 1e-12.</summary>
    private const double Tolerance = 1e-12 * StretchesPerUnit;

    private readonly double[] nodes = [.. Enumerable.Range(0, Terms).Select(k => Math.Cos(Math.PI * (k + 0.5) / Terms))];

    /// <summary>Newton's divided differences; empty for a stretch that failed its check.</summary>
    private readonly double[]?[] stretches = new double[]?[2 * (int)Reach * StretchesPerUnit];

    /// <returns>The value, or NaN where there is no fit.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double z)
    {
        // The median is left exact.
        if (!(Math.Abs(z) < Reach) || z == 0)
        {
            return double.NaN;
        }

        var start = Math.Floor(z * StretchesPerUnit);
        var differences = stretches[(int)(start + Reach * StretchesPerUnit)] ??= Fit(start);
        return differences.Length == Terms ? Evaluate(differences, 2 * (z * StretchesPerUnit - start) - 1) : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Evaluate(double[] differences, double t)
    {
        var sum = differences[Terms - 1];
        for (var k = Terms - 2; k >= 0; k--)
        {
            sum = double.MultiplyAddEstimate(sum, t - nodes[k], differences[k]);
        }

        return sum;
    }

    private double[] Fit(double start)
    {
        var differences = Array.ConvertAll(nodes, ExactAt);
        for (var order = 1; order < Terms; order++)
        {
            for (var k = Terms - 1; k >= order; k--)
            {
                differences[k] = (differences[k] - differences[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }

        // The error of a fit at these nodes peaks at the ends and midway between the nodes.
        var checks = Enumerable.Range(0, Terms + 1).Select(k => Math.Cos(Math.PI * k / Terms)).Select(t => (Place: t, Value: ExactAt(t))).ToList();
        var allowed = Tolerance * Math.Abs(checks[0].Value - checks[^1].Value);
        return checks.TrueForAll(check => Math.Abs(Evaluate(differences, check.Place) - check.Value) < allowed) ? differences : [];

        double ExactAt(double t) => exact((start + (t + 1) / 2) / StretchesPerUnit);
    }
}
