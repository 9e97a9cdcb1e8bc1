namespace ReliabilityFramework.Engine.Probability;

/// <summary>
/// A variable x(z) as a series of orthonormal Hermite polynomials of its standard normal z. By Mehler's formula, two variables
/// whose normals have correlation r have Pearson's correlation Σ aₖ bₖ rᵏ, which is the equation of the Nataf model.
/// </summary>
internal sealed class HermiteSeries
{
    private const int Terms = 150;

    // Polynomials of so high a degree need a finer rule than the moments do.
    private const double PanelWidth = 1.0 / 32;
    private const double Tolerance = 1e-10;

    private static readonly double[] SquareRoots = [.. Enumerable.Range(0, Terms + 2).Select(k => Math.Sqrt(k))];

    /// <summary>Index k holds the coefficient of degree k over the standard deviation.</summary>
    private readonly double[] coefficients = new double[Terms + 1];

    public HermiteSeries(Marginal marginal)
    {
        var moments = new Moments(marginal, PanelWidth, Tolerance);
        HasVariance = moments.HasVariance;
        foreach (var (z, x, weight) in moments.Nodes)
        {
            var share = weight * (x - moments.Mean) / Math.Sqrt(moments.Variance);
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
}
