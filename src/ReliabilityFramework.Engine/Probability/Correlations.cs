using MathNet.Numerics.LinearAlgebra;
using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Probability;

/// <summary>The correlations between the standard normal values that drive the variables.</summary>
internal sealed class Correlations
{
    private readonly Dictionary<AxisNode, Dictionary<AxisNode, double>> partners = [];

    /// <summary>The correlations that do not apply, because one of their variables has been fixed.</summary>
    public List<(string Fixed, string Partner)> Dropped { get; } = [];

    public void Add(AxisNode first, AxisNode second, double correlation)
    {
        foreach (var (axis, partner) in new[] { (first, second), (second, first) })
        {
            partners.TryAdd(axis, []);
            partners[axis][partner] = correlation;
        }
    }

    /// <summary>Those of the axes that are linked by correlations, in groups that keep the given order.</summary>
    public IEnumerable<IReadOnlyList<AxisNode>> Groups(IReadOnlyList<AxisNode> axes)
    {
        var position = axes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var seen = new HashSet<AxisNode>();
        foreach (var first in axes.Where(axis => partners.ContainsKey(axis) && seen.Add(axis)))
        {
            var group = new List<AxisNode> { first };
            for (var next = 0; next < group.Count; next++)
            {
                group.AddRange(partners[group[next]].Keys.Where(partner => position.ContainsKey(partner) && seen.Add(partner)));
            }

            if (group.Count > 1)
            {
                yield return [.. group.OrderBy(axis => position[axis])];
            }
        }
    }

    /// <summary>The lower triangle L with L Lᵀ the group's matrix, or null if no variables can have these correlations.</summary>
    public Matrix<double>? CholeskyFactor(IReadOnlyList<AxisNode> group)
    {
        var matrix = Matrix<double>.Build.Dense(group.Count, group.Count, (i, j) => i == j ? 1 : partners[group[i]].GetValueOrDefault(group[j]));
        try
        {
            return matrix.Cholesky().Factor;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
