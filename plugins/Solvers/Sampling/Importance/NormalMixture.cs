using System.Buffers;
using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>
/// A sampling density: unit normals on some centres, and two wide normals at the origin. The wide ones bound the weights, and find
/// regions that the centres miss. A point's weight is the standard density over that of the whole mixture.
/// </summary>
internal sealed class NormalMixture
{
    private readonly Component[] components;
    private readonly double[] cumulative;
    private readonly int dimension;

    private NormalMixture(IEnumerable<Component> parts)
    {
        components = [.. parts.Where(part => part.Share > 0)];
        dimension = components[0].Centre.Length;
        var sum = 0.0;
        cumulative = Array.ConvertAll(components, component => sum += component.Share);
    }

    public int Size => components.Length;

    /// <summary>One normal at the origin.</summary>
    public static NormalMixture Wide(int dimension, double deviation) => new([new(new double[dimension], deviation, 1)]);

    /// <summary>The centres get their shares of what the wide part leaves.</summary>
    public static NormalMixture Around(IReadOnlyList<(double[] Centre, double Share)> centres, double wideShare)
    {
        // A normal of this deviation has its typical points where the failures are.
        var total = centres.Sum(centre => centre.Share);
        var origin = new double[centres[0].Centre.Length];
        var squaredRadius = centres.Sum(centre => centre.Share * centre.Centre.Dot(centre.Centre)) / total;
        var widest = Math.Clamp(Math.Sqrt(1 + squaredRadius / origin.Length), origin.Length <= 20 ? 1.5 : 1, 4);
        return new(
        [
            .. centres.Select(centre => new Component(centre.Centre, 1, (1 - wideShare) * centre.Share / total)),
            new(origin, widest, wideShare / 2),
            new(origin, (1 + widest) / 2, wideShare / 2),
        ]);
    }

    public Action<IBlock> Draw(RandomStream stream)
    {
        var normal = Draws.Normal(stream, dimension);
        var choices = stream.Split(-1);
        return block =>
        {
            normal(block);
            Span<double> uniforms = stackalloc double[block.Count];
            Span<int> chosen = stackalloc int[block.Count];
            choices.Uniform(block.Start, uniforms);
            for (var row = 0; row < chosen.Length; row++)
            {
                var found = Array.BinarySearch(cumulative, uniforms[row]);
                chosen[row] = Math.Min(found < 0 ? ~found : found, components.Length - 1);
            }

            for (var axis = 0; axis < dimension; axis++)
            {
                var u = block.Coordinates(axis);
                for (var row = 0; row < u.Length; row++)
                {
                    var component = components[chosen[row]];
                    u[row] = component.Centre[axis] + component.Deviation * u[row];
                }
            }
        };
    }

    public void Weigh(IBlock block, Span<double> weights)
    {
        var buffer = ArrayPool<double>.Shared.Rent(2 * weights.Length);
        var squares = buffer.AsSpan(0, weights.Length);
        var logRatio = buffer.AsSpan(weights.Length, weights.Length);
        squares.Clear();
        weights.Clear();
        for (var axis = 0; axis < dimension; axis++)
        {
            TensorPrimitives.MultiplyAdd(block.Coordinates(axis), block.Coordinates(axis), squares, squares);
        }

        foreach (var component in components)
        {
            TensorPrimitives.Multiply(squares, component.Widening, logRatio);
            TensorPrimitives.Add(logRatio, component.Offset, logRatio);
            for (var axis = 0; axis < dimension && component.Deviation == 1; axis++)
            {
                TensorPrimitives.MultiplyAdd(block.Coordinates(axis), component.Centre[axis], logRatio, logRatio);
            }

            TensorPrimitives.Exp(logRatio, logRatio);
            TensorPrimitives.Add(weights, logRatio, weights);
        }

        TensorPrimitives.Divide(1, weights, weights);
        ArrayPool<double>.Shared.Return(buffer);
    }

    public double WeightOf(double[] point)
    {
        var square = point.Dot(point);
        return 1 / components.Sum(component => Math.Exp(component.Offset + component.Widening * square + component.Centre.Dot(point)));
    }

    /// <summary>
    /// A normal that is either shifted or widened. The logarithm of its share of the density over the standard one is
    /// offset + widening · |u|² + centre · u.
    /// </summary>
    private sealed record Component(double[] Centre, double Deviation, double Share)
    {
        public double Offset { get; } = Math.Log(Share) - 0.5 * Centre.Dot(Centre) - Centre.Length * Math.Log(Deviation);

        public double Widening { get; } = 0.5 * (1 - 1 / (Deviation * Deviation));
    }
}
