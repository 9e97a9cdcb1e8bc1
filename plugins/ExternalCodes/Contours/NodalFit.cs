using MathNet.Numerics.LinearAlgebra;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.ExternalCodes.Contours;

/// <summary>One node's reliability index. <c>Misfit</c> is the root mean square of what the fit misses, over the node's scatter.</summary>
internal readonly record struct NodeRisk(double Beta, double Median, double Misfit)
{
    public double Probability => StandardNormal.Cdf(-Beta);
}

/// <summary>
/// A node's result, or its logarithm, as a plane in standard normal space, by least squares. Runs along a search's path would let
/// curvature pass for a slope, so of those only the first gradient is fitted, and the rest measure the misfit.
/// </summary>
internal sealed class NodalFit
{
    // Standard deviations of the points, in the direction in which they spread least.
    private const double WellSpread = 0.3;
    private const double BarelySpread = 1e-4;

    private const double GradientReach = 0.3;
    private const double LargestBeta = 37;

    private readonly Matrix<double> design;
    private readonly Matrix<double> solver;
    private readonly int fitted;

    /// <param name="points">The runs' places, the nearest to the origin first.</param>
    public NodalFit(IReadOnlyList<IReadOnlyList<double>> points)
    {
        design = Matrix<double>.Build.DenseOfRows(points.Select(point => point.Prepend(1.0)));
        int[] counts = [points.Count(point => point.Sum(u => u * u) <= GradientReach * GradientReach), points.Count(point => point.Sum(u => u * u) <= 1.01)];
        fitted = Spread(points.Count) >= WellSpread ? points.Count : counts.FirstOrDefault(count => Spread(count) >= BarelySpread);
        solver = fitted > 0
            ? Head(fitted).PseudoInverse()
            : throw new InvalidDataException($"{points.Count} runs do not vary each of {points[0].Count} variables enough. Use 'form', or more samples.");
    }

    public NodeRisk Risk(double[] values, double limit)
    {
        var plain = Plane(values, limit);
        var logarithmic = limit > 0 && values.All(value => value > 0) ? Plane(Array.ConvertAll(values, Math.Log), Math.Log(limit)) : plain;
        return logarithmic.Misfit < plain.Misfit ? logarithmic with { Median = Math.Exp(logarithmic.Median) } : plain;
    }

    private Matrix<double> Head(int count) => design.SubMatrix(0, count, 0, design.ColumnCount);

    private double Spread(int count) => count < design.ColumnCount ? 0 : Head(count).Svd(computeVectors: false).S.Minimum() / Math.Sqrt(count);

    /// <summary>β = (limit − a₀) / √(|a|² + s²), where s is the misfit.</summary>
    private NodeRisk Plane(double[] values, double limit)
    {
        var changes = Vector<double>.Build.DenseOfArray(values) - values[0];
        var coefficients = solver * changes.SubVector(0, fitted);
        var misfit = (design * coefficients - changes).L2Norm() / Math.Sqrt(Math.Max(values.Length - coefficients.Count, 1));
        var scatter = Math.Sqrt(coefficients.Skip(1).Sum(slope => slope * slope) + misfit * misfit);
        var median = values[0] + coefficients[0];
        return scatter > 0
            ? new(Math.Clamp((limit - median) / scatter, -LargestBeta, LargestBeta), median, misfit / scatter)
            : new(median > limit ? -LargestBeta : LargestBeta, median, 0);
    }
}
