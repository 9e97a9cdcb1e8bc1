using ReliabilityFramework.Solvers.Automatic;
using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Sensitivities;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>Each leaf becomes the plane at its design point. Two leaves are then correlated by the product of their directions.</summary>
[Extension("system-form", "First order for a whole tree whose leaves share variables: a design point for each leaf, and the tree over their planes.")]
[Solver(SolverKind.Method, Questions.Event)]
internal sealed class SystemForm : ISolver
{
    // The factors by which the real leaves may change the probability before that is said, and before the answer is withdrawn.
    private const double Noticeable = 1.2;
    private const double Intolerable = 1.5;

    private const int CheckedFailures = 2000;

    [Input("For each leaf, the number of random points with which to look for further regions of failure", Minimum = 0, Maximum = 1e6)]
    public int Scan { get; set; }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not { } tree)
        {
            mistakes.Add("'system-form' solves an 'event'. For a 'response', use 'form'.");
            return;
        }

        foreach (var leaf in Physical(tree).Where(leaf => TreeDiagram.NamesEvent(question, tree, leaf)))
        {
            mistakes.Add($"'system-form' needs smooth leaves, and '{tree.Nodes[leaf].Name}' depends on a basic event. Use 'auto'.");
        }

        question.RequireContinuous("system-form", mistakes, takesCorrelated: false);
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var tree = analysis.Event ?? throw new InvalidOperationException("There is no event.");
        var byStates = new StateSum(StateSplit.All, limit => Solve(analysis, tree, limit)) { TakesCorrelated = false };
        var whole = LimitFunction.Of(analysis) with { Report = estimate => analysis.Report(estimate.ToProgress()) };
        return byStates.Solve(whole).ToResult(analysis.Space) with { FailedBounds = null };
    }

    private static IEnumerable<int> Physical(FaultTree tree) => Enumerable.Range(0, tree.Nodes.Count).Where(node => TreeDiagram.IsPhysical(tree.Nodes[node]));

    private static Estimate Integrate(LinearSystem system, LimitFunction limit, CancellationToken cancellation)
    {
        var diagram = TreeDiagram.Of(system.Tree, cancellation);
        if (diagram?.Paths().Take(PathSampling.MostPaths + 1).ToList() is { Count: <= PathSampling.MostPaths } paths)
        {
            var estimate = new PathSampling(system, diagram, paths, limit.Random).Solve(cancellation);
            return estimate.Probability > 0 ? estimate : estimate with { Doubt = "The planes never fail together, but the real leaves may. Use 'auto'." };
        }

        // The planes cost no evaluation of the chain.
        var planes = limit.OnSurrogate(Margin, targetCov: 0.02, samples: 1_500_000);
        return new CheapRoute(planes)
            .Solve() with
        { Interval = null, Tables = Estimate.None("").Tables, Notes = ["The planes were sampled, for their many paths."] };

        double Margin(double[] point)
        {
            cancellation.ThrowIfCancellationRequested();
            return Math.Clamp(system.MarginsAt(point)[^1], -100, 100);
        }
    }

    /// <summary>Cornell (1967) and Ditlevsen (1979), for the planes of a series system.</summary>
    private static Estimate WithBounds(Estimate estimate, List<HalfSpace>? series)
    {
        if (series is not { Count: > 1 and <= 300 })
        {
            return estimate;
        }

        var pairs = series.Select((space, index) => (space.Probability, Earlier: series.Take(index).Select(space.ProbabilityWith).ToList())).ToList();
        return estimate
            .With("cornellLower", series[0].Probability)
            .With("cornellUpper", Math.Min(1, series.Sum(space => space.Probability)))
            .With("ditlevsenLower", pairs.Sum(leaf => Math.Max(leaf.Probability - leaf.Earlier.Sum(), 0)))
            .With("ditlevsenUpper", Math.Min(1, pairs.Sum(leaf => leaf.Probability - leaf.Earlier.DefaultIfEmpty().Max())));
    }

    private static Estimate Judge(Estimate estimate, double correction)
    {
        var error = Math.Max(correction, 1 / correction);
        var remark = $"Where the system fails, the leaves depart from their planes: the probability may be about {correction:G2} times this. Use 'auto'.";
        return error > Intolerable ? estimate with { Doubt = estimate.Doubt ?? remark }
            : error > Noticeable ? estimate with { Warnings = estimate.Warnings.Add(remark) }
            : estimate;
    }

    private static Estimate WithLeaves(Estimate estimate, FaultTree tree, Dictionary<int, LeafPlanes> leaves)
    {
        var named = leaves.Select(leaf => (Name: tree.Nodes[leaf.Key].Name ?? "", leaf.Value.Result, Alpha: Direction(leaf.Value))).ToList();
        var unsettled = named.Where(leaf => leaf.Result.Status != AnalysisStatus.Converged).Select(leaf => $"'{leaf.Name}'").ToList();
        var tables = estimate.Tables.SetItem("planes", new(
            ["probability", "beta"], [.. named.Select(leaf => new[] { leaf.Result.Probability ?? double.NaN, leaf.Result.Beta ?? double.NaN })])
        {
            Labels = named.ConvertAll(leaf => leaf.Name),
        });
        var correlations = new ResultTable(
            named.ConvertAll(leaf => leaf.Name), [.. named.Select(row => named.ConvertAll(leaf => leaf.Alpha is null ? 0 : row.Alpha?.Dot(leaf.Alpha) ?? 0))])
        {
            Labels = named.ConvertAll(leaf => leaf.Name),
        };
        return estimate with
        {
            Tables = named.Count > 1 ? tables.SetItem("correlations", correlations) : tables,
            Doubt = unsettled.Count == 0 ? estimate.Doubt : $"FORM did not converge for {string.Join(", ", unsettled.Take(5))}. Use 'auto'.",
            Warnings = estimate.Warnings.AddRange(named.SelectMany(leaf => leaf.Result.Warnings.Select(warning => $"'{leaf.Name}': {warning}"))),
        };

        static double[]? Direction(LeafPlanes leaf) => leaf.Spaces is [var first, ..] ? first.Alpha.Times(leaf.IsComplement ? -1 : 1) : null;
    }

    private Estimate Solve(IAnalysis analysis, FaultTree tree, LimitFunction limit)
    {
        // Under any gate but OR, a leaf's unlikely design point may be the one that the other leaves agree with.
        var form = new Form { Scan = Scan, KeepsFarPoints = tree.Nodes.Any(node => node is Gate { Kind: not GateKind.Or }) };
        var leaves = Physical(tree).ToDictionary(leaf => leaf, leaf => LeafPlanes.Find(analysis, tree, leaf, limit.Space as StratumSpace, form));
        var system = new LinearSystem(limit, tree, leaves);
        var estimate = WithBounds(Integrate(system, limit, analysis.Cancellation), system.Series);
        limit.Report(estimate);
        if (estimate.Doubt is null && leaves.Values.All(leaf => leaf.Result.Status == AnalysisStatus.Converged))
        {
            estimate = estimate with { Doubt = CutSetCheck.Doubt(limit, tree, system, estimate) };
        }

        if (estimate is not { Region: FailureSample { Points.Count: > 0 } failures, IsComplement: false })
        {
            return WithLeaves(estimate with { Region = null }, tree, leaves);
        }

        var states = failures.Points.Select(point => (Sample: point, Margins: system.MarginsAt(point.Point))).ToList();
        var total = states.Sum(state => state.Sample.Weight);
        estimate = LeafShares.Add(estimate, tree, leaf => states.Where(state => state.Margins[leaf] < 0).Sum(state => state.Sample.Weight) / total);
        var check = new PlaneCheck(limit, tree, [.. states.Where((_, index) => index % (states.Count / CheckedFailures + 1) == 0)]);
        estimate = Judge(estimate, check.Correction(leaves, limit.Random));
        return WithLeaves(estimate with { Region = failures.IfTelling(estimate) }, tree, leaves);
    }
}
