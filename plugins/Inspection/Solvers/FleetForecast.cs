using ReliabilityFramework.Inspection.Risk;

namespace ReliabilityFramework.Inspection.Solvers;

/// <summary>AFRL-RQ-WP-TR-2013-0132, section 5.3. Each detail can fail once, and independently of the others.</summary>
[Extension("fleet-forecast", "Expected failures by tail number and period, the rework limit, and each aircraft's single-flight risk.")]
[Solver(SolverKind.Application, Questions.Response | Questions.OwnInputs)]
internal sealed class FleetForecast : ICalculation, IValidatable
{
    private const int Steps = 200;

    [Input("The distribution of one detail's life; in its place, the 'response' may be a damage model's life")]
    public IDistribution? Life { get; set; }

    [Input("Each aircraft's age now, in the unit of the life", Minimum = 0, Below = double.PositiveInfinity)]
    public required IReadOnlyList<double> Ages { get; set; }

    [Input("Each aircraft's tail number; 1, 2, 3 and so on if absent")]
    public IReadOnlyList<string>? Tails { get; set; }

    [Input("The age gained in one period: one value for all aircraft, or one for each", Minimum = 0, Below = double.PositiveInfinity)]
    public required IReadOnlyList<double> Usage { get; set; }

    [Input("The periods to forecast", Minimum = 1, Maximum = 10_000)]
    public int Periods { get; set; } = 12;

    [Input("The like details on each aircraft", Minimum = 1)]
    public int Details { get; set; } = 1;

    [Input("The expected failures in the fleet that set the rework limit", Above = 0)]
    public double Allowed { get; set; } = 0.5;

    [Input("The age gained in one flight", Above = 0, Below = double.PositiveInfinity)]
    public double FlightLength { get; set; } = 1;

    [Input("The limits of risk")]
    public Criteria Criteria { get; set; } = new();

    public void Validate(IMistakes mistakes)
    {
        if (Ages.Count == 0 || (Usage.Count != 1 && Usage.Count != Ages.Count) || (Tails?.Count ?? Ages.Count) != Ages.Count)
        {
            mistakes.Add($"there are {Ages.Count} ages. Give at least one, as many 'tails' if any, and one 'usage' or as many.", nameof(Ages));
        }
    }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (Life is null)
        {
            ServiceSolver.RequireDamageModel(question, mistakes);
        }
        else if (question.Event is not null || question.Model is not null || question.Space.Axes.Count > 0)
        {
            mistakes.Add("give either a 'life' or a 'response', and no 'event'.", nameof(Life));
        }
        else if (question.Subject is not null)
        {
            mistakes.Warn("this forecast is of its 'life', and not of its 'response'. Remove that.", nameof(Life));
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        if (Life is { } life)
        {
            var law = new LifeLaw(life.Cdf, life.Survival, age => life.Density(age) / life.Survival(age), double.PositiveInfinity);
            return Forecast(law, new() { Status = AnalysisStatus.Converged }, peakCov: 0);
        }

        var until = Math.Max(FlightLength, Ages.Select((_, aircraft) => AgeOf(aircraft, Periods)).Max());
        var (curve, answer) = RiskOverTime.Follow(analysis, new(analysis.Model, until, Steps, FlightLength, Finds.Retire));
        double Cdf(double age) => Interpolation.Geometric(curve.Service.Times, curve.Probability, age);
        var lost = curve.Service.Visits.Count > 0 ? ["The figures are for each detail that has not failed, whether or not it was rejected."]
            : Array.Empty<string>();
        var sampled = new LifeLaw(Cdf, age => 1 - Cdf(age), age => Interpolation.Geometric(curve.Service.Times, curve.Sfpof, age) / FlightLength, until);
        var peakCov = curve.Sfpof.Max() is > 0 and var peak ? answer.Values[RiskOverTime.PeakError] / peak : 0;
        return Forecast(sampled, answer with { Probability = null, Interval = null, Notes = lost }, peakCov);
    }

    private double AgeOf(int aircraft, int period) => Ages[aircraft] + period * Usage[Usage.Count == 1 ? 0 : aircraft];

    /// <param name="law">One detail's life.</param>
    /// <param name="answer">The result so far.</param>
    /// <param name="peakCov">The coefficient of variation of the law's highest hazard, if it is sampled.</param>
    private AnalysisResult Forecast(LifeLaw law, AnalysisResult answer, double peakCov)
    {
        var fleet = Enumerable.Range(0, Ages.Count).ToList();
        if (fleet.FindIndex(aircraft => !(law.Survival(AgeOf(aircraft, 0)) > 0)) is >= 0 and var impossible)
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = [$"By this life, no detail survives to the age {Ages[impossible]}. Check the units."] };
        }

        var periods = Enumerable.Range(1, Periods).Select(period => new[]
        {
            period,
            fleet.Sum(aircraft => New(aircraft, period) - New(aircraft, period - 1)),
            fleet.Sum(aircraft => New(aircraft, period)),
            Details * fleet.Sum(aircraft => law.Cdf(AgeOf(aircraft, period))),
        });
        var tails = fleet.OrderByDescending(aircraft => New(aircraft, Periods)).ToList();
        var peak = fleet.Max(aircraft => Enumerable.Range(0, Periods + 1).Max(period => Sfpof(aircraft, period)));
        var values = new Dictionary<string, double>
        {
            ["newFailures"] = fleet.Sum(aircraft => New(aircraft, Periods)),
            ["expectedSoFar"] = Details * Ages.Sum(age => law.Cdf(age)),
            ["reworkLimit"] = law.AgeAt(law.Cdf, Allowed / (Details * Ages.Count)),
            ["peakSfpof"] = peak,
            ["riskIndex"] = Criteria.Index(peak),
            ["acceptableUntil"] = law.AgeAt(age => PerFlight(law.Hazard(age)), Criteria.Acceptable),
            ["unacceptableFrom"] = law.AgeAt(age => PerFlight(law.Hazard(age)), Criteria.Unacceptable),
        };
        var tables = new Dictionary<string, ResultTable>
        {
            ["periods"] = new(["period", "inPeriod", "newFailures", "sinceNew"], [.. periods])
            {
                Caption = "The failures to expect in the fleet, up to the end of each period",
                Plot = new(PlotKind.Line, "period", "newFailures"),
            },
            ["aircraft"] = new(["age", "newFailures", "sfpof", "sfpofAtEnd", "riskIndex"], [.. tails.Select(Row)])
            {
                Caption = "The failures to expect in each aircraft",
                Labels = tails.ConvertAll(aircraft => Tails?[aircraft] ?? $"{aircraft + 1}"),
                Plot = new(PlotKind.Bars, null, "newFailures"),
            },
        };
        string[] beyond = double.IsNaN(values["reworkLimit"]) ? ["The rework limit lies beyond the ages of this forecast."] : [];
        return answer with
        {
            Headline = "newFailures",
            Values = values.Where(value => !double.IsNaN(value.Value)).ToDictionary(),
            Tables = tables,
            Conclusion = Criteria.Verdict(peak, Replicates.StudentT * peakCov * peak),
            Notes = ["'newFailures' are those to come, given that no detail has failed yet.", .. beyond, .. answer.Notes],
        };

        double New(int aircraft, int period) => Details * law.Between(Ages[aircraft], AgeOf(aircraft, period)) / law.Survival(Ages[aircraft]);

        // The risk of the aircraft, with all its details.
        double PerFlight(double hazard) => double.IsNaN(hazard) ? 1 : -Elementary.Expm1(-Details * FlightLength * hazard);

        double Sfpof(int aircraft, int period) => PerFlight(law.Hazard(Math.Max(AgeOf(aircraft, period), FlightLength / 2)));

        double[] Row(int aircraft) =>
            [Ages[aircraft], New(aircraft, Periods), Sfpof(aircraft, 0), Sfpof(aircraft, Periods), Criteria.Index(Sfpof(aircraft, Periods))];
    }

    /// <summary>A life's distribution, known up to the age <c>Reach</c>.</summary>
    private sealed record LifeLaw(Func<double, double> Cdf, Func<double, double> Survival, Func<double, double> Hazard, double Reach)
    {
        public double Between(double from, double to) => Cdf(from) < 0.5 ? Cdf(to) - Cdf(from) : Survival(from) - Survival(to);

        /// <summary>The first age at which a function passes a level; NaN if it does not within reach.</summary>
        public double AgeAt(Func<double, double> function, double level)
        {
            var ages = Enumerable.Range(0, 5000).Select(step => Math.Min(1e-6 * Math.Pow(1.01, step), Reach));
            var above = ages.FirstOrDefault(age => function(age) > level, double.NaN);
            return above <= 1e-6 ? 0 : double.IsNaN(above) ? above : Roots.Find((_, age) => function(age) - level, 0, above / 1.0101, above);
        }
    }
}
