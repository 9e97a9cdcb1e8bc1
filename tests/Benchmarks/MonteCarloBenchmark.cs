using BenchmarkDotNet.Attributes;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A whole Monte Carlo analysis of problem RP8 (six lognormals) on one thread, through the real plugins.</summary>
[MemoryDiagnoser]
public class MonteCarloBenchmark
{
    private static readonly PluginCatalog Catalog = new([Path.Combine(AppContext.BaseDirectory, "plugins")]);

    private Problem? problem;

    [Params(3_000_000, 30_000_000)]
    public int Samples { get; set; }

    [GlobalSetup]
    public void Load()
    {
        var options = new ProblemOptions(new()) { Set = [$"count={Samples}"] };
        problem = Problem.Load(Path.Combine(AppContext.BaseDirectory, "problems", "rp8.json"), Catalog, options, new());
    }

    [Benchmark]
    public double? Rp8()
    {
        using var folders = new RunFolders(".", ".");
        var plan = problem?.Analyses[0] ?? throw new InvalidOperationException("The problem has a mistake.");
        return Analysis.Run(plan, new(Threads: 1, folders, CancellationToken.None)).Probability;
    }
}
