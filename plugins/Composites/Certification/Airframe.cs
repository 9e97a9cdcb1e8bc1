namespace ReliabilityFramework.Composites.Certification;

/// <summary>
/// The Northrop Grumman model (DOT/FAA/AR-99/2, chapter 5). The original samples gusts, damage, temperature and moisture. Here each is
/// summed over: the damage types from the most severe, each governing if it occurs and no worse one does.
/// </summary>
[Extension(
    "composite-airframe", "A composite airframe's risk for each flight, from loads, gusts, defects, damage, moisture and temperature, with no sampling.")]
[Solver(SolverKind.Application, Questions.OwnInputs)]
internal sealed class Airframe : FlightRisk, ICalculation, IValidatable
{
    private const int AgeNodes = 6;

    [Input("The distribution of a flight's largest load factor")]
    public required IDistribution Load { get; set; }

    [Input("The load factor at limit load", Above = 0)]
    public required double LimitLoad { get; set; }

    [Input("The design factor from limit to ultimate load", Above = 0)]
    public double DesignFactor { get; set; } = 1.5;

    [Input("The multiple of limit load at which the load is truncated. It can govern the risk; none if absent", Above = 0)]
    public double Cutoff { get; set; } = double.PositiveInfinity;

    [Input("Gusts")]
    public Gust? Gust { get; set; }

    [Input("The modes of failure, each by a name")]
    public required IReadOnlyDictionary<string, Mode> Modes { get; set; }

    [Input("The locations, each by a name")]
    public required IReadOnlyDictionary<string, Location> Locations { get; set; }

    [Input("For each kind of manufacturing defect, its rate in a unit of area", Minimum = 0)]
    public IReadOnlyDictionary<string, double> Defects { get; set; } = new Dictionary<string, double>();

    [Input("For each kind of service damage, its rate in a unit of area and a flight hour", Minimum = 0)]
    public IReadOnlyDictionary<string, double> Damage { get; set; } = new Dictionary<string, double>();

    [Input("The age in flight hours, or two between which the risk is averaged; needed with damage or moisture", Minimum = 0, Below = double.PositiveInfinity)]
    public IReadOnlyList<double>? Ages { get; set; }

    [Input("The temperatures that occur")]
    public IReadOnlyList<double> Temperatures { get; set; } = [];

    [Input("The time spent at each", Minimum = 0)]
    public IReadOnlyList<double> Times { get; set; } = [];

    [Input("The moisture; dry if absent")]
    public Moisture? Moisture { get; set; }

    public void Validate(IMistakes mistakes) => AirframeRules.Validate(this, mistakes);

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Subject is not null)
        {
            mistakes.Add("'composite-airframe' works from its own inputs, and takes no 'event' or 'response'.");
        }

        var highest = Cutoff * LimitLoad;
        var least = Load.LowerQuantile(0.01) + (Gust?.Shifts.Where(gust => gust.Weight > 0).Max(gust => gust.Shift) ?? 0);
        if (highest < least)
        {
            mistakes.Add(
                $"'cutoff' truncates the load at {highest:G4} g, but 99 % of flights{(Gust is null ? "" : " with a gust")} exceed {least:G4} g. "
                + "It is a multiple of 'limitLoad', and is usually 1.5.",
                nameof(Cutoff));
        }
    }

    /// <summary>A cutoff can govern the risk, so the result says what it would be without one.</summary>
    public AnalysisResult Solve(IAnalysis analysis)
    {
        const double LeastEffect = 1.5;
        var result = Solve(analysis, Cutoff);
        if (double.IsInfinity(Cutoff))
        {
            return result;
        }

        var uncut = Solve(analysis, double.PositiveInfinity);
        var effect = $"Without the 'cutoff' the risk would be {uncut.Probability:0.##e0}";
        if (result.Values[OverTarget] <= 1 && uncut.Values[OverTarget] > 1)
        {
            return result with { Conclusion = $"{result.Conclusion} {effect}, which is ABOVE them, so justify the cutoff." };
        }

        return uncut.Probability > LeastEffect * result.Probability ? result with { Notes = [.. result.Notes, $"{effect}."] } : result;
    }

    private AnalysisResult Solve(IAnalysis analysis, double cutoff)
    {
        List<(double, double)> gusts = [.. Gust?.Shifts ?? [(0, 1)]];
        var overlaps = Modes.ToDictionary(mode => mode.Key, mode => new Overlap(Load, mode.Value.Strength, gusts, cutoff * LimitLoad));
        var ages = Ages ?? [0];
        var byAge = Nodes.Over(ages[0], ages[^1], AgeNodes).Select(age => (age.At, age.Weight, Risks: At(age.At))).ToList();
        var risks = byAge[0].Risks.Select((risk, i) => risk with { Probability = byAge.Sum(age => age.Weight * age.Risks[i].Probability) }).ToList();
        var tables = new Dictionary<string, ResultTable>
        {
            ["locations"] = Table(risks, "location", risk => risk.Location),
            ["modes"] = Table(risks, "mode of failure", risk => risk.Mode),
            ["components"] = Table(risks, "component", risk => Locations[risk.Location].Component),
            ["ages"] = new(["age", "probability"], [.. byAge.OrderBy(age => age.At).Select(age => new[] { age.At, InSeries(age.Risks) })])
            {
                Caption = "The risk for each flight against the age, in flight hours",
                Plot = new(PlotKind.Line, "age", "probability"),
            },
        };
        var result = new AnalysisResult
        {
            Status = AnalysisStatus.Converged,
            Probability = InSeries(risks),
            Tables = tables.Where(table => table.Value.Rows.Count > 1).ToDictionary(),
            Notes = ["Locations and modes are taken as independent, which errs on the safe side. There is no inspection or repair in this model."],
        };
        return Beside(result, Math.Abs(ages[^1] - ages[0]));

        List<Risk> At(double age)
        {
            analysis.Cancellation.ThrowIfCancellationRequested();
            return [.. from place in Locations from margin in place.Value.Margins
                       select new Risk(place.Key, margin.Key, RiskOf(place.Value, Modes[margin.Key], margin.Value, age, overlaps[margin.Key]))];
        }
    }

    private static double InSeries(IEnumerable<Risk> risks) =>
        Math.Abs(Elementary.Expm1(risks.Sum(risk => Elementary.Log1p(-Math.Min(risk.Probability, 1)))));

    private static ResultTable Table(List<Risk> risks, string part, Func<Risk, string> group)
    {
        var rows = risks.GroupBy(group).Select(same => (same.Key, Probability: InSeries(same))).OrderByDescending(row => row.Probability).ToList();
        return new(["probability"], [.. rows.Select(row => new[] { row.Probability })])
        {
            Caption = $"The risk for each flight, by {part}",
            Labels = rows.ConvertAll(row => row.Key),
            Plot = new(PlotKind.Bars, null, "probability"),
        };
    }

    private double RiskOf(Location place, Mode mode, double margin, double age, Overlap overlap)
    {
        var stressPerG = mode.Allowable / (DesignFactor * (1 + margin) * LimitLoad);
        var damages = Knockdowns(place, mode, age).ToList();
        var moistures = Moisture?.At(age, place.Thickness ?? 0).ToList() ?? [(0, 1)];
        var terms = from climate in Times.Count == 0 ? [(0.0, 1.0)] : Temperatures.Zip(Times, (temperature, time) => (temperature, time / Times.Sum()))
                    let dry = Mode.Along(mode.Temperatures, mode.Dry, climate.Item1)
                    let wet = Mode.Along(mode.Temperatures, mode.Wet ?? mode.Dry, climate.Item1)
                    let stress = stressPerG * Mode.Along(mode.Temperatures, mode.Thermal, climate.Item1)
                    from moisture in moistures
                    from damage in damages
                    select climate.Item2 * moisture.Weight * damage.Weight * overlap.At(
                        stress / (place.Bearing * double.Lerp(dry, wet, moisture.At) * damage.Factor));
        return terms.Sum();
    }

    /// <summary>Only the worst damage counts. Factors are never multiplied.</summary>
    private IEnumerable<(double Factor, double Weight)> Knockdowns(Location place, Mode mode, double age)
    {
        var none = 1.0;
        foreach (var (kind, factor) in mode.Factors.OrderBy(entry => entry.Value))
        {
            var expected = place.Area * (Defects.TryGetValue(kind, out var rate) ? rate : Damage[kind] * age);
            yield return (factor, none * -Elementary.Expm1(-expected));
            none *= Math.Exp(-expected);
        }

        yield return (1, none);
    }

    private sealed record Risk(string Location, string Mode, double Probability);
}
