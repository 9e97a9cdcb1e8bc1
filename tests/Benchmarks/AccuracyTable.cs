using System.Globalization;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Benchmarks;

/// <summary>Runs solvers on every benchmark problem, and prints the table of the manual.</summary>
internal static class AccuracyTable
{
    /// <summary>A budget of a few hundred evaluations is meant for up to this many variables.</summary>
    private const int FewVariables = 10;

    private static readonly string[] Everything =
    [
        "auto", "auto:300", "active-learning", "response-surface", "mv", "amv", "amv+", "form", "sorm", "fpi", "importance-sampling", "hybrid",
        "adaptive-importance-sampling", "subset", "directional", "monte-carlo:1e7", "latin-hypercube:1e7", "quasi-monte-carlo:1e7", "integration",
    ];

    private static readonly ReliabilityEngine Engine = new();

    /// <param name="chosen">Each SOLVER, SOLVER:MAXEVALUATIONS or SOLVER:MAXEVALUATIONS:SEED. If any is given, each problem gets a line too.</param>
    /// <param name="all">The problems.</param>
    public static void Print(string[] chosen, IReadOnlyList<BenchmarkProblem> all)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Console.WriteLine("| Solver | Problems | Within 10 % | Converged | Converged, but over 2 times off | Median evaluations | Longest, s |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var row in chosen.Length > 0 ? chosen : Everything)
        {
            var parts = row.Split(':');
            double? budget = parts is [_, { Length: > 0 } text, ..] ? double.Parse(text, CultureInfo.InvariantCulture) : null;
            var options = $"\"solver\": \"{parts[0]}\", \"maxEvaluations\": {budget?.ToString(CultureInfo.InvariantCulture) ?? "null"}, "
                + $"\"seed\": {parts.ElementAtOrDefault(2) ?? "1"}";
            var problems = all.Where(problem => !(budget < 1000) || problem.Dimension <= FewVariables);
            var runs = problems.Select(problem => Solve(problem, options, isVerbose: chosen.Length > 0)).OfType<Run>().ToList();
            var median = runs.Select(run => run.Result.Evaluations).Order().ElementAt(runs.Count / 2);
            Console.WriteLine(
                $"| `{parts[0]}`{(budget is null ? "" : $", at most {budget:N0}")} | {runs.Count} | {runs.Count(run => Math.Abs(run.Ratio - 1) <= 0.1)} "
                + $"| {runs.Count(run => run.IsConverged)} | {runs.Count(run => run.IsConverged && run.Ratio is not (>= 0.5 and <= 2))} "
                + $"| {median:N0} | {runs.Max(run => run.Result.Seconds):0.0} |");
        }
    }

    /// <returns>The run, or null if the solver refuses the problem.</returns>
    private static Run? Solve(BenchmarkProblem benchmark, string options, bool isVerbose)
    {
        using var study = Engine.Open(Problem.FromText(benchmark.ToJson($"\"risk\": {{ \"event\": \"failure\", {options} }}")));
        if (study.HasErrors)
        {
            return null;
        }

        var result = study.RunAsync().GetAwaiter().GetResult().Result.Analyses["risk"];
        var run = new Run(result, (result.Probability ?? 0) / benchmark.Probability);
        if (isVerbose)
        {
            Console.WriteLine(
                $"{benchmark.Name,-20} {run.Ratio,9:G4} {result.Evaluations,10} {result.Seconds,5:0.0} s {result.Status} {string.Join(' ', result.Warnings)}");
        }

        return run;
    }

    private sealed record Run(AnalysisResult Result, double Ratio)
    {
        public bool IsConverged => Result.Status == AnalysisStatus.Converged;
    }
}
