namespace ReliabilityFramework.Engine.Resources;

/// <summary>Things that end together, such as a solver and all that it was handed. Any thread may add to it.</summary>
internal sealed class Lifetime : IDisposable
{
    private readonly Stack<IDisposable> owned = [];
    private int uses;

    /// <summary>True for the first caller alone.</summary>
    public bool TryClaim() => Interlocked.Increment(ref uses) == 1;

    public void Add(IDisposable item)
    {
        lock (owned)
        {
            owned.Push(item);
        }
    }

    public void Dispose()
    {
        lock (owned)
        {
            while (owned.TryPop(out var item))
            {
                item.Dispose();
            }
        }
    }
}
