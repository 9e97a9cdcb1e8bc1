using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

[Extension("fault-tree", "The exact probability of a tree of independent events, by decision diagrams, with importance and minimal cut sets.")]
[Solver(SolverKind.Method, Questions.Event)]
internal sealed class FaultTreeSolver : ISolver
{
    /// <summary>Bounds this close are an answer.</summary>
    private const double TightBounds = 1e-3;

    [Input("The solver for each leaf that is a limit state; the default solver if absent", Name = "leaves")]
    public ISolver? LeafSolver { get; set; }

    [Input("How many of the likeliest minimal cut sets to list; all are counted", Minimum = 0, Maximum = 1e6)]
    public int? CutSets { get; set; }

    [Input("The most nodes of a diagram, each of about 60 bytes; beyond that, bounds are given", Minimum = 1000, Maximum = 5e8)]
    public int MaxNodes { get; set; } = 30_000_000;

    [Input("The time for the diagrams, after which bounds get 30 % more; the cut sets get as much again", Above = 0)]
    public double MaxSeconds { get; set; } = 60;

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not { } tree)
        {
            mistakes.Add("'fault-tree' solves an 'event'. For a 'response', use 'auto'.");
            return;
        }

        var leaves = new Leaves(question, tree);
        if (leaves.Dependences().ToList() is [_, ..] found)
        {
            mistakes.Add($"'fault-tree' needs independent leaves, but {string.Join("; ", found)}. Use 'system-form' or 'auto', which allow for that.");
            return;
        }

        foreach (var leaf in leaves.LimitStates.Where(leaf => question.AxesOf(leaf).Count > 0))
        {
            question.About(new FaultTree([tree.Nodes[leaf]])).CheckWith(SolverFor(question), mistakes);
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var tree = analysis.Event ?? throw new InvalidOperationException("There is no event.");
        var leaves = new Leaves(analysis, tree);
        var parts =
            leaves.LimitStates.ToDictionary(leaf => leaf, leaf => analysis.Solve(analysis.About(new FaultTree([tree.Nodes[leaf]])), SolverFor(analysis)));
        var doubts = parts.SelectMany(part => part.Value.Warnings.Select(warning => $"'{tree.Nodes[part.Key].Name}': {warning}")).ToList();
        if (parts.Values.Any(part => part.Probability is null))
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = ["A leaf has no probability, so the tree has none.", .. doubts] };
        }

        var budget = new DiagramBudget(MaxNodes, MaxSeconds, analysis.Cancellation);
        var solved = new SolvedTree(tree, [.. tree.Nodes.Select((node, index) => ProbabilityOf(node, parts.GetValueOrDefault(index)))], budget);
        var result = leaves.Uncertain.Count > 0 ? Sampled(analysis, solved, leaves, parts) : Combined(solved, parts);
        result = result with
        {
            Status = parts.Values.Select(part => part.Status).Append(result.Status).Min(),
            Warnings = [.. result.Warnings, .. doubts],
            Tree = new([.. tree.Nodes.Select((node, index) => node is LimitState state ? state with { Probability = solved.Probabilities[index].Yes } : node)]),
        };
        if (solved.Passed is not null || leaves.Uncertain.Count > 0)
        {
            var reason = solved.Passed is null ? "fixed probabilities. Fix the variables with 'set'" : "the whole diagram";
            return CutSets is null ? result : result with { Warnings = [.. result.Warnings, $"Cut sets need {reason}."] };
        }

        result = result with { Tables = Tables(solved, leaves) };
        analysis.Report(result);
        if (CutSets is not null && tree.Nodes.Any(node => node is Gate { Kind: GateKind.Not or GateKind.Xor }))
        {
            const string Negated = "The tree has 'not' or 'xor'. A cut set, and its probability, leave out the events that must not occur.";
            result = result with { Notes = [.. result.Notes, Negated] };
        }

        return CutSets is { } count ? WithCutSets(result, solved, count, budget.Anew()) : result;
    }

    /// <summary>An uncertain probability has a stand-in, until it is sampled.</summary>
    private static EventProbability ProbabilityOf(FaultTreeNode node, AnalysisResult? part) => part switch
    {
        { Probability: > 0.5 and var p, Beta: { } beta } => new(p, StandardNormal.Cdf(beta)),
        _ => EventProbability.Of(part?.Probability ?? (node as BasicEvent)?.Probability ?? 0.01),
    };

    private static AnalysisResult Combined(SolvedTree solved, Dictionary<int, AnalysisResult> parts)
    {
        var (probability, opposite) = solved.Probabilities[solved.Modules.Top];
        probability = Math.Min(probability, 1);
        var isExact = solved.Passed is null && parts.Count == 0;
        var bounds = isExact ? new(probability, probability) : solved.BoundsFor(node => parts.GetValueOrDefault(node)?.Interval);
        var hasFailures = parts.Values.Any(part => part.FailedEvaluations > 0);
        var result = new AnalysisResult
        {
            Status = AnalysisStatus.Converged,
            Probability = probability,
            Beta = probability > 0.5 && opposite > 0 ? StandardNormal.Quantile(opposite) : null,
            Interval = solved.Passed is not null || parts.Values.All(part => part.Interval is not null) ? bounds : null,
            FailedBounds = hasFailures ? solved.BoundsFor(node => parts.GetValueOrDefault(node)?.FailedBounds) : null,
        };
        return solved.Passed is null ? result : result with
        {
            Status = bounds.Upper - bounds.Lower <= TightBounds * bounds.Upper ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = bounds.Upper,
            Beta = null,
            Warnings = [$"The diagram passed {solved.Passed}. The interval holds proven bounds, and the probability is the upper one. Raise that limit."],
        };
    }

    private static AnalysisResult Sampled(IAnalysis analysis, SolvedTree solved, Leaves leaves, Dictionary<int, AnalysisResult> parts)
    {
        if (solved.Passed is not null)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [$"The diagram passed {solved.Passed}. Raise it, or fix the variables."] };
        }

        var result = new Uncertainty(analysis, solved, leaves.Uncertain).Sample();
        var note = "The probability is the mean over the uncertain basic probabilities, and 'cdf' is its distribution.";
        return result with
        {
            Interval = parts.Count == 0 ? result.Interval : null,
            FailedBounds = parts.Values.Any(part => part.FailedEvaluations > 0) ? null : result.FailedBounds,
            Notes = [note],
        };
    }

    private static Dictionary<string, ResultTable> Tables(SolvedTree solved, Leaves leaves)
    {
        var gates = solved.Gates.OrderByDescending(gate => gate.Key).ToList();
        var tables = new Dictionary<string, ResultTable>();
        if (solved.Probabilities[solved.Modules.Top].Yes > 0)
        {
            tables["importance"] = Importance.Of(solved, leaves.All);
        }

        if (gates.Count > 0)
        {
            tables["gates"] = new(["probability"], [.. gates.Select(gate => new[] { Math.Min(gate.Value, 1) })])
            {
                Labels = gates.ConvertAll(gate => solved.Modules.Nodes[gate.Key].Name ?? ""),
            };
        }

        return tables;
    }

    private static AnalysisResult WithCutSets(AnalysisResult result, SolvedTree solved, int count, DiagramBudget budget)
    {
        try
        {
            var sets = new CutSets(solved, budget);
            return result with
            {
                Values = new Dictionary<string, double> { ["cutSetCount"] = sets.Count },
                Tables = count == 0 ? result.Tables : result.Tables.Prepend(new("cutSets", sets.Likeliest(count))).ToDictionary(),
            };
        }
        catch (DiagramBudgetException spent)
        {
            return result with { Warnings = [.. result.Warnings, $"The cut sets passed {spent.Message}, and are left out. The probability is not affected."] };
        }
    }

    private ISolver SolverFor(IQuestion question) =>
        LeafSolver ?? question.SolverNamed(null) ?? throw new InvalidOperationException("the default solver is not installed. Name one as 'leaves'.");
}
