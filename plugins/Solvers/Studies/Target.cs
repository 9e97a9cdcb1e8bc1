namespace ReliabilityFramework.Solvers.Studies;

/// <summary>Brackets the target, and closes in by false position on beta, with the Illinois rule. Beta is nearly linear in most constants.</summary>
[Extension("target", "Finds the value of a constant at which an event has a stated probability.")]
[Solver(SolverKind.Study, Questions.Event)]
internal sealed class Target : RepeatingSolver, IValidatable
{
    private const int MostRepeats = 60;
    private const int MostWidenings = 24;

    /// <summary>The relative error in probability that is aimed at. With sampling, one within the interval is accepted too.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The widest interval of the probability that still places the value, in parts of the target.</summary>
    private const double WidestInterval = 0.5;

    [Input("The constant to find")]
    public required string Vary { get; set; }

    [Input("The probability that it should give", Above = 0, Below = 1)]
    public required double Probability { get; set; }

    [Input("Two values between which it lies; if absent, it is sought by halving and doubling its present value")]
    public IReadOnlyList<double>? Between { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if (Between is not null && !(Between is [var from, var to] && double.IsFinite(from - to) && from != to))
        {
            mistakes.Add("'between' must be two different numbers, [from, to].", nameof(Between));
        }
    }

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        if (question.Event is null)
        {
            mistakes.Add("'target' needs an 'event'. For the value of a response at a probability, give any solver 'probabilities'.");
        }
        else if (Between is null && question.Constants.GetValueOrDefault(Vary) == 0)
        {
            mistakes.Add($"'{Vary}' has no value other than 0 to start from. Give 'between'.", nameof(Vary));
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        var trials = new List<Trial>();
        var (a, b) = (Try(Starts(analysis)[0]), Try(Starts(analysis)[1]));
        while (Between is null && a.Miss * b.Miss > 0 && trials.Count < MostWidenings)
        {
            // Where the two tell nothing apart, it widens to each side in turn.
            var goesDown = a.Miss == b.Miss ? trials.Count % 2 == 0 : Math.Abs(a.Miss) < Math.Abs(b.Miss);
            (a, b) = goesDown ? (Try(a.Value / 2), a.Miss == b.Miss ? b : a) : (a.Miss == b.Miss ? a : b, Try(b.Value * 2));
        }

        var isBracketed = a.Miss * b.Miss <= 0;
        for (var weight = 1.0; isBracketed && trials.Count < MostRepeats && !trials.Exists(IsHit) && !IsNarrow(a, b);)
        {
            var part = double.IsFinite(a.Miss - b.Miss) ? b.Miss / (b.Miss - weight * a.Miss) : 0.5;
            var next = Try(a.Value * b.Value > 0 ? b.Value * Math.Pow(a.Value / b.Value, part) : double.Lerp(b.Value, a.Value, part));
            (a, b, weight) = next.Miss * b.Miss < 0 ? (b, next, 1) : (a, next, weight / 2);
            isBracketed = !double.IsNaN(next.Miss);
        }

        return Conclude(trials, isBracketed);

        Trial Try(double value)
        {
            var result = Repeat(analysis, new Dictionary<string, double> { [Vary] = value }).Result;
            trials.Add(new(value, result, StandardNormal.Quantile(result.Probability ?? double.NaN) - StandardNormal.Quantile(Probability)));
            analysis.Report(new() { Status = AnalysisStatus.NotConverged, Tables = History(trials) });
            return trials[^1];
        }
    }

    protected override IEnumerable<IReadOnlyDictionary<string, double>> Extremes(IQuestion question) =>
        Starts(question).Take(Between is null ? 1 : 2).Select(value => new Dictionary<string, double> { [Vary] = value });

    private static bool IsNarrow(Trial a, Trial b) => Math.Abs(a.Value - b.Value) <= 1e-9 * Math.Abs(a.Value);

    private IReadOnlyList<double> Starts(IQuestion question) =>
        Between ?? [question.Constants.GetValueOrDefault(Vary, 1), 1.25 * question.Constants.GetValueOrDefault(Vary, 1)];

    private bool IsHit(Trial trial)
    {
        var noise = trial.Result is { Status: AnalysisStatus.Converged, Interval: var (lower, upper) } ? (upper - lower) / 4 : 0;
        return Math.Abs((trial.Result.Probability ?? double.NaN) - Probability) <= Math.Max(Tolerance * Math.Min(Probability, 1 - Probability), noise);
    }

    private AnalysisResult Conclude(List<Trial> trials, bool isBracketed)
    {
        var known = trials.FindAll(trial => !double.IsNaN(trial.Miss));
        if (trials.Find(IsHit) is { } hit)
        {
            var tables = hit.Result.Tables.Where(table => table.Key != "convergence").Concat(History(trials)).DistinctBy(table => table.Key);
            var found = hit.Result with { Headline = Vary, Values = ValuesOf(hit, known), Tables = tables.ToDictionary(), FailedBounds = null };
            return hit.Result.Interval is var (lower, upper) && upper - lower > WidestInterval * Math.Min(Probability, 1 - Probability)
                ? found with { Status = AnalysisStatus.NotConverged, Warnings = [$"Too few samples fail to place '{Vary}'. Take more.", .. found.Warnings] }
                : found;
        }

        var reason = trials.Find(trial => double.IsNaN(trial.Miss)) is { } failed
            ? $"There is no probability at {Vary} = {failed.Value:G6}: {string.Join(' ', failed.Result.Warnings.Take(1))} Narrow 'between'."
            : trials[^1].Result is { Status: not AnalysisStatus.Converged, Warnings: [var doubt, ..] } && isBracketed
                ? $"The search could not close in, because the repeat at {Vary} = {trials[^1].Value:G6} did not converge: {doubt}"
            : isBracketed ? $"The probability jumps past the target near {Vary} = {trials[^1].Value:G6}. If it is sampled, take more samples."
            : $"From {Vary} = {known.Min(trial => trial.Value):G6} to {known.Max(trial => trial.Value):G6}, the probabilities found lie between "
                + $"{known.Min(trial => trial.Result.Probability):G3} and {known.Max(trial => trial.Result.Probability):G3}. "
                + "Give a 'between' that holds the target.";
        return new() { Status = AnalysisStatus.NotConverged, Tables = History(trials), Warnings = [reason] };
    }

    /// <summary>The value's own interval follows from the probability's, by the slope of beta towards a trial that is clearly apart.</summary>
    private Dictionary<string, double> ValuesOf(Trial hit, List<Trial> known)
    {
        var values = new Dictionary<string, double> { [Vary] = hit.Value, ["targetProbability"] = Probability };
        var (lower, upper) = hit.Result.Interval ?? default;
        var noise = StandardNormal.Quantile(upper) - StandardNormal.Quantile(lower);
        var apart = known.Where(trial => Math.Abs(trial.Miss - hit.Miss) is > 0 and < 40).OrderBy(trial => Math.Abs(trial.Miss - hit.Miss)).ToList();
        if (lower < upper && (apart.Find(trial => Math.Abs(trial.Miss - hit.Miss) > 3 * noise) ?? apart.LastOrDefault()) is { } other)
        {
            var slope = (other.Value - hit.Value) / (other.Miss - hit.Miss);
            var ends = new[] { lower, upper }.Select(end => hit.Value - slope * (StandardNormal.Quantile(end) - StandardNormal.Quantile(Probability))).ToList();
            (values[$"{Vary}.lower"], values[$"{Vary}.upper"]) = (ends.Min(), ends.Max());
        }

        return values;
    }

    private Dictionary<string, ResultTable> History(List<Trial> trials) => new()
    {
        ["search"] = new(
            [Vary, "probability"], [.. trials.OrderBy(trial => trial.Value).Select(trial => new[] { trial.Value, trial.Result.Probability ?? double.NaN })])
        {
            Caption = "The values that were tried",
            Plot = new(PlotKind.Line, Vary, "probability"),
        },
    };

    /// <summary><c>Miss</c> is the target's beta less this one's.</summary>
    private sealed record Trial(double Value, AnalysisResult Result, double Miss);
}
