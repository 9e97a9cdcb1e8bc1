using ReliabilityFramework.Inspection.Risk;
using ReliabilityFramework.Inspection.Sampling;
using ReliabilityFramework.Inspection.Solvers;

namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>
/// Zone i expects λᵢ anomalies, each of which breaks the disk with the probability pᵢ, so P = 1 − exp(−Σ λᵢ pᵢ). Each zone is the problem
/// with other constants. After a first sample in each, the further samples are shared out by the allocation.
/// </summary>
[Extension("rotor", "The risk of a rotor disk from material anomalies, by zones, as in FAA AC 33.14-1.")]
internal sealed class Rotor : ServiceSolver
{
    private const int FirstSamples = 1024;
    private const double DefaultCov = 0.005;
    private const long MostSamples = 20_000_000;
    private const string NoSkins =
        "All zones come from 'elements', which know no free surface. A crack grows faster there, so give the skins as 'zones'.";

    [Input("Zones, one by one")]
    public IReadOnlyList<Zone> Zones { get; set; } = [];

    [Input("Zones, as the rows of a table")]
    public ZoneTable? Table { get; set; }

    [Input("Zones, from an FE result")]
    public ElementZones? Elements { get; set; }

    [Input("How samples are shared among the zones")]
    public Allocation Allocation { get; set; }

    [Input("The design target risk, for each flight", Above = 0, Below = 1)]
    public double TargetRisk { get; set; } = 1e-9;

    private List<Zone> All => [.. Zones, .. Table?.Zones ?? [], .. Elements?.Zones ?? []];

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        if (All.Count == 0 || Finds is Finds.NoFind or Finds.Replace)
        {
            mistakes.Add("a rotor needs 'zones', a 'table' or 'elements' in tension, and 'finds' at \"retire\" or \"none\".");
        }

        foreach (var zone in All.Select(zone => question.Given(zone.Constants)))
        {
            base.Check(zone, mistakes);
            if (Anomalies(zone).Count != 1)
            {
                mistakes.Add($"each zone's life must depend on one variable of the distribution 'anomaly', and here there are {Anomalies(zone).Count}.");
            }
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        // Each zone has random numbers of its own, so that their errors are independent.
        var zones = new List<ZoneSample>();
        foreach (var (index, zone) in All.Index())
        {
            var question = analysis.Given(zone.Constants).With(new() { Seed = analysis.Options.Seed ^ ((long)index << 32) });
            var expected = zone.Amount * Anomalies(question)[0].Rate;
            zones.Add(new(zone.Name ?? $"zone {index + 1}", expected, new(analysis, question, ServiceOf(question)), Until));
        }

        var target = analysis.Options.TargetCov ?? (analysis.Options.Samples is null ? DefaultCov : 0.1);
        var counts = zones.ConvertAll(_ => 0.0).ToArray();
        for (var total = analysis.Options.Samples ?? 2L * FirstSamples * zones.Count; ; total *= 2)
        {
            foreach (var (zone, count) in zones.Zip(counts))
            {
                zone.Grow(Math.Max(FirstSamples, (long)count));
            }

            var result = Describe(zones, target);
            var isShared = counts.Sum() > 0;
            if (analysis.Options.Samples is null ? result.Status == AnalysisStatus.Converged || total > MostSamples : isShared)
            {
                return result with { Warnings = [.. result.Warnings, .. MissedAnomalies(analysis, zones)] };
            }

            analysis.Report(result);
            counts = Allocation.Share(total, zones.Select(zone => (zone.Risk, zone.Error * Math.Sqrt(zone.PartSample.Count))));
        }
    }

    private static List<Anomaly> Anomalies(IQuestion zone) => [.. zone.Space.Axes.Select((_, axis) => zone.Space.DistributionOf(axis)).OfType<Anomaly>()];

    private static double AtLeastOne(double expected) => -Elementary.Expm1(-expected);

    /// <summary>
    /// With scatter or inspections, the smallest anomaly breaks only some disks. If it does so nearly as often as any, the smaller
    /// ones, which are more numerous, would add much to the risk. That is tried in the zone of the most risk.
    /// </summary>
    private string[] MissedAnomalies(IAnalysis analysis, List<ZoneSample> zones)
    {
        const double MostOfMean = 0.25;
        var (index, worst) = zones.Index().MaxBy(zone => zone.Item.Risk);

        // A budget that ran out here would cost the answer itself.
        if (!(worst.Risk > 0) || zones.Exists(zone => zone.IsAlwaysBroken) || analysis.Options.MaxEvaluations is not null)
        {
            return [];
        }

        var zone = analysis.Given(All[index].Constants);
        var variable = zone.Space.Axes.Where((_, axis) => zone.Space.DistributionOf(axis) is Anomaly).Single().Name;
        var question = zone.Given(new Dictionary<string, double> { [variable] = Anomalies(zone)[0].Least });
        var smallest = new ZoneSample(worst.Name, worst.Expected, new(analysis, question, ServiceOf(question)), Until);
        smallest.Grow(FirstSamples);
        return smallest.Risk > MostOfMean * worst.Risk
            ? [$"In '{worst.Name}' the smallest anomaly breaks the disk {smallest.Risk / worst.Risk:0.##} times as often as any, "
                + "so smaller ones are missed. Lower its 'smallest'."]
            : [];
    }

    private AnalysisResult Describe(List<ZoneSample> zones, double target)
    {
        var (risk, error) = (zones.Sum(zone => zone.Risk), Math.Sqrt(zones.Sum(zone => zone.Error * zone.Error)));
        var perFlight = AtLeastOne(risk) * FlightLength / Until;
        var doubt = risk == 0 ? "No anomaly was seen to break the disk, which does not show that none can."
            : error > target * risk ? $"The coefficient of variation is {error / risk:G2}, not {target}. Raise 'samples' or 'targetCov'."
            : zones.Select(zone => zone.PartSample.DoubtAbout(risk / zone.Expected)).FirstOrDefault(lost => lost is not null);
        var verdict = (perFlight - TargetRisk) switch
        {
            var excess when Math.Abs(excess) < Replicates.StudentT * error * FlightLength / Until => $"too close to the target of {TargetRisk:0.##e0} to tell",
            <= 0 => $"within the target of {TargetRisk:0.##e0}",
            _ => $"ABOVE the target of {TargetRisk:0.##e0}",
        };
        var byRisk = zones.OrderByDescending(zone => zone.Risk).ToList();
        var rows = byRisk.Select(zone => new[] { zone.Risk / risk, zone.Risk, zone.Expected, zone.Risk / zone.Expected, zone.PartSample.Count });
        var curve = Enumerable.Range(1, Steps).Select(step => Until * step / Steps)
            .Select(time => new[] { time, AtLeastOne(zones.Sum(zone => zone.RiskAt(time))), TargetRisk * time / FlightLength });
        var truncated = zones.Where(zone => zone.IsAlwaysBroken).Select(zone => zone.Name).Take(1);
        return new()
        {
            Status = doubt is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = AtLeastOne(risk),
            Interval = risk > 0 ? new(AtLeastOne(Math.Max(0, risk - Replicates.StudentT * error)), AtLeastOne(risk + Replicates.StudentT * error)) : null,
            FailedBounds = new(AtLeastOne(Math.Max(0, risk - zones.Sum(zone => zone.Expected * zone.Curve?.Unknown ?? 0))), AtLeastOne(risk)),
            Values = new Dictionary<string, double> { ["perFlight"] = perFlight, ["overTarget"] = perFlight / TargetRisk },
            Tables = new Dictionary<string, ResultTable>
            {
                ["zones"] = new(["share", "risk", "anomalies", "ifAnomaly", "samples"], [.. rows])
                {
                    Caption = "Each zone's part of the risk",
                    Labels = byRisk.ConvertAll(zone => zone.Name),
                    Plot = new(PlotKind.Bars, null, "share"),
                },
                ["risk"] = new(["time", "probability", "target"], [.. curve])
                {
                    Caption = "The probability that the disk has broken, beside the design target",
                    Plot = new(PlotKind.Risk, "time", "probability") { With = ["target"] },
                },
            },
            Conclusion = $"The risk for each flight is {perFlight:0.##e0}, {verdict}.",
            Notes = Zones.Count == 0 && Table is null ? [NoSkins] : [],
            Warnings =
            [
                .. new[] { doubt }.OfType<string>(),
                .. zones.Select(zone => zone.Curve?.Service.LoadWarning).OfType<string>().Distinct(),
                .. truncated.Select(name => $"In '{name}' even the smallest anomaly breaks the disk, so smaller ones are missed. Lower its 'smallest'."),
            ],
        };
    }

    /// <summary>One zone's parts, each with an anomaly. <c>Expected</c> is the number of anomalies in the zone.</summary>
    private sealed class ZoneSample(string name, double expected, PartSample parts, double until)
    {
        private long wanted;

        public string Name => name;

        public double Expected => expected;

        public PartSample PartSample => parts;

        public RiskCurve? Curve { get; private set; }

        public double Risk => RiskAt(until);

        public bool IsAlwaysBroken => Risk > 0.9 * Expected;

        public double Error { get; private set; }

        public double RiskAt(double time) => Curve is null ? 0 : Expected * Interpolation.Geometric(Curve.Service.Times, Curve.Probability, time);

        public void Grow(long count)
        {
            if (count > wanted)
            {
                wanted = count;
                parts.Grow(count);
                Curve = parts.Curve;
                Error = Expected * parts.Error(curve => curve.Probability[^1]);
            }
        }
    }
}
