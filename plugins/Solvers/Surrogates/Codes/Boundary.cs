using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// The edge of the region in which an output is no smooth number: it is infinite, or stuck at one value, or the run fails. That edge is a
/// plane by logistic regression, or a quadratic if no plane parts the runs. Where neither does, the nearest runs decide.
/// </summary>
internal sealed class Boundary
{
    private const double Ridge = 1e-4;
    private const int MostIterations = 60;
    private const int MostQuadraticInputs = 8;

    private readonly InputScales scales;
    private readonly List<double[]> inside;
    private readonly List<double[]> outside;
    private readonly double[]? coefficients;
    private readonly bool isQuadratic;

    /// <summary>The score within which the side is in doubt: that of the runs nearest to the edge, which are enough to pin it.</summary>
    private readonly double band;

    public Boundary(InputScales scales, IReadOnlyList<double[]> inputs, IReadOnlyList<bool> isInside)
    {
        this.scales = scales;
        var points = inputs.Select(row => scales.Of(row)).ToList();
        inside = [.. points.Where((_, run) => isInside[run])];
        outside = [.. points.Where((_, run) => !isInside[run])];
        coefficients = Separating(points, isInside);
        if (coefficients is null && points[0].Length <= MostQuadraticInputs)
        {
            isQuadratic = true;
            coefficients = Separating(points, isInside);
        }

        var pins = Math.Min(points.Count, 2 * (coefficients?.Length ?? 1));
        band = coefficients is null ? 0 : points.Select(point => Math.Abs(coefficients.Dot(Terms(point)))).Order().ElementAt(pins - 1);
    }

    /// <summary>Whether some inputs lie inside. With <paramref name="leaning"/> at 1 the doubtful ones do, and at −1 they do not.</summary>
    public bool Holds(ReadOnlySpan<double> inputs, double leaning)
    {
        const double DoubtfulRatio = 2;
        var point = scales.Of(inputs);
        return coefficients is not null ? coefficients.Dot(Terms(point)) + leaning * band > 0
            : outside.Count == 0 || inside.Min(point.DistanceTo) < Math.Pow(DoubtfulRatio, leaning) * outside.Min(point.DistanceTo);
    }

    private double[] Terms(double[] point) => isQuadratic
        ? [1, .. point, .. point.SelectMany((x, i) => point.Take(i + 1).Select(y => x * y / 4))]
        : [1, .. point];

    /// <summary>Newton's method on the penalised likelihood, with its steps limited. Null if the result leaves a run on the wrong side.</summary>
    private double[]? Separating(List<double[]> points, IReadOnlyList<bool> isInside)
    {
        var terms = Matrix<double>.Build.DenseOfRowArrays(points.Select(Terms));
        var labels = Vector<double>.Build.DenseOfEnumerable(isInside.Select(holds => holds ? 1.0 : 0));
        var weights = Vector<double>.Build.Dense(terms.ColumnCount);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var chances = (terms * weights).Map(MathNet.Numerics.SpecialFunctions.Logistic);
            var weighted = terms.MapIndexed((row, _, term) => term * chances[row] * (1 - chances[row]));
            var hessian = terms.TransposeThisAndMultiply(weighted) + Ridge * Matrix<double>.Build.DenseIdentity(terms.ColumnCount);
            var step = hessian.Solve(terms.TransposeThisAndMultiply(labels - chances) - Ridge * weights);
            weights += step * Math.Min(1, 0.5 * (1 + weights.L2Norm()) / step.L2Norm());
            if (!(step.L2Norm() > 1e-4 * weights.L2Norm()))
            {
                break;
            }
        }

        return (terms * weights).Zip(isInside, (score, holds) => holds ? score > 0 : score < 0).All(isRight => isRight) ? [.. weights] : null;
    }
}
