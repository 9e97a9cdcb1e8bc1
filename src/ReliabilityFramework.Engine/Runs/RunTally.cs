using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>Counts the different runs that an analysis and those within it have made, and have taken from the store. Any thread may use it.</summary>
internal sealed class RunTally(RunTally? parent)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> seen = [];
    private long made;
    private long stored;

    /// <summary>The model of the latest run, as the store knows it.</summary>
    public string? Family { get; private set; }

    public RunCounts? Counts => made + stored == 0 ? null : new(made, stored);

    /// <param name="key">The run's key; null where there is no store.</param>
    /// <param name="isNew">Whether it was made now.</param>
    public void Add(RunKey? key, bool isNew)
    {
        lock (gate)
        {
            Family = key?.Family ?? Family;
            var isFirst = key is null || seen.Add(key.Current);
            made += isNew ? 1 : 0;
            stored += !isNew && isFirst ? 1 : 0;
        }

        parent?.Add(key, isNew);
    }
}
