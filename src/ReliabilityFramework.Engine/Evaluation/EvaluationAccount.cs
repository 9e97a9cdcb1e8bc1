namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>What the evaluators of one analysis have counted and seen, which outlasts them and their models.</summary>
internal sealed class EvaluationAccount
{
    private readonly List<string> fixedWarnings = [];
    private readonly Dictionary<string, long> counts = [];
    private readonly List<string> doubts = [];
    private readonly List<string> uncounted = [];
    private readonly OrderedDictionary<string, NestedTally> nested = [];

    /// <summary>The evaluations whose warnings are counted.</summary>
    private long watched;

    public long Evaluations { get; private set; }

    public long FailedEvaluations { get; private set; }

    public FailedEvaluation? FirstFailure { get; private set; }

    public long NestedEvaluations { get; private set; }

    /// <summary>What spoils any answer from these evaluations.</summary>
    public IEnumerable<string> Doubts => doubts.Concat(nested.Values.Select(tally => tally.Doubt).OfType<string>());

    /// <summary>The warnings of the models, each once and with its count, and then those of the nested analyses.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. fixedWarnings.Select(text => $"In every evaluation, {text}."),
        .. counts.Keys.Order(StringComparer.Ordinal).Select(text => $"In {counts[text]:N0} of {watched:N0} evaluations, {text}."),
        .. nested.Values.SelectMany(tally => tally.Warnings),
        .. uncounted,
    ];

    /// <summary>Counts the evaluations of an evaluator that has done its work.</summary>
    public void AddCounts(Evaluator evaluator)
    {
        AddCounts(evaluator.Evaluations, evaluator.FailedEvaluations, evaluator.FirstFailure);
        NestedEvaluations += evaluator.Workspaces.SelectMany(workspace => workspace.Nested).Sum(solutions => solutions.Tally.Evaluations);
    }

    public void AddCounts(long evaluations, long failed, FailedEvaluation? first)
    {
        Evaluations += evaluations;
        FailedEvaluations += failed;
        FirstFailure ??= first;
    }

    /// <summary>The warnings of the cheap models on top of a surrogate, whose points are no evaluations.</summary>
    public void AddWarningsOfUncounted(Evaluator evaluator)
    {
        var apart = new EvaluationAccount();
        apart.AddWarnings(evaluator);
        uncounted.AddRange(apart.Warnings);
        doubts.AddRange([.. apart.Doubts.Except(doubts)]);
    }

    public void AddWarnings(Evaluator evaluator)
    {
        watched += evaluator.Evaluations;
        foreach (var workspace in evaluator.Workspaces)
        {
            doubts.AddRange([.. workspace.Externals.SelectMany(step => step.Doubts).Except(doubts)]);
            foreach (var (text, count) in workspace.Models.SelectMany(model => model.Warnings))
            {
                if (workspace != evaluator.FixedPart)
                {
                    counts[text] = counts.GetValueOrDefault(text) + count;
                }
                else if (!fixedWarnings.Contains(text))
                {
                    fixedWarnings.Add(text);
                }
            }

            foreach (var tally in workspace.Nested.Select(solutions => solutions.Tally))
            {
                if (!nested.TryAdd(tally.Name, tally))
                {
                    nested[tally.Name].Add(tally);
                }
            }
        }
    }
}
