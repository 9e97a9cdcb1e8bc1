namespace ReliabilityFramework.Structures.Progressive;

/// <summary>
/// The search tells how a structure fails, but only to first order, which can be a third too low. So the probability itself comes from the
/// load ramp, and the search's bounds are widened to hold it.
/// </summary>
[Extension("failure-paths", "The likely sequences by which a truss, a laminate or another progressive model collapses, with bounds on the probability.")]
[Solver(SolverKind.Application, Questions.Response)]
internal sealed class FailurePaths : ISolver
{
    private const int MostListed = 50;

    /// <summary>The search is complete if what was left could add no more than this part to it.</summary>
    private const double LargestRest = 0.1;

    /// <summary>Linearising explains a ratio up to this between the paths and the ramp.</summary>
    private const double LargestRatio = 3;

    private const double UsualCov = 0.025;

    [Input("A branch is left if it is less likely than this part of the likeliest whole path", Above = 0, Maximum = 1)]
    public double Cutoff { get; set; } = 0.001;

    [Input("The most branches to follow", Minimum = 1)]
    public int MaxBranches { get; set; } = 2000;

    [Input("The solver for the load ramp; the default solver if absent")]
    public ISolver? Using { get; set; }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Model is not IProgressiveModel || !"collapse".Equals(question.ModelOutput, StringComparison.OrdinalIgnoreCase))
        {
            mistakes.Add("'failure-paths' needs a 'response' that is the output 'collapse' of a progressive model, such as \"truss.collapse\".");
        }

        if (question.Space.Axes.FirstOrDefault(axis => axis.IsDiscrete) is { } discrete)
        {
            mistakes.Add($"'failure-paths' follows gradients, and '{discrete.Name}' is discrete. Sample the event \"collapse < 1\" with 'auto'.");
        }

        if (question.Options is not { Levels: null, Probabilities: null })
        {
            mistakes.Add("'failure-paths' gives the probability that the load factor is below 1, so it takes no 'levels' or 'probabilities'.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var modes = ((IProgressiveModel?)analysis.Model)?.Modes ?? [];
        var search = new PathSearch(analysis, modes.Count, Cutoff, MaxBranches);
        var firstOrder = search.Union();
        var ramp = Ramp(analysis);
        var sampled = ramp.Interval ?? (ramp.Probability is { } point ? new(point, point) : new(0, 1));
        List<string> doubts = [.. Doubts(search, firstOrder, sampled, modes)];
        return ramp with
        {
            Status = doubts.Count == 0 || ramp.Status == AnalysisStatus.Failed ? ramp.Status : AnalysisStatus.NotConverged,
            Values = new Dictionary<string, double>
            {
                ["lowerBound"] = Math.Min(search.Bounds.Lower, sampled.Lower),
                ["upperBound"] = Math.Max(search.Bounds.Upper, sampled.Upper),
                ["firstOrder"] = firstOrder,
            },
            Tables = new Dictionary<string, ResultTable> { ["paths"] = Table(search.Whole.Take(MostListed).ToList(), modes) },
            Notes = ["The probability is from the load ramp. Those of the paths, and 'firstOrder' for all of them together, are first-order."],
            Warnings = [.. doubts, .. ramp.Warnings],
        };
    }

    private static string Name(Path path, IReadOnlyList<string> modes) => string.Join(" > ", path.Modes.Select(mode => modes[mode]));

    private static IEnumerable<string> Doubts(PathSearch search, double firstOrder, Interval sampled, IReadOnlyList<string> modes)
    {
        if (search.Rest > LargestRest * firstOrder)
        {
            yield return $"The search was cut short, and what it left could add {search.Rest:0.0e0}. The bounds allow for that. "
                + "Lower 'cutoff', or raise 'maxBranches'.";
        }
        else if (sampled.Lower > LargestRatio * firstOrder || firstOrder > LargestRatio * sampled.Upper)
        {
            yield return $"The paths give {firstOrder:0.0e0}, which is far from the load ramp's answer. Rely on the ramp: the list of paths is incomplete.";
        }

        if (search.Whole.Find(path => path.Probability > 0.01 * firstOrder && search.IsDoubtful(path)) is { } unsure)
        {
            yield return $"A design point of the path {Name(unsure, modes)} was not found, so its row is rough.";
        }
    }

    private static ResultTable Table(List<Path> paths, IReadOnlyList<string> modes) => new(
        ["probability", "pairBound", "firstBeta", "lastBeta"],
        [.. paths.Select(path => new[] { path.Probability, path.Bound, path.Planes[0].Beta, path.Planes[^1].Beta })])
    {
        Caption = "The likeliest sequences of failure, to first order",
        Labels = paths.ConvertAll(path => Name(path, modes)),
        Plot = new(PlotKind.Bars, null, "probability"),
    };

    /// <summary>P(collapse ≤ 1).</summary>
    private AnalysisResult Ramp(IAnalysis analysis)
    {
        var solver = Using ?? analysis.SolverNamed(null) ?? throw new InvalidOperationException("No default solver is installed. Name one as 'using'.");
        var targetCov = analysis.Options.TargetCov ?? (analysis.Options.Samples is null ? UsualCov : null);
        var result = analysis.Solve(analysis.With(analysis.Options with { Levels = [1], TargetCov = targetCov }), solver);
        var answer = result.AtLevel(1);
        return new()
        {
            Status = answer is null ? AnalysisStatus.Failed : result.Status,
            Probability = answer?.Probability,
            Interval = answer?.Interval,

            // A solver bounds the thinner tail, which may be the other one.
            FailedBounds = result.FailedBounds?.Upper == answer?.Probability ? result.FailedBounds : null,
            Warnings = result.Warnings,
        };
    }
}
