using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using ReliabilityFramework.Engine.Evaluation;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>The independent coordinates u of one analysis, and the correlated normals z = L u that drive its variables.</summary>
internal sealed class StandardSpace
{
    private readonly (int[] Axes, Matrix<double> Factor)[] groups;
    private readonly HashSet<int> correlated;

    public StandardSpace(IEnumerable<AxisNode> axes, Correlations correlations)
    {
        // Sorted, so that the answer does not depend on the order of the problem file.
        AxisNodes = [.. axes.OrderBy(axis => axis.Axis.Name, StringComparer.Ordinal)];
        Axes = [.. AxisNodes.Select(node => node.Axis)];
        var position = AxisNodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        groups =
        [
            .. from members in correlations.Groups(AxisNodes)
               let factor = correlations.CholeskyFactor(members) ?? throw new InvalidOperationException("The correlations were not checked.")
               select (members.Select(axis => position[axis]).ToArray(), factor),
        ];
        correlated = [.. groups.SelectMany(group => group.Axes)];
    }

    public static StandardSpace Empty { get; } = new([], new());

    public IReadOnlyList<AxisNode> AxisNodes { get; }

    public IReadOnlyList<Axis> Axes { get; }

    public bool IsCorrelated(int axis) => correlated.Contains(axis);

    /// <summary>z = L u. An axis without correlations has one column for both.</summary>
    public void Correlate(double[][] u, double[][] z, int count)
    {
        foreach (var (axes, factor) in groups)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                var sum = z[axes[i]].AsSpan(0, count);
                TensorPrimitives.Multiply(u[axes[i]].AsSpan(0, count), factor.At(i, i), sum);
                for (var j = 0; j < i; j++)
                {
                    TensorPrimitives.MultiplyAdd(u[axes[j]].AsSpan(0, count), factor.At(i, j), sum, sum);
                }
            }
        }
    }

    /// <summary>The squared and normalised gradient in z, which is L⁻ᵀ times the gradient in u.</summary>
    public Dictionary<string, double> Importance(IReadOnlyList<double> gradient)
    {
        var inZ = gradient.ToArray();
        foreach (var (axes, factor) in groups)
        {
            var solved = factor.Transpose().Solve(Vector<double>.Build.DenseOfEnumerable(axes.Select(axis => gradient[axis])));
            foreach (var (i, axis) in axes.Index())
            {
                inZ[axis] = solved[i];
            }
        }

        var largest = inZ.Max(Math.Abs);
        var total = inZ.Sum(component => Math.Pow(component / largest, 2));
        return new(Axes.Zip(inZ).AggregateBy(pair => pair.First.Name, 0.0, (share, pair) => share + Math.Pow(pair.Second / largest, 2) / total));
    }
}
