using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>A node of a quadrature rule for ∫ · φ(z) dz, with the variable's value there.</summary>
internal sealed record WeightedValue(double Z, double X, double Weight);

/// <summary>
/// A variable's mean and variance, by Simpson's rule over its standard normal z. For a smooth x(z) that converges geometrically, and panels
/// are halved around its jumps and kinks. A moment to which the outermost values still add does not exist, and is NaN.
/// </summary>
internal sealed class Moments
{
    private const double Reach = 14;

    /// <summary>The part of a moment that may lie in the last unit of z.</summary>
    private const double LargestOuterPart = 1e-5;

    private const double NarrowestPanel = 1e-9;
    private const int MostNodes = 200_000;

    private static readonly int[] Simpson = [1, 4, 2, 4, 1];

    /// <param name="marginal">The variable.</param>
    /// <param name="panelWidth">The width in z of the first panels, each of four steps.</param>
    /// <param name="tolerance">The error allowed in a panel, as a part of the variable's range from z = −4 to 4.</param>
    public Moments(Marginal marginal, double panelWidth = 0.25, double tolerance = 1e-6)
    {
        var allowed = tolerance * (marginal.FromStandardNormal(4) - marginal.FromStandardNormal(-4));
        var panels = (int)(2 * Reach / panelWidth);
        AddPanels(marginal, -Reach, panelWidth, panels, allowed);

        // Offsets from the median keep the digits of a variable with little scatter.
        var median = marginal.FromStandardNormal(0);
        Mean = median + Expectation(median, power: 1);
        Variance = Expectation(Mean, power: 2);
    }

    public List<WeightedValue> Nodes { get; } = [];

    public double Mean { get; }

    public double Variance { get; }

    public bool HasVariance => Variance is > 0 and < double.PositiveInfinity;

    private void AddPanels(Marginal marginal, double from, double width, int count, double allowed)
    {
        var z = new double[4 * count + 1];
        for (var i = 0; i < z.Length; i++)
        {
            z[i] = from + i * width / 4;
        }

        var x = new double[z.Length];
        marginal.FromStandardNormal(z, x);
        for (var first = 0; first < 4 * count; first += 4)
        {
            var fourthDifference = x[first] - 4 * x[first + 1] + 6 * x[first + 2] - 4 * x[first + 3] + x[first + 4];
            var error = Math.Abs(fourthDifference) * width * StandardNormal.Density(z[first + 2]);
            if (error > allowed && width > NarrowestPanel && Nodes.Count < MostNodes)
            {
                AddPanels(marginal, z[first], width / 2, 2, allowed);
                continue;
            }

            for (var i = 0; i < Simpson.Length; i++)
            {
                Nodes.Add(new(z[first + i], x[first + i], Simpson[i] * width / 12 * StandardNormal.Density(z[first + i])));
            }
        }
    }

    /// <summary>E[(x − centre)^power], for the first or second power.</summary>
    private double Expectation(double centre, int power)
    {
        var (sum, size, outer, weights) = (0.0, 0.0, 0.0, 0.0);
        foreach (var (z, x, weight) in Nodes)
        {
            var term = weight * (power == 1 ? x - centre : (x - centre) * (x - centre));
            sum += term;
            size += Math.Abs(term);
            outer += Math.Abs(z) > Reach - 1 ? Math.Abs(term) : 0;
            weights += weight;
        }

        return outer <= LargestOuterPart * size ? sum / weights : double.NaN;
    }
}
