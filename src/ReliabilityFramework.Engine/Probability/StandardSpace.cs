using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>The independent coordinates u of one analysis, and the correlated normals z = L u that drive its variables.</summary>
internal sealed class StandardSpace
{
    private readonly (int[] Axes, Matrix<double> Factor)[] groups;

    public StandardSpace(IEnumerable<AxisNode> axes, Correlations correlations)
    {
        // Sorted, so that the answer does not depend on the order of the problem file.
        AxisNodes = [.. axes.OrderBy(axis => axis.Axis.Name, StringComparer.Ordinal)];
        var position = AxisNodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        groups =
        [
            .. from members in correlations.Groups(AxisNodes)
               let factor = correlations.CholeskyFactor(members) ?? throw new InvalidOperationException("The correlations were not checked.")
               select (members.Select(axis => position[axis]).ToArray(), factor),
        ];
        var correlated = groups.SelectMany(group => group.Axes).ToHashSet();
        Axes = [.. AxisNodes.Select((node, axis) => node.Axis with { IsCorrelated = correlated.Contains(axis) })];
    }

    public static StandardSpace Empty { get; } = new([], new());

    public IReadOnlyList<AxisNode> AxisNodes { get; }

    public IReadOnlyList<Axis> Axes { get; }

    /// <summary>z = L u. An axis without correlations has one column for both.</summary>
    public void Correlate(double[][] u, double[][] z, int count)
    {
        foreach (var (axes, factor) in groups)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                var sum = z[axes[i]].AsSpan(0, count);
                sum.Clear();
                for (var j = 0; j <= i; j++)
                {
                    AddMultiple(u[axes[j]], factor.At(i, j), sum);
                }
            }
        }
    }

    /// <summary>z = L u, for one point.</summary>
    public double[] ToCorrelated(IReadOnlyList<double> point)
    {
        var z = point.ToArray();
        foreach (var (axes, factor) in groups)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                z[axes[i]] = 0;
                for (var j = 0; j <= i; j++)
                {
                    z[axes[i]] += factor.At(i, j) * point[axes[j]];
                }
            }
        }

        return z;
    }

    /// <summary>L⁻ᵀ times a gradient in u, by back substitution.</summary>
    public double[] ToCorrelatedGradient(IReadOnlyList<double> gradient)
    {
        var inZ = gradient.ToArray();
        foreach (var (axes, factor) in groups)
        {
            for (var i = axes.Length - 1; i >= 0; i--)
            {
                for (var j = i + 1; j < axes.Length; j++)
                {
                    inZ[axes[i]] -= factor.At(j, i) * inZ[axes[j]];
                }

                inZ[axes[i]] /= factor.At(i, i);
            }
        }

        return inZ;
    }

    [MethodImpl(Lanes.Kernel)]
    private static void AddMultiple(ReadOnlySpan<double> column, double factor, Span<double> sum)
    {
        for (var i = 0; i < sum.Length; i += Lanes.Count)
        {
            (Lanes.Load(sum, i) + factor * Lanes.Load(column, i)).Store(sum, i);
        }
    }
}
