using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ReliabilityFramework.Design.Optimisation;

/// <summary>Where a search ended.</summary>
/// <param name="Point">The last point, in the unit cube.</param>
/// <param name="Values">The objective there, and then the constraints.</param>
/// <param name="Misses">How far each constraint is from being met, as a distance in the cube. It is negative where there is room to spare.</param>
/// <param name="IsSettled">Whether the search came to rest.</param>
internal sealed record Optimum(double[] Point, double[] Values, double[] Misses, bool IsSettled);

/// <summary>
/// Sequential quadratic programming in the unit cube (Powell 1978): the first function is minimised while the others stay at or above 0.
/// Each is divided by its slope at the start, so that its unit does not matter. An object makes one search.
/// </summary>
/// <param name="functions">All functions at a point.</param>
/// <param name="step">The difference step.</param>
/// <param name="tolerance">The move below which the point counts as found.</param>
internal sealed class Sqp(Func<double[], double[]> functions, double step, double tolerance)
{
    private const int MostIterations = 80;
    private const int MostHalvings = 10;

    /// <summary>A search that finds no descent is at rest if steepest descent would move less than this, or than so many difference steps.</summary>
    private const double StalledMove = 2e-3;
    private const double StalledSteps = 30;

    /// <summary>A move this short, which the constraints alone fix, leaves an error far smaller than itself.</summary>
    private const double LastMove = 1e-3;

    /// <summary>An objective that is counted from samples moves in small jumps, which only a longer step sees.</summary>
    private const double CoarseStep = 0.02;

    private Vector scales = Vector.Build.Dense(1);
    private double penalty;

    /// <summary>Receives each point that the search accepts, with its functions.</summary>
    public Action<double[], double[]> Accepted { get; init; } = (_, _) => { };

    /// <summary>Cheaper values near a point whose functions were just computed, for the differences.</summary>
    public Func<double[], double[]>? Nearby { get; init; }

    public Optimum Minimise(double[] start, double[]? atStart = null)
    {
        var x = Vector.Build.DenseOfArray(start);
        var values = Vector.Build.Dense(atStart ?? functions(start));
        var gradients = Gradients(x, values);
        scales = gradients.RowNorms(2).Map(slope => slope > 0 ? 1 / slope : 1, Zeros.Include);
        Accepted([.. x], [.. values]);

        var identity = Matrix<double>.Build.DenseIdentity(x.Count);
        var curvature = identity;
        var isSettled = false;
        for (var iteration = 0; iteration < MostIterations && !isSettled && gradients.ForAll(double.IsFinite, Zeros.Include); iteration++)
        {
            var scaledValues = values.PointwiseMultiply(scales);
            var scaledGradients = Scaled(gradients);
            var (move, multipliers) = QuadraticSubproblem.Solve(x, scaledValues, scaledGradients, curvature);
            penalty = Math.Max(0.5 * penalty, 2 * multipliers.Skip(1).DefaultIfEmpty().Max());

            // A wrong curvature can make any move short, so rest is judged by the move with none.
            var plainMove = QuadraticSubproblem.Solve(x, scaledValues, scaledGradients, identity).Move;
            var isLong = move.InfinityNorm() > tolerance;
            var descent = isLong ? Descend(x, move, Merit(values)) : null;
            if (descent is not var (next, nextValues))
            {
                var hasCurvature = !curvature.Equals(identity);
                var ledUphill = isLong && hasCurvature && scaledGradients.Row(0) * move > 0;
                var isStalled = plainMove.InfinityNorm() <= Math.Max(StalledMove, StalledSteps * step);
                isSettled = iteration == 0 || (isStalled && !ledUphill);
                if (!hasCurvature)
                {
                    break;
                }

                curvature = identity;
                continue;
            }

            var isFixedByConstraints = (plainMove - move).InfinityNorm() <= 3 * tolerance;
            isSettled = isFixedByConstraints && move.InfinityNorm() <= Math.Max(LastMove, tolerance);
            if (!isSettled)
            {
                gradients = Gradients(next, nextValues);

                // The Lagrangian is the objective less the multipliers times the constraints.
                var changeOfGradient = -(Scaled(gradients) - scaledGradients).TransposeThisAndMultiply(multipliers);
                curvature = Updated(curvature, next - x, changeOfGradient);
            }

            x = next;
            values = nextValues;
            Accepted([.. x], [.. values]);
        }

        var misses = values.Zip(gradients.RowNorms(2), Miss).Skip(1);
        return new([.. x], [.. values], [.. misses], isSettled);

        static double Miss(double value, double slope) => value >= 0 && !(slope > 0) ? double.NegativeInfinity : -value / slope;
    }

    /// <summary>The BFGS update, with Powell's damping to keep it positive.</summary>
    private static Matrix<double> Updated(Matrix<double> curvature, Vector move, Vector change)
    {
        const double LeastPart = 0.2;
        const double Vanishing = 1e-14;
        var expectedChange = curvature * move;
        var expected = move * expectedChange;
        var found = move * change;
        if (found < LeastPart * expected)
        {
            change = expectedChange + (1 - LeastPart) * expected / (expected - found) * (change - expectedChange);
        }

        if (!(expected > Vanishing) || !change.ForAll(double.IsFinite))
        {
            return curvature;
        }

        return curvature - expectedChange.OuterProduct(expectedChange) / expected + change.OuterProduct(change) / (move * change);
    }

    private Matrix<double> Scaled(Matrix<double> gradients) => Matrix<double>.Build.DiagonalOfDiagonalVector(scales) * gradients;

    /// <summary>The objective, plus the penalty times the sum of the constraints' violations.</summary>
    private double Merit(Vector values)
    {
        var scaled = values.PointwiseMultiply(scales);
        return scaled[0] + penalty * scaled.Skip(1).Sum(constraint => Math.Max(0, -constraint));
    }

    /// <summary>Halves a move until it lowers the merit; null if it never does.</summary>
    private (Vector Point, Vector Values)? Descend(Vector x, Vector move, double merit)
    {
        for (var halving = 0; halving < MostHalvings; halving++, move /= 2)
        {
            var values = Vector.Build.Dense(functions([.. x + move]));
            if (Merit(values) < merit)
            {
                return (x + move, values);
            }
        }

        return null;
    }

    private Matrix<double> Gradients(Vector x, Vector values)
    {
        // Both ends of a difference must come from one function: the least offset between two would swamp it.
        var here = Nearby is null ? values : Vector.Build.Dense(Nearby([.. x]));
        var gradients = Matrix<double>.Build.Dense(values.Count, x.Count);
        for (var axis = 0; axis < x.Count; axis++)
        {
            var slopes = Difference(x, here, axis, step);
            if (slopes[0] == 0 && step < CoarseStep)
            {
                slopes[0] = (Difference(x, here, axis, CoarseStep)[0] + Difference(x, here, axis, -CoarseStep)[0]) / 2;
            }

            gradients.SetColumn(axis, slopes);
        }

        return gradients;
    }

    /// <summary>A step that would leave the cube is taken the other way.</summary>
    private Vector Difference(Vector x, Vector here, int axis, double length)
    {
        double[] moved = [.. x];
        moved[axis] += x[axis] + length is < 0 or > 1 ? -length : length;
        return (Vector.Build.Dense((Nearby ?? functions)(moved)) - here) / (moved[axis] - x[axis]);
    }
}
