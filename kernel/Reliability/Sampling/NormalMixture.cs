using System.Buffers;
using System.Numerics.Tensors;

namespace ReliabilityFramework.Kernel;

/// <summary>
/// A density for importance sampling: a mixture of shifted and widened normals. A point's weight is the standard density over that
/// of the whole mixture (Veach and Guibas 1995). A plain or wide part makes it defensive: it bounds the weights, and finds regions
/// that the other parts miss.
/// </summary>
internal sealed class NormalMixture
{
    private readonly NormalComponent[] components;
    private readonly double[] cumulative;
    private readonly int dimension;

    /// <param name="dimension">The number of axes.</param>
    /// <param name="parts">Their shares add up to 1.</param>
    public NormalMixture(int dimension, IEnumerable<NormalComponent> parts)
    {
        this.dimension = dimension;
        components = [.. parts.Where(part => part.Share > 0)];
        cumulative = new double[components.Length];
        var sum = 0.0;
        foreach (var (index, component) in components.Index())
        {
            sum += component.Share;
            cumulative[index] = sum;
        }
    }

    public int Size => components.Length;

    /// <summary>The work of weighing a point, in components that are shifted along every axis.</summary>
    public int Work => components.Sum(component => Math.Min(dimension, 4 + component.Tilt.Count(tilt => tilt != 0))) / Math.Max(dimension, 1);

    /// <summary>One normal at the origin.</summary>
    public static NormalMixture Wide(int dimension, double deviation) => new(dimension, [new(new double[dimension], deviation, 1)]);

    /// <summary>Unit normals on some centres, which get their shares of what two wide normals at the origin leave.</summary>
    public static NormalMixture Around(IReadOnlyList<(double[] Centre, double Share)> centres, double wideShare) =>
        Around([.. centres.Select(centre => (centre.Centre, 1.0, centre.Share))], wideShare);

    /// <summary>The same, with a deviation for each centre.</summary>
    public static NormalMixture Around(IReadOnlyList<(double[] Centre, double Deviation, double Share)> centres, double wideShare)
    {
        const int ManyVariables = 20;
        const double Widest = 4;

        // A normal of this deviation has its typical points where the failures are.
        var total = centres.Sum(centre => centre.Share);
        var origin = new double[centres[0].Centre.Length];
        var squaredRadius = centres.Sum(centre => centre.Share * centre.Centre.Dot(centre.Centre)) / total;
        var narrowest = origin.Length <= ManyVariables ? 1.5 : 1;
        var deviation = Math.Clamp(Math.Sqrt(1 + squaredRadius / origin.Length), narrowest, Widest);
        return new(origin.Length,
        [
            .. centres.Select(centre => new NormalComponent(centre.Centre, centre.Deviation, (1 - wideShare) * centre.Share / total)),
            new(origin, deviation, wideShare / 2),
            new(origin, (1 + deviation) / 2, wideShare / 2),
        ]);
    }

    /// <summary>Fills blocks with random points, each from a component that is chosen by its share.</summary>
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

            Move(block, chosen);
        };
    }

    /// <summary>Turns each row's standard normal point into one of the component that is chosen for it.</summary>
    public void Move(IBlock block, ReadOnlySpan<int> chosen)
    {
        for (var axis = 0; axis < dimension; axis++)
        {
            var u = block.Coordinates(axis);
            for (var row = 0; row < u.Length; row++)
            {
                u[row] = components[chosen[row]].Move(axis, u[row]);
            }
        }
    }

    /// <summary>Writes the weight of each of a block's points.</summary>
    public void Weigh(IBlock block, Span<double> weights)
    {
        weights = weights[..block.Count];
        var buffer = ArrayPool<double>.Shared.Rent(2 * block.Count);
        var squares = buffer.AsSpan(0, block.Count);
        var ratio = buffer.AsSpan(block.Count, block.Count);
        SumSquares(block, Enumerable.Range(0, dimension), squares);
        weights.Clear();
        foreach (var component in components)
        {
            if (component.Axes is { } own)
            {
                SumSquares(block, own, ratio);
            }

            TensorPrimitives.Multiply(component.Axes is null ? squares : ratio, component.Widening, ratio);
            TensorPrimitives.Add(ratio, component.Offset, ratio);
            for (var axis = 0; axis < component.Tilt.Length; axis++)
            {
                if (component.Tilt[axis] != 0)
                {
                    TensorPrimitives.MultiplyAdd(block.Coordinates(axis), component.Tilt[axis], ratio, ratio);
                }
            }

            TensorPrimitives.Exp(ratio, ratio);
            TensorPrimitives.Add(weights, ratio, weights);
        }

        TensorPrimitives.Divide(1, weights, weights);
        ArrayPool<double>.Shared.Return(buffer);
    }

    public double WeightOf(double[] point)
    {
        var square = point.Dot(point);
        var ratio = 0.0;
        foreach (var component in components)
        {
            var ownSquare = component.Axes?.Sum(axis => point[axis] * point[axis]) ?? square;
            ratio += Math.Exp(component.Offset + component.Widening * ownSquare + component.Tilt.Dot(point));
        }

        return 1 / ratio;
    }

    private static void SumSquares(IBlock block, IEnumerable<int> axes, Span<double> squares)
    {
        squares.Clear();
        foreach (var axis in axes)
        {
            TensorPrimitives.MultiplyAdd(block.Coordinates(axis), block.Coordinates(axis), squares, squares);
        }
    }
}
