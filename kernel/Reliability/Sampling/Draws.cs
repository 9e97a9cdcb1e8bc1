namespace ReliabilityFramework.Kernel;

/// <summary>Ways to fill the blocks of a batch.</summary>
internal static class Draws
{
    /// <summary>Standard normal points. Sample n of axis i is number n of stream i, however the work is shared.</summary>
    public static Action<IBlock> Normal(RandomStream stream, int dimension, long first = 0)
    {
        RandomStream[] streams = [.. Enumerable.Range(0, dimension).Select(axis => stream.Split(axis))];
        return block =>
        {
            for (var axis = 0; axis < streams.Length; axis++)
            {
                streams[axis].Normal(first + block.Start, block.Coordinates(axis));
            }
        };
    }

    public static Action<IBlock> Given(IReadOnlyList<double[]> points) => block =>
    {
        for (var axis = 0; axis < points[0].Length; axis++)
        {
            var coordinates = block.Coordinates(axis);
            for (var row = 0; row < coordinates.Length; row++)
            {
                coordinates[row] = points[block.Start + row][axis];
            }
        }
    };
}
