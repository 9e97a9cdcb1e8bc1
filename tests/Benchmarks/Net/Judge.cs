using System.Diagnostics;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Benchmarks.Net;

internal enum Outcome
{
    Right,

    /// <summary>An answer has not converged, or there is none.</summary>
    Withheld,

    /// <summary>A problem has errors, and was not run.</summary>
    Refused,

    /// <summary>An answer has converged and is off; or the engine threw, or ran out of time.</summary>
    Wrong,
}

internal sealed record Verdict(Case Case, Outcome Outcome, string Detail)
{
    public double Seconds { get; init; }

    public bool FailsTheNet => Outcome == Outcome.Wrong || (Case.MustBeRight && Outcome != Outcome.Right);

    public override string ToString() => FormattableString.Invariant($"{Outcome,-8} {Seconds,5:0.0} s  {Case.Name}: {Detail}");
}

/// <summary>Runs a case on one thread, and holds it to the rule: right, or not converged.</summary>
internal static class Judge
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(300);

    /// <summary>A run that goes on for this long after it was cancelled is left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private static readonly ReliabilityEngine Engine = new(new() { Assemblies = { typeof(PassThrough).Assembly } });

    public static async Task<Verdict> TryAsync(Case trial)
    {
        var clock = Stopwatch.StartNew();
        using var deadline = new CancellationTokenSource(TimeLimit);
        var token = deadline.Token;
        Verdict verdict;
        try
        {
            verdict = await Task.Run(() => SolveAsync(trial, token)).WaitAsync(TimeLimit + Grace);
        }
        catch (Exception exception)
        {
            verdict = new(trial, Outcome.Wrong, exception.ToString());
        }

        if (deadline.IsCancellationRequested)
        {
            verdict = new(trial, Outcome.Wrong, $"It took more than {TimeLimit.TotalSeconds} s.");
        }

        return verdict with { Seconds = clock.Elapsed.TotalSeconds };
    }

    public static Verdict Decide(Case trial, IReadOnlyList<AnalysisResult> results)
    {
        if (results.FirstOrDefault(result => result.Status != AnalysisStatus.Converged) is { } withheld)
        {
            return new(trial, Outcome.Withheld, string.Join(' ', withheld.Warnings));
        }

        var comparisons = trial.Compare(results).ToList();
        if (comparisons.Find(comparison => !comparison.Answer.Agrees(comparison.Truth)) is { } miss)
        {
            return new(trial, Outcome.Wrong, string.Join(' ', [$"{miss}.", .. results.SelectMany(result => result.Warnings)]));
        }

        return new(trial, Outcome.Right, string.Join("; ", comparisons));
    }

    private static async Task<Verdict> SolveAsync(Case trial, CancellationToken deadline)
    {
        var results = new List<AnalysisResult>();
        foreach (var problem in trial.Problems)
        {
            using var study = Engine.Open(Problem.FromText(problem), new RunOptions { Threads = 1 }, deadline);
            if (study.HasErrors)
            {
                return new(trial, Outcome.Refused, study.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).Message);
            }

            results.Add((await study.RunAsync(deadline)).Result.Analyses[Case.Analysis]);
        }

        return Decide(trial, results);
    }
}
