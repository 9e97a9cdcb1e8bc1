using System.Collections.Concurrent;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>What a test's extensions have done. A problem names it, so that tests which run at once keep apart.</summary>
internal sealed class Journal
{
    private static readonly ConcurrentDictionary<string, ConcurrentQueue<string>> All = new();

    public Journal() => All[Name] = new();

    /// <summary>An engine that has the extensions of the tests too.</summary>
    public static ReliabilityEngine Engine { get; } = new(new() { Assemblies = { typeof(Journal).Assembly } });

    public string Name { get; } = Guid.NewGuid().ToString("N");

    public IReadOnlyList<string> Entries => [.. All[Name]];

    public static void Write(string journal, string entry) => All.GetValueOrDefault(journal)?.Enqueue(entry);

    public int Count(string entry) => All[Name].Count(written => written == entry);

    /// <summary>Opens a problem in which ' stands for ", NORMAL for a standard normal variable, and JOURNAL for the key that names this.</summary>
    public Study Open(string json, RunOptions? options = null, string? path = null)
    {
        var text = json.Replace("NORMAL", InProcess.StandardNormal, StringComparison.Ordinal)
            .Replace("JOURNAL", $"'journal': '{Name}'", StringComparison.Ordinal);
        return Engine.Open(Problem.FromText(text.Replace('\'', '"'), path), options, TestContext.Current.CancellationToken);
    }

    /// <summary>The answer of the last analysis, after the study has been disposed of.</summary>
    public async Task<AnalysisResult> Solve(string json, RunOptions? options = null, string? path = null)
    {
        using var study = Open(json, options, path);
        return (await study.RunAsync(TestContext.Current.CancellationToken)).Result.Analyses.Values.Last();
    }
}
