using System.Collections.ObjectModel;

namespace ReliabilityFramework.Engine;

/// <summary>What one run changes without editing the problem. Each is a flag of <c>relia run</c> too.</summary>
public sealed record RunOptions
{
    /// <summary>New values of constants, and fixed values of variables.</summary>
    public IReadOnlyDictionary<string, double> Set { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The analyses to run; all if empty.</summary>
    public IReadOnlyList<string> Analyses { get; init; } = [];

    /// <summary>A solver to use in place of the problem's.</summary>
    public string? Solver { get; init; }

    /// <summary>A seed to use in place of the problem's.</summary>
    public long? Seed { get; init; }

    /// <summary>The number of cores to use. The answer does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The folder for the outputs and the run store. With none, nothing is stored, and external codes run in a temporary folder.</summary>
    public string? ResultsFolder { get; init; }
}
