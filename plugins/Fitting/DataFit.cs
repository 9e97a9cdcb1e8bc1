using ReliabilityFramework.Fitting.Families;
using ReliabilityFramework.Fitting.Methods;

namespace ReliabilityFramework.Fitting;

/// <summary>The data and the choices of a fit, and what makes one impossible.</summary>
internal abstract class DataFit : IValidatable
{
    [Input("The family; weibull3 has a location too, and gumbel is that of maxima")]
    public required Family Family { get; set; }

    [Input("The values, such as lives or strengths")]
    public required IReadOnlyList<double> Data { get; set; }

    [Input("For each value: 0 a failure, 1 a survivor, −1 a failure at some time before", Minimum = -1, Maximum = 1)]
    public IReadOnlyList<double>? Censored { get; set; }

    [Input("For each value, the upper end of the range in which the failure lies; the value itself if it is exact")]
    public IReadOnlyList<double>? Upper { get; set; }

    [Input("How to fit; the last three assume a Weibull's 'shape'")]
    public Method Method { get; set; }

    [Input("The Weibull shape to assume", Above = 0, Maximum = 1000)]
    public double? Shape { get; set; }

    [Input("The confidence of Weibayes's lower bound, where nothing has failed", Above = 0, Below = 1)]
    public double Confidence { get; set; } = 0.95;

    protected Estimator Estimator => new(Family, Method, Shape ?? 1, Confidence);

    protected List<Observation> Observations =>
    [
        .. Data.Select((value, row) => Censored?[row] switch
        {
            1 => new Observation(value, double.PositiveInfinity),
            -1 => new(double.NegativeInfinity, value),
            _ => new(value, Upper?[row] ?? value),
        }),
    ];

    public void Validate(IMistakes mistakes)
    {
        if (Data.Concat(Censored ?? []).Concat(Upper ?? []).Append(Shape ?? 1).Any(value => !double.IsFinite(value)))
        {
            mistakes.Add("the data of a fit must be finite constants.", nameof(Data));
        }
        else if ((TableMistake() ?? ChoiceMistake() ?? DataMistake(Observations)) is { } mistake)
        {
            mistakes.Add(mistake, nameof(Data));
        }
        else
        {
            WarnOfFit(mistakes);
        }
    }

    /// <summary>For sound data: says what is doubtful in their fit, where no result will.</summary>
    protected virtual void WarnOfFit(IMistakes mistakes)
    {
    }

    private string? TableMistake()
    {
        if ((Censored?.Count ?? Data.Count) != Data.Count || (Upper?.Count ?? Data.Count) != Data.Count)
        {
            return $"there are {Data.Count} values, and 'censored' and 'upper' need one entry for each. Fill the empty cells.";
        }

        var family = Family.ToString().ToLowerInvariant();
        return Data.Select((value, row) => (value, Censored?[row], Upper?[row]) switch
        {
            (_, not (null or 0 or 1 or -1), _) => $"entry {row + 1} of 'censored' must be 0, 1 or -1.",
            (_, null or 0, { } upper) when upper < value => $"the upper end of value {row + 1}, {upper}, is below the value, {value}.",
            (_, not 1, _) when new Curve(Family).IsLogarithmic && value == 0 && (Upper?[row] ?? 0) == 0 || new Curve(Family).IsLogarithmic && value < 0 =>
                $"value {row + 1} is {value}, and a {family} variable is positive. Mend it if it is a life; otherwise use normal or gumbel.",
            ( < 0, 1, _) when new Curve(Family).IsLogarithmic => $"value {row + 1} is {value}, and a survivor's age cannot be negative. Mend it.",
            _ => null,
        }).FirstOrDefault(mistake => mistake is not null);
    }

    private string? ChoiceMistake() => Estimator.AssumesShape
        ? Shape is null || Family != Family.Weibull ? "this method needs the family weibull, and a 'shape' to assume, such as 4 for aluminium." : null
        : Shape is not null ? "a 'shape' is for the methods weibayes, mean-life and first-failure. Choose one as 'method', or leave the shape out." : null;

    private string? DataMistake(List<Observation> data)
    {
        const string Instead = "With a Weibull 'shape' that you assume, the method weibayes gives a scale.";
        var failures = data.FindAll(unit => !unit.HasSurvived);
        var needed = new Curve(Family).Parameters.Count + (Family == Family.Weibull3 ? 2 : 0);
        return Method switch
        {
            _ when data.Count == 0 => "there are no values under this heading.",
            not Method.Likelihood when !failures.TrueForAll(unit => unit.IsExact) => "only the method likelihood can use a failure whose value is not exact.",
            Method.Weibayes => data.Exists(unit => unit.Low > 0) ? null : "no unit has any age.",
            _ when failures.Count == 0 => $"nothing has failed, so there is nothing to fit. {Instead} It is a lower bound.",
            Method.MeanLife => failures.Count < data.Count ? "the method mean-life cannot use survivors. Use weibayes." : null,
            Method.FirstFailure => failures.Count > 1 ? "the method first-failure is for one failure among survivors. Use weibayes." : null,
            _ when failures.Count < needed => $"this family needs at least {needed} failures, and there are {failures.Count}. {Instead}",
            _ when (Method == Method.Likelihood ? data : failures).DistinctBy(unit => unit.Typical).Count() == 1 =>
                $"all values are equal, so they show no scatter. Make it a constant. {Instead}",
            _ when Estimator.Fit(data) is null => Family == Family.Weibull3
                ? "the best location is the first failure itself, where the fit has no meaning. Use weibull."
                : $"these data do not fix the scatter, because the likelihood has no maximum. {Instead}",
            _ => null,
        };
    }
}
