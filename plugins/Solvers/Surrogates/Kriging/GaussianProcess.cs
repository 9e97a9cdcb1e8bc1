using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>A prediction. The covariance of two is σ² (k − Explained · Explained′ + Trend · Trend′).</summary>
internal sealed record Posterior(double[] Point, double Mean, double Deviation, double[] Explained, double[] Trend);

/// <summary>
/// Universal kriging with a linear trend and a Matérn 5/2 kernel, one length for each axis (Rasmussen and Williams 2006, chapters 2
/// and 5). The trend and the variance are integrated out, which gives the restricted likelihood.
/// </summary>
internal sealed class GaussianProcess
{
    private readonly double[] inverseLengths;
    private readonly double[][] columns;
    private readonly Cholesky kernel;
    private readonly double[][] whitenedTrend;
    private readonly Cholesky trendFactor;
    private readonly double[] coefficients;
    private readonly double[] weights;
    private readonly double variance;

    private GaussianProcess(double[] inverseLengths, double[][] columns, Cholesky kernel, double[][] whitenedTrend, Cholesky trendFactor, double[] values)
    {
        (this.inverseLengths, this.columns, this.kernel, this.whitenedTrend, this.trendFactor) = (inverseLengths, columns, kernel, whitenedTrend, trendFactor);
        var residual = kernel.Forward(values);
        coefficients = trendFactor.Solve([.. whitenedTrend.Select(residual.Dot)]);
        foreach (var (basis, coefficient) in whitenedTrend.Zip(coefficients))
        {
            residual = residual.Plus(-coefficient, basis);
        }

        weights = kernel.Backward(residual);
        var freedom = values.Length - coefficients.Length;

        // The floor keeps an exactly linear margin from having an infinite likelihood.
        variance = residual.Dot(residual) / freedom + 1e-14;
        Misfit = 0.5 * freedom * Math.Log(variance) + kernel.LogDeterminant + trendFactor.LogDeterminant;
    }

    /// <summary>The negative logarithm of the restricted likelihood, but for a constant.</summary>
    public double Misfit { get; }

    /// <summary>The variance of the process about its trend.</summary>
    public double Variance => variance;

    private int Count => weights.Length;

    /// <returns>The process, or null if the points are too close for these lengths.</returns>
    public static GaussianProcess? Fit(IReadOnlyList<double[]> points, double[] values, double[] logLengths, double nugget)
    {
        var inverseLengths = Array.ConvertAll(logLengths, length => Math.Exp(-length));
        double[][] columns = [.. inverseLengths.Select((_, axis) => points.Select(point => point[axis]).ToArray())];
        double[][] correlations = [.. points.Select(point => Matern(Distances(columns, inverseLengths, point)))];
        if (Cholesky.Of(points.Count, (i, j) => correlations[i][j] + (i == j ? nugget : 0)) is not { } kernel)
        {
            return null;
        }

        double[][] trend = [.. columns.Prepend([.. points.Select(_ => 1.0)]).Select(kernel.Forward)];
        return Cholesky.Of(trend.Length, (i, j) => trend[i].Dot(trend[j])) is { } factor ? new(inverseLengths, columns, kernel, trend, factor, values) : null;
    }

    public double Mean(double[] point) => Mean(point, Matern(Distances(columns, inverseLengths, point)));

    public Posterior Predict(double[] point)
    {
        var correlations = Matern(Distances(columns, inverseLengths, point));
        var explained = kernel.Forward(correlations);
        var unexplained = new double[whitenedTrend.Length];
        for (var i = 0; i < unexplained.Length; i++)
        {
            unexplained[i] = (i == 0 ? 1 : point[i - 1]) - whitenedTrend[i].Dot(explained);
        }

        var trend = trendFactor.Forward(unexplained);
        var share = Math.Max(1 - explained.Dot(explained) + trend.Dot(trend), 1e-12);
        return new(point, Mean(point, correlations), Math.Sqrt(variance * share), explained, trend);
    }

    /// <summary>The posterior covariances of some predictions.</summary>
    public double[][] Covariances(IReadOnlyList<Posterior> predictions)
    {
        double[][] among = [.. inverseLengths.Select((_, axis) => predictions.Select(prediction => prediction.Point[axis]).ToArray())];
        return
        [
            .. from a in predictions
               let prior = Matern(Distances(among, inverseLengths, a.Point))
               select predictions.Select((b, j) => variance * (prior[j] - a.Explained.Dot(b.Explained) + a.Trend.Dot(b.Trend))).ToArray(),
        ];
    }

    /// <summary>
    /// Among some points, takes the one whose squared correlations with the rest sum highest, conditions on it, and repeats. So one
    /// batch spreads itself over the limit state.
    /// </summary>
    /// <param name="points">The candidates.</param>
    /// <param name="weights">How much each counts.</param>
    /// <param name="count">The most to take.</param>
    /// <returns>Their positions.</returns>
    public List<int> MostTelling(IReadOnlyList<double[]> points, IReadOnlyList<int> weights, int count)
    {
        var candidates = points.Select(Predict).ToList();
        var covariances = Covariances(candidates);
        double[] importance = [.. weights.Select((weight, i) => weight / Math.Pow(candidates[i].Deviation, 2))];
        var picked = new List<int>();
        while (picked.Count < count)
        {
            var open = Enumerable.Range(0, candidates.Count).Where(i => covariances[i][i] > 1e-6 * Math.Pow(candidates[i].Deviation, 2)).ToList();
            if (open.Count == 0)
            {
                break;
            }

            var best = open.MaxBy(i => covariances[i].Select((covariance, j) => covariance * covariance * importance[j]).Sum() / covariances[i][i]);
            var row = covariances[best];
            covariances = [.. covariances.Select((other, i) => other.Plus(-row[i] / row[best], row))];
            picked.Add(best);
        }

        return picked;
    }

    /// <summary>The gradient of the misfit by the log lengths: ½ Σ (P − w wᵀ / σ²) ∘ ∂K, with P the precision outside the trend.</summary>
    public double[] MisfitGradient()
    {
        var inverse = Points.UnitAxes(Count).ConvertAll(kernel.Solve);
        double[][] solvedTrend = [.. whitenedTrend.Select(kernel.Backward)];
        double[][] trendParts = [.. Enumerable.Range(0, Count).Select(i => trendFactor.Forward([.. solvedTrend.Select(basis => basis[i])]))];
        var gradient = new double[columns.Length];
        var (factors, offsets) = (new double[Count], new double[Count]);
        for (var i = 0; i < Count; i++)
        {
            var distances = Distances(columns, inverseLengths, [.. columns.Select(column => column[i])]);
            for (var j = 0; j < Count; j++)
            {
                // ∂k / ∂ ln ℓ = (5/3) (1 + s) exp(−s) (Δ / ℓ)², with s = √5 r.
                var sensitivity = inverse[i][j] - trendParts[i].Dot(trendParts[j]) - weights[i] * weights[j] / variance;
                factors[j] = 0.5 * sensitivity * 5 / 3 * (1 + distances[j]) * Math.Exp(-distances[j]);
            }

            for (var axis = 0; axis < gradient.Length; axis++)
            {
                TensorPrimitives.Subtract(columns[axis], columns[axis][i], offsets);
                TensorPrimitives.Multiply(offsets, offsets, offsets);
                gradient[axis] += factors.Dot(offsets) * inverseLengths[axis] * inverseLengths[axis];
            }
        }

        return gradient;
    }

    private double Mean(double[] point, double[] correlations) =>
        coefficients[0] + TensorPrimitives.Dot<double>(coefficients.AsSpan(1), point) + weights.Dot(correlations);

    /// <summary>√5 times the scaled distance from a point to each of many, which are given by axis.</summary>
    private static double[] Distances(double[][] columns, double[] inverseLengths, double[] point)
    {
        var squares = new double[columns[0].Length];
        Span<double> offsets = stackalloc double[squares.Length];
        for (var axis = 0; axis < columns.Length; axis++)
        {
            TensorPrimitives.Subtract(columns[axis], point[axis], offsets);
            TensorPrimitives.Multiply(offsets, Math.Sqrt(5) * inverseLengths[axis], offsets);
            TensorPrimitives.MultiplyAdd(offsets, offsets, squares, squares);
        }

        TensorPrimitives.Sqrt<double>(squares, squares);
        return squares;
    }

    /// <summary>(1 + s + s² / 3) exp(−s), in place.</summary>
    private static double[] Matern(double[] distances)
    {
        Span<double> decay = stackalloc double[distances.Length];
        Lanes.Exp(distances, decay, scale: -1);
        for (var i = 0; i < distances.Length; i++)
        {
            distances[i] = (1 + distances[i] + distances[i] * distances[i] / 3) * decay[i];
        }

        return distances;
    }
}
