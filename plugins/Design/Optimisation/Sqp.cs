using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ReliabilityFramework.Design.Optimisation;

/// <summary>
/// Sequential quadratic programming in the unit cube (Powell 1978): the first function is minimised while the others stay at or above 0.
/// Multipliers are capped, so that constraints which cannot all be met are missed by as little as can be.
/// </summary>
/// <param name="functions">All functions at a point.</param>
/// <param name="step">The step of the differences.</param>
/// <param name="tolerance">The move below which the point counts as found.</param>
internal sealed class Sqp(Func<double[], double[]> functions, double step, double tolerance)
{
    private const int MostIterations = 80;
    private const int MostHalvings = 10;
    private const double LongestMove = 0.3;
    private const double Stall = 2e-3;
    private const double LastMove = 1e-3;
    private const double LargestMultiplier = 1e3;

    /// <summary>An objective that is counted from samples moves in small jumps, which only a longer step sees.</summary>
    private const double CoarseStep = 0.02;

    /// <summary>Receives each point that the search accepts, with its functions.</summary>
    public Action<double[], double[]> Accepted { get; init; } = (_, _) => { };

    /// <summary>Cheaper values near a point whose functions were just computed, for the differences.</summary>
    public Func<double[], double[]>? Nearby { get; init; }

    /// <returns>The last point, its functions, each constraint's miss as a distance in the cube, and whether the search came to rest.</returns>
    public (double[] Point, double[] Values, double[] Misses, bool IsSettled) Minimise(double[] start, double[]? atStart = null)
    {
        var (x, values) = (Vector.Build.DenseOfArray(start), Vector.Build.Dense(atStart ?? functions(start)));
        var gradients = Gradients(x, values);
        var scales = gradients.RowNorms(2).Map(norm => norm > 0 ? 1 / norm : 1, Zeros.Include);
        var identity = Matrix<double>.Build.DenseIdentity(x.Count);
        var curvature = identity;
        var (penalty, isSettled) = (0.0, false);
        Accepted([.. x], [.. values]);
        for (var iteration = 0; iteration < MostIterations && !isSettled && gradients.ForAll(double.IsFinite, Zeros.Include); iteration++)
        {
            var scaled = Matrix<double>.Build.DiagonalOfDiagonalVector(scales) * gradients;
            var (move, multipliers) = Subproblem(x, values.PointwiseMultiply(scales), scaled, curvature);
            penalty = Math.Max(0.5 * penalty, 2 * multipliers.Skip(1).DefaultIfEmpty().Max());

            // A wrong curvature can make any move short, so rest is judged by the move with none.
            var plain = Subproblem(x, values.PointwiseMultiply(scales), scaled, identity).Move;
            if (move.InfinityNorm() <= tolerance || Descend(x, move, Merit(values), Merit) is not var (next, nextValues))
            {
                var isCurvatureToBlame = move.InfinityNorm() > tolerance && !curvature.Equals(identity) && scaled.Row(0) * move > 0;
                isSettled = iteration == 0 || (!isCurvatureToBlame && plain.InfinityNorm() <= Math.Max(Stall, 30 * step));
                if (isSettled || curvature.Equals(identity))
                {
                    break;
                }

                curvature = identity;
                continue;
            }

            // Where the constraints alone fix the move, the error after it is far smaller than it.
            isSettled = move.InfinityNorm() <= Math.Max(LastMove, tolerance) && (plain - move).InfinityNorm() <= 3 * tolerance;
            gradients = isSettled ? gradients : Gradients(next, nextValues);

            // The Lagrangian is the objective less the multipliers times the constraints.
            var change = -(Matrix<double>.Build.DiagonalOfDiagonalVector(scales) * gradients - scaled).TransposeThisAndMultiply(multipliers);
            curvature = Updated(curvature, next - x, change);
            (x, values) = (next, nextValues);
            Accepted([.. x], [.. values]);
        }

        var misses = values.Zip(gradients.RowNorms(2), (value, slope) => value >= 0 ? 0 : -value / slope).Skip(1);
        return ([.. x], [.. values], [.. misses], isSettled);

        double Merit(Vector all) => all[0] * scales[0] + penalty * all.Zip(scales, (value, scale) => Math.Max(0, -value * scale)).Skip(1).Sum();
    }

    /// <summary>The BFGS update, with Powell's damping to keep it positive.</summary>
    private static Matrix<double> Updated(Matrix<double> curvature, Vector move, Vector change)
    {
        var along = curvature * move;
        var (expected, found) = (move * along, move * change);
        var damped = found >= 0.2 * expected ? change : along + 0.8 * expected / (expected - found) * (change - along);
        return expected > 1e-14 && damped.ForAll(double.IsFinite)
            ? curvature - along.OuterProduct(along) / expected + damped.OuterProduct(damped) / (move * damped)
            : curvature;
    }

    /// <summary>Hildreth's (1957) method on the dual. The multipliers come with −1 for the objective in front.</summary>
    private static (Vector Move, Vector Multipliers) Subproblem(Vector x, Vector values, Matrix<double> gradients, Matrix<double> curvature)
    {
        var inverse = (curvature + 1e-4 * Matrix<double>.Build.DenseIdentity(x.Count)).Inverse();
        var axes = Matrix<double>.Build.DenseIdentity(x.Count).EnumerateRows().ToList();
        List<(Vector Normal, double Value, double Cap)> limits =
        [
            .. gradients.EnumerateRows().Zip(values, (normal, value) => (normal, value, LargestMultiplier)).Skip(1),
            .. axes.Select((axis, i) => (axis, Math.Min(x[i], LongestMove), double.PositiveInfinity)),
            .. axes.Select((axis, i) => (-axis, Math.Min(1 - x[i], LongestMove), double.PositiveInfinity)),
        ];
        var pushes = limits.ConvertAll(limit => inverse * limit.Normal);
        var (move, multipliers) = (-(inverse * gradients.Row(0)), new double[limits.Count]);
        for (var (sweep, largest) = (0, 1.0); sweep < 20_000 && largest > 1e-12; sweep++)
        {
            largest = 0;
            foreach (var (i, (normal, value, cap)) in limits.Index().Where(limit => limit.Item.Normal * pushes[limit.Index] > 0))
            {
                var change = Math.Clamp(-(value + normal * move) / (normal * pushes[i]), -multipliers[i], cap - multipliers[i]);
                (multipliers[i], move) = (multipliers[i] + change, move + change * pushes[i]);
                largest = Math.Max(largest, Math.Abs(change) * pushes[i].InfinityNorm());
            }
        }

        var inside = move.MapIndexed((i, part) => Math.Clamp(part, -x[i], 1 - x[i]), Zeros.Include);
        return (inside, Vector.Build.DenseOfEnumerable(multipliers.Take(values.Count - 1).Prepend(-1)));
    }

    private (Vector Point, Vector Values)? Descend(Vector x, Vector move, double merit, Func<Vector, double> meritOf)
    {
        for (var halving = 0; halving < MostHalvings; halving++, move /= 2)
        {
            var values = Vector.Build.Dense(functions([.. x + move]));
            if (meritOf(values) < merit)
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
        return Matrix<double>.Build.DenseOfColumnVectors(x.Select((_, axis) => Slopes(axis)));

        Vector Slopes(int axis)
        {
            var slopes = Difference(axis, step);
            slopes[0] = slopes[0] == 0 && step < CoarseStep ? (Difference(axis, CoarseStep)[0] + Difference(axis, -CoarseStep)[0]) / 2 : slopes[0];
            return slopes;
        }

        Vector Difference(int axis, double length)
        {
            double[] moved = [.. x];
            moved[axis] += x[axis] + length is < 0 or > 1 ? -length : length;
            return (Vector.Build.Dense((Nearby ?? functions)(moved)) - here) / (moved[axis] - x[axis]);
        }
    }
}
