using BenchmarkDotNet.Attributes;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Benchmarks;

/// <summary>A whole Monte Carlo analysis on one thread, through the real plugins: of six lognormals in a sum, and of Forman lives.</summary>
[MemoryDiagnoser]
public class MonteCarloBenchmark
{
    private static readonly ReliabilityEngine Engine = new();

    private Study? study;

    [Params("rp8 3e6", "rp8 3e7", "forman 1e6", "forman-to-fracture 1e6")]
    public string ProblemAndSamples { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var parts = ProblemAndSamples.Split(' ');
        var options = new RunOptions { Assignments = [$"count={parts[1]}"], Threads = 1 };
        study = Engine.Open(Problem.FromFile(Path.Combine(AppContext.BaseDirectory, "problems", $"{parts[0]}.json")), options);
    }

    [GlobalCleanup]
    public void Close() => study?.Dispose();

    [Benchmark]
    public double? Run() => study?.RunAsync().GetAwaiter().GetResult().Result.Analyses.Values.First().Probability;
}
