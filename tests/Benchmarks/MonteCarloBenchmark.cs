using BenchmarkDotNet.Attributes;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A whole Monte Carlo analysis on one thread, through the real plugins: of six lognormals in a sum, and of Forman lives.</summary>
[MemoryDiagnoser]
public class MonteCarloBenchmark
{
    private static readonly PluginCatalog Catalog = new([Path.Combine(AppContext.BaseDirectory, "plugins")]);

    private CheckedProblem? problem;

    [Params("rp8 3e6", "rp8 3e7", "forman 1e6", "forman-to-fracture 1e6")]
    public string ProblemAndSamples { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var parts = ProblemAndSamples.Split(' ');
        var options = new ProblemOptions(new()) { Set = [$"count={parts[1]}"] };
        problem = CheckedProblem.Load(Path.Combine(AppContext.BaseDirectory, "problems", $"{parts[0]}.json"), Catalog, options, new());
    }

    [Benchmark]
    public double? Run()
    {
        using var folders = new RunFolders(".", ".");
        var plan = problem?.Analyses[0] ?? throw new InvalidOperationException("The problem has a mistake.");
        return Analysis.Run(plan, new(Threads: 1, folders, CancellationToken.None)).Probability;
    }
}
