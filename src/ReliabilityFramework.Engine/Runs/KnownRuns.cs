using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>One run of a model, by its numbers. A failed one has no outputs.</summary>
internal sealed record KnownRun(double[] Numbers, IReadOnlyDictionary<string, double> Outputs, string? StoredAs = null);

/// <summary>
/// The runs from which one of the problem's analyses learns, with all its repeats and inner analyses: those that the store had when it
/// first began, and those that it has asked for since.
/// </summary>
/// <param name="store">The store; null to begin with nothing.</param>
/// <param name="analysis">Tells the analysis from every other question.</param>
/// <param name="outer">What was known already, if this is the share of one of several workers.</param>
internal sealed class KnownRuns(RunStore? store, string analysis, KnownRuns? outer = null)
{
    private readonly Dictionary<string, List<KnownRun>> byFamily = [];

    /// <summary>For a worker beside others. What it learns stays with it, so that no answer depends on which comes first.</summary>
    public KnownRuns Apart() => new(store, analysis, this);

    /// <summary>The list of a model's runs, to which a new one may be added.</summary>
    public List<KnownRun> Of(string family)
    {
        lock (byFamily)
        {
            if (!byFamily.TryGetValue(family, out var runs))
            {
                byFamily[family] = runs = outer is not null ? [.. outer.Of(family)] : Stored(family);
            }

            return runs;
        }
    }

    private List<KnownRun> Stored(string family) =>
        store?.BeginWith(analysis, family).ConvertAll(run => new KnownRun(run.Numbers, run.Outputs, run.Key)) ?? [];
}
