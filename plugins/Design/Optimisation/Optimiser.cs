namespace ReliabilityFramework.Design.Optimisation;

[Extension("optimise", "Finds the constants that give the best objective while each of some events stays rare enough, and checks them by sampling.")]
[Solver(SolverKind.Study, Questions.OwnInputs)]
internal sealed class Optimiser : ICalculation, IValidatable
{
    /// <summary>A constraint counts as met within this part of the ranges.</summary>
    private const double LargestMiss = 2e-3;

    /// <summary>If sampling finds this many times the target, the optimum is wrong and not just approximate.</summary>
    private const double WorstRatio = 1.5;

    /// <summary>If a constraint that holds the design back is found this many times safer than asked, a better design exists.</summary>
    private const double MostWasted = 5;

    [Input("Each constant to choose, with its range [lower, upper]. It starts from its present value")]
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Vary { get; set; }

    [Input("What to make least. It may name the results of other analyses, such as a probability or a mean")]
    public IFormula? Minimise { get; set; }

    [Input("What to make greatest, in place of that")]
    public IFormula? Maximise { get; set; }

    [Input("The events that must be rare enough, each by a name")]
    public IReadOnlyDictionary<string, Constraint> Constraints { get; set; } = new Dictionary<string, Constraint>();

    [Input("Conditions on the constants that must hold")]
    public IReadOnlyList<ICondition> Require { get; set; } = [];

    [Input("How the constraints are held; sora if each is one limit state with no discrete variable or mixture, and otherwise ria")]
    public Approach? Method { get; set; }

    [Input("The solver of ria's inner analyses; form or system-form if absent")]
    public ISolver? Using { get; set; }

    [Input("The solver that checks the optimum; the default solver if absent", Name = "check")]
    public ISolver? Checker { get; set; }

    public IFormula Objective => Minimise ?? Maximise ?? throw new InvalidOperationException("There is no objective.");

    public double Sign => Minimise is null ? -1 : 1;

    public static ISolver Solver(IQuestion question, string? name) =>
        question.SolverNamed(name) ?? throw new InvalidOperationException($"the solver '{name}' is not installed.");

    public void Validate(IMistakes mistakes)
    {
        if (Vary.Count == 0 || Vary.Values.Any(range => range is not [var lower, var upper] || !(lower < upper) || !double.IsFinite(upper - lower)))
        {
            mistakes.Add("'vary' needs constants with their ranges, such as { \"height\": [80, 120] }.", nameof(Vary));
        }

        if ((Minimise is null) == (Maximise is null))
        {
            mistakes.Add("give either 'minimise' or 'maximise'.");
        }

        if (Using is not null && Method is not (null or Approach.Ria))
        {
            mistakes.Add("'using' is for the method ria. The others search in normal space themselves.", nameof(Using));
        }
    }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        var design = question.Given(DesignAt(Start(question)));
        if (design.ValuesOf([Objective, .. Require]).Space.Axes is [var random, ..])
        {
            mistakes.Add($"the objective and 'require' must not be random, but depend on '{random.Name}'. Name an analysis's result, such as 'cost.mean'.");
        }

        if (question.Subject is not null)
        {
            mistakes.Add("'optimise' takes no 'event' or 'response'. Put events under 'constraints'.");
        }

        if (Method is Approach.Pma or Approach.Sora && HasSystem(design))
        {
            mistakes.Add("pma and sora need each constraint to be one limit state. Use ria.", nameof(Method));
        }

        if (Method is Approach.Pma or Approach.Sora && Axes(design).FirstOrDefault(axis => axis.IsDiscrete) is { } discrete)
        {
            mistakes.Add($"pma and sora follow one point of each constraint, and '{discrete.Name}' is discrete. Use ria.", nameof(Method));
        }
    }

    public double[] Start(IQuestion question) =>
    [
        .. from entry in Vary
           select question.Constants.TryGetValue(entry.Key, out var value) ? PartOf(entry.Value, Math.Clamp(value, entry.Value[0], entry.Value[1])) : 0.5,
    ];

    public Dictionary<string, double> DesignAt(double[] x) =>
        Vary.Zip(x, (entry, part) => (entry.Key, ValueAt(entry.Value, part))).ToDictionary();

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var approach = Method ?? (Using is not null || HasSystem(analysis) || Axes(analysis).Any(axis => axis.HasStates) ? Approach.Ria : Approach.Sora);
        var isCostly = Constraints.Values.Any(constraint => analysis.About(constraint.Event).Cost == EvaluationCost.External);
        var search = new Search(this, analysis);
        var (point, values, misses, isSettled) = search.Run(approach, isCoarse: isCostly || Using is not null || HasSystem(analysis));
        var searched = analysis.Evaluations;
        search.Confirm(point);
        var names = Constraints.Keys.Concat(Require.Select(condition => condition.Text)).ToList();
        var unmet = names.Where((_, i) => !(misses[i] <= LargestMiss)).ToList();
        var (rows, missed, isWrong) = CheckBySampling(analysis, DesignAt(point), misses);
        List<string> doubts =
        [
            .. unmet.Select(name => $"'{name}' cannot be met within these ranges, as far as a local search shows. This is the best design found."),
            .. isSettled || unmet.Count > 0 ? []
                : new[] { "The search did not come to rest. The problem may be rough: try other starting values, or a surrogate." },
            .. search.Refusal is { } refusal ? [$"The objective: {refusal}"] : Array.Empty<string>(),
        ];
        var inner = search.Latest.Zip(Constraints.Keys)
            .SelectMany(last => last.First?.Warnings.Select(text => $"'{last.Second}': {text}") ?? []);
        var isInnerSound = search.Latest.All(last => last?.Status == AnalysisStatus.Converged);
        var figures = new Dictionary<string, double> { ["objective"] = Sign * values[0], ["searchEvaluations"] = searched };
        return new()
        {
            Status = doubts.Count == 0 && !isWrong && isInnerSound ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = DesignAt(point).UnionBy(figures, value => value.Key).ToDictionary(),
            Tables = new Dictionary<string, ResultTable>
            {
                ["constraints"] = new(["target", "probability", "lower", "upper"], rows) { Labels = [.. Constraints.Keys] },
                ["history"] = new(["step", "(objective)", .. Vary.Keys, "evaluations"], search.History)
                {
                    Caption = "The objective as the search went on",
                    Plot = new(PlotKind.Line, "step", "(objective)"),
                },
            }.Where(table => table.Value.Rows.Count > 0).ToDictionary(),
            Notes = doubts.Count > 0 || isWrong ? []
                : [$"This is a local optimum, by {approach.ToString().ToLowerInvariant()}. Other starting values may lead to another."],
            Warnings = [.. doubts, .. missed, .. doubts.Count > 0 ? [] : inner],
        };
    }

    /// <summary>A range of more than two decades is searched in the logarithm, so that its small end is resolved.</summary>
    private static bool IsWide(IReadOnlyList<double> range) => range[0] > 0 && range[1] > 100 * range[0];

    private static double PartOf(IReadOnlyList<double> range, double value) =>
        IsWide(range) ? Math.Log(value / range[0], range[1] / range[0]) : (value - range[0]) / (range[1] - range[0]);

    private static double ValueAt(IReadOnlyList<double> range, double part) =>
        IsWide(range) ? range[0] * Math.Pow(range[1] / range[0], part) : double.Lerp(range[0], range[1], part);

    private IEnumerable<Axis> Axes(IQuestion question) => Constraints.Values.SelectMany(constraint => question.About(constraint.Event).Space.Axes);

    private bool HasSystem(IQuestion question) => Constraints.Values.Any(constraint => question.About(constraint.Event).Event?.Nodes is not [LimitState]);

    private (List<double[]> Rows, List<string> Warnings, bool IsWrong) CheckBySampling(IAnalysis analysis, Dictionary<string, double> design, double[] misses)
    {
        var (rows, warnings, isWrong) = (new List<double[]>(), new List<string>(), false);
        foreach (var (index, (name, constraint)) in Constraints.Index())
        {
            var question = analysis.Given(design).About(constraint.Event).With(new() { Seed = analysis.Options.Seed + 1, IsInner = true });
            var found = analysis.Solve(question, Checker ?? Solver(analysis, null));
            var (target, probability) = (StandardNormal.Cdf(-constraint.Target), found.Probability ?? double.NaN);
            var (lower, upper) = found.Interval ?? new(probability / 1.05, probability * 1.05);
            rows.Add([target, probability, found.Interval?.Lower ?? double.NaN, found.Interval?.Upper ?? double.NaN]);

            // A check that cannot resolve a probability far below the target has done its job.
            var isUnknown = found.Status != AnalysisStatus.Converged && !(upper < target / 100 && found.FailedEvaluations == 0);
            isWrong |= isUnknown || lower > WorstRatio * target;
            var isBinding = Math.Abs(misses[index]) <= LargestMiss;
            if (isBinding && !isUnknown && upper < target / WorstRatio)
            {
                isWrong |= upper < target / MostWasted;
                warnings.Add($"'{name}' holds the design back, but the check gives only {probability:0.00e0}, not {target:0.00e0}, so a better design "
                    + "meets it. Use the method ria, with a sampler as 'using'.");
            }

            var advice = probability < 20 * target ? "If the ranges leave room, raise its beta to allow for that." : "Try other ranges, or the method ria.";
            warnings.AddRange(
                isUnknown ? [$"The check of '{name}' did not converge: {string.Join(' ', found.Warnings.Take(1))}"]
                : lower > target ? [$"'{name}' misses its target: the check gives {probability:0.00e0}, not {target:0.00e0}. {advice}"]
                : []);
        }

        return (rows, warnings, isWrong);
    }
}
