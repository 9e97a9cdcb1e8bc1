using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ReliabilityFramework.Design.Optimisation;

/// <summary>
/// One step of <see cref="Sqp"/>: the move d that minimises ∇f · d + d · B d / 2 under the linearised constraints and within the unit
/// cube, by Hildreth's (1957) coordinate ascent on the dual.
/// </summary>
internal static class QuadraticSubproblem
{
    private const double LongestMove = 0.3;
    private const int MostSweeps = 20_000;
    private const double Tolerance = 1e-12;

    /// <summary>Added to the curvature, so that it can be inverted.</summary>
    private const double Ridge = 1e-4;

    /// <summary>With this cap, constraints that cannot all be met are missed by as little as can be.</summary>
    private const double LargestMultiplier = 1e3;

    /// <param name="x">The point.</param>
    /// <param name="values">The objective, and then the constraints.</param>
    /// <param name="gradients">Their gradients, as rows.</param>
    /// <param name="curvature">B.</param>
    /// <returns>The move, and the multiplier of each function: −1 for the objective.</returns>
    public static (Vector Move, Vector Multipliers) Solve(Vector x, Vector values, Matrix<double> gradients, Matrix<double> curvature)
    {
        var identity = Matrix<double>.Build.DenseIdentity(x.Count);
        var inverse = (curvature + Ridge * identity).Inverse();
        List<Limit> constraints = [.. gradients.EnumerateRows().Zip(values).Skip(1).Select(row => LimitOf(row.First, row.Second, LargestMultiplier))];
        List<Limit> limits =
        [
            .. constraints,
            .. x.Select((part, axis) => LimitOf(identity.Row(axis), Math.Min(part, LongestMove), double.PositiveInfinity)),
            .. x.Select((part, axis) => LimitOf(-identity.Row(axis), Math.Min(1 - part, LongestMove), double.PositiveInfinity)),
        ];
        limits.RemoveAll(limit => !(limit.Stiffness > 0));

        var move = -(inverse * gradients.Row(0));
        var largestChange = double.PositiveInfinity;
        for (var sweep = 0; sweep < MostSweeps && largestChange > Tolerance; sweep++)
        {
            largestChange = 0;
            foreach (var limit in limits)
            {
                var violation = -(limit.Value + limit.Normal * move);
                var change = Math.Clamp(violation / limit.Stiffness, -limit.Multiplier, limit.Cap - limit.Multiplier);
                limit.Multiplier += change;
                move += change * limit.Push;
                largestChange = Math.Max(largestChange, Math.Abs(change) * limit.Push.InfinityNorm());
            }
        }

        var inside = move.MapIndexed((axis, part) => Math.Clamp(part, -x[axis], 1 - x[axis]), Zeros.Include);
        return (inside, Vector.Build.DenseOfEnumerable(constraints.Select(limit => limit.Multiplier).Prepend(-1)));

        Limit LimitOf(Vector normal, double value, double cap) => new(normal, value, cap, inverse * normal);
    }

    /// <summary>Value + Normal · d ≥ 0. <c>Push</c> is the move that a unit of its multiplier makes.</summary>
    private sealed record Limit(Vector Normal, double Value, double Cap, Vector Push)
    {
        public double Stiffness { get; } = Normal * Push;

        public double Multiplier { get; set; }
    }
}
