using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>
/// A variable x(z) as a series of orthonormal Hermite polynomials of its standard normal z. By Mehler's formula, two variables
/// whose normals have correlation r have Pearson's correlation Σ aₖ bₖ rᵏ, which is the equation of the Nataf model.
/// </summary>
internal sealed class HermiteSeries
{
    private const int Terms = 150;
    private const double Reach = 14;
    private const double PanelWidth = 1.0 / 32;

    private static readonly double[] SquareRoots = [.. Enumerable.Range(0, Terms + 2).Select(k => Math.Sqrt(k))];

    /// <summary>Index k holds the coefficient of degree k over the standard deviation.</summary>
    private readonly double[] coefficients = new double[Terms + 1];

    public HermiteSeries(Marginal marginal)
    {
        var points = SimpsonPoints(marginal);
        var total = points.Sum(point => point.Weight);
        var mean = points.Sum(point => point.Weight * point.X) / total;
        var variance = points.Sum(point => point.Weight * Math.Pow(point.X - mean, 2));
        var farOut = points.Where(point => Math.Abs(point.Z) > Reach - 1).Sum(point => point.Weight * Math.Pow(point.X - mean, 2));
        HasVariance = double.IsFinite(variance) && variance > 0 && farOut < 1e-5 * variance;

        foreach (var (z, x, weight) in points)
        {
            var share = weight * (x - mean) / Math.Sqrt(variance);
            var (previous, hermite) = (1.0, z);
            for (var k = 1; k <= Terms; k++)
            {
                coefficients[k] += share * hermite;
                (previous, hermite) = (hermite, (z * hermite - SquareRoots[k] * previous) / SquareRoots[k + 1]);
            }
        }
    }

    /// <summary>False if the variance is zero, or the tails are too heavy for it to exist.</summary>
    public bool HasVariance { get; }

    /// <summary>The share of the variance in the terms that are left out. It is tiny unless x(z) jumps.</summary>
    private double Remainder => Math.Max(0, 1 - coefficients.Sum(coefficient => coefficient * coefficient));

    /// <summary>A bound of the error of <see cref="PearsonWith"/>, by the Cauchy-Schwarz inequality.</summary>
    public double ErrorWith(HermiteSeries other, double normalCorrelation) =>
        Math.Sqrt(Remainder * other.Remainder) * Math.Pow(Math.Abs(normalCorrelation), Terms + 1);

    public double PearsonWith(HermiteSeries other, double normalCorrelation)
    {
        var sum = 0.0;
        for (var k = Terms; k >= 1; k--)
        {
            sum = (sum + coefficients[k] * other.coefficients[k]) * normalCorrelation;
        }

        return sum;
    }

    /// <summary>Nodes and weights for ∫ · φ(z) dz. Panels are halved around the jumps and kinks of x(z).</summary>
    private static List<(double Z, double X, double Weight)> SimpsonPoints(Marginal marginal)
    {
        var spread = marginal.FromStandardNormal(4) - marginal.FromStandardNormal(-4);
        var points = new List<(double, double, double)>();
        var panels = new Stack<(double From, double Width)>();
        for (var from = -Reach; from < Reach; from += PanelWidth)
        {
            panels.Push((from, PanelWidth));
        }

        while (panels.TryPop(out var panel))
        {
            double[] z = [.. Enumerable.Range(0, 5).Select(i => panel.From + i * panel.Width / 4)];
            var x = new double[5];
            marginal.FromStandardNormal(z, x);
            var roughness = Math.Abs(x[0] - 4 * x[1] + 6 * x[2] - 4 * x[3] + x[4]) * panel.Width * StandardNormal.Density(z[2]);
            if (roughness > 1e-10 * spread && panel.Width > 1e-9 && points.Count < 200_000)
            {
                panels.Push((panel.From, panel.Width / 2));
                panels.Push((z[2], panel.Width / 2));
                continue;
            }

            int[] simpson = [1, 4, 2, 4, 1];
            points.AddRange(simpson.Select((factor, i) => (z[i], x[i], factor * panel.Width / 12 * StandardNormal.Density(z[i]))));
        }

        return points;
    }
}
