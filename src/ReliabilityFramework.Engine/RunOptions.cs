using System.Collections.ObjectModel;

namespace ReliabilityFramework.Engine;

/// <summary>What a study changes without editing the problem, and where it writes.</summary>
public sealed record RunOptions
{
    /// <summary>New values of constants, and fixed values of variables.</summary>
    public IReadOnlyDictionary<string, double> Set { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The same as a user types them: each is NAME=VALUE, and the value may be a formula of numbers.</summary>
    public IReadOnlyList<string> Assignments { get; init; } = [];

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

    /// <summary>Whether the results folder's run store is read and written.</summary>
    public bool UseStore { get; init; } = true;

    /// <summary>Whether stored runs that failed are made again.</summary>
    public bool RetryFailed { get; init; }

    /// <summary>Whether the folders of external runs that succeed are kept too.</summary>
    public bool KeepRuns { get; init; }

    /// <summary>Where outputs print; nowhere if null.</summary>
    public OutputTerminal? Terminal { get; init; }
}
