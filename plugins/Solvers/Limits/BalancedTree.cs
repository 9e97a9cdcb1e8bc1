using System.Buffers;
using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.Limits;

/// <summary>
/// A fault tree's margin, with each leaf measured in its own scatter. The sign stays the same. Without this, a method that follows
/// the margin downhill would see only the leaf whose unit makes the smallest numbers.
/// </summary>
internal sealed class BalancedTree(ISource chain, FaultTree tree, double[] scales) : ISource
{
    public int Dimension => chain.Dimension;

    public long Evaluations => chain.Evaluations;

    /// <summary>The nodes that are no gates.</summary>
    public IReadOnlyList<int> Leaves { get; } = [.. Enumerable.Range(0, tree.Nodes.Count).Where(node => tree.Nodes[node] is not Gate)];

    /// <summary>Measures the leaves' scatter at some random points.</summary>
    public static BalancedTree Measure(ISource chain, FaultTree tree, int count, RandomStream stream)
    {
        double[][] margins = [.. tree.Nodes.Select(node => new double[node is LimitState ? count : 0])];
        chain.Evaluate(count, Draws.Normal(stream, chain.Dimension), (block, _) =>
        {
            foreach (var node in Enumerable.Range(0, margins.Length).Where(node => margins[node].Length > 0))
            {
                block.Margins(node).CopyTo(margins[node].AsSpan(block.Start));
            }
        });
        return new(chain, tree, [.. margins.Select(Scatter)]);
    }

    public void Evaluate(int count, Action<IBlock> place, ReadValues read) => chain.Evaluate(count, place, (block, _) =>
    {
        var buffer = ArrayPool<double>.Shared.Rent(tree.Nodes.Count * block.Count);
        for (var node = 0; node < tree.Nodes.Count; node++)
        {
            if (tree.Nodes[node] is Gate gate)
            {
                Combine(gate, buffer, block.Count, buffer.AsSpan(node * block.Count, block.Count));
            }
            else
            {
                TensorPrimitives.Divide(block.Margins(node), scales[node], buffer.AsSpan(node * block.Count, block.Count));
            }
        }

        read(block, buffer.AsSpan((tree.Nodes.Count - 1) * block.Count, block.Count));
        ArrayPool<double>.Shared.Return(buffer);
    });

    /// <summary>The top event's margin, from one for each of the <see cref="Leaves"/>.</summary>
    public double Join(double[] leaves)
    {
        var margins = new double[tree.Nodes.Count];
        for (var (node, leaf) = (0, 0); node < margins.Length; node++)
        {
            if (tree.Nodes[node] is Gate gate)
            {
                Combine(gate, margins, 1, margins.AsSpan(node, 1));
            }
            else
            {
                margins[node] = leaves[leaf++];
            }
        }

        return margins[^1];
    }

    /// <summary>Half the range of the central 68 %. A basic event's margin is a standard normal already.</summary>
    private static double Scatter(double[] margins)
    {
        var sorted = margins.Where(double.IsFinite).Order().ToList();
        var scatter = sorted.Count < 2 ? 1 : 0.5 * (sorted[^(sorted.Count / 6 + 1)] - sorted[sorted.Count / 6]);
        return scatter > 0 ? Math.Min(scatter, 1e20) : Math.Clamp(Math.Abs(sorted[sorted.Count / 2]), 1e-20, 1e20);
    }

    private static void Combine(Gate gate, double[] margins, int count, Span<double> result)
    {
        var inputs = new double[gate.Inputs.Count];
        for (var row = 0; row < count; row++)
        {
            for (var input = 0; input < inputs.Length; input++)
            {
                inputs[input] = margins[gate.Inputs[input] * count + row];
            }

            result[row] = gate.Kind switch
            {
                GateKind.Or => TensorPrimitives.Min<double>(inputs),
                GateKind.And => TensorPrimitives.Max<double>(inputs),
                GateKind.Not => -inputs[0],
                GateKind.Xor => inputs.Aggregate((a, b) => Math.Max(Math.Min(a, b), -Math.Max(a, b))),
                _ => KthLeast(inputs, gate.Minimum),
            };
        }
    }

    private static double KthLeast(double[] values, int k)
    {
        // NaN sorts first.
        Array.Sort(values);
        return double.IsNaN(values[0]) ? double.NaN : values[k - 1];
    }
}
