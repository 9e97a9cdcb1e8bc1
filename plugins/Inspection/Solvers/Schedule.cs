using ReliabilityFramework.Inspection.Parts;
using ReliabilityFramework.Inspection.Risk;
using ReliabilityFramework.Inspection.Sampling;

namespace ReliabilityFramework.Inspection.Solvers;

/// <summary>Costs for each place on the aircraft, in any one unit.</summary>
internal sealed class Costs
{
    [Input("The cost of inspecting one part", Above = 0)]
    public required double Inspection { get; set; }

    [Input("The cost of one rejected part", Minimum = 0)]
    public required double Repair { get; set; }

    [Input("The cost of one failure", Minimum = 0)]
    public required double Failure { get; set; }

    public double Of(RiskCurve curve) => Inspection * curve.Inspected.Sum() + Repair * curve.Rejected.Sum() + Failure * curve.Probability[^1];
}

/// <summary>It chooses the times of the part's last method of inspection. The search takes small samples, and a full one then judges the schedule.</summary>
[Extension("inspection-schedule", "Finds the inspections that hold the single-flight risk under a limit, or the cheapest ones for given costs.")]
internal sealed class Schedule : RiskOverTime
{
    private const int SearchSamples = 1 << 13;

    /// <summary>The search aims this far below the limit, so that its sampling error does not carry the schedule over.</summary>
    private const double Aim = 0.9;

    [Input("The single-flight probability of failure, in the hazard form, that must not be passed", Above = 0, Below = 1)]
    public double? Limit { get; set; }

    [Input("The costs. With them, the cheapest schedule of a first inspection and equal intervals is sought")]
    public Costs? Costs { get; set; }

    [Input("The most inspections to consider", Minimum = 1, Maximum = 100)]
    public int MaxInspections { get; set; } = 20;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        base.Check(question, mistakes);
        if (question.Model is not Part { Inspections.Count: > 0 } || Finds is Finds.None or Finds.NoFind || (Limit is null && Costs is null))
        {
            mistakes.Add("a schedule needs a 'limit' or 'costs', a 'part' with a method of inspection, and 'finds' at \"retire\" or \"replace\".");
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        var held = Limit is { } limit ? UnderLimit(analysis, Aim * limit) : null;
        var times = Costs is { } costs ? Cheapest(analysis, costs, held) : held ?? [];
        var found = Follow(analysis, ServiceOf(analysis, times));
        var result = Describe(found);
        var values = new Dictionary<string, double> { ["inspections"] = times.Count, ["cost"] = Costs?.Of(found.Curve) ?? double.NaN };
        var peak = found.Curve.Sfpof.Max();
        var miss = peak > Limit ? $"No schedule was found that holds the limit: this one reaches {peak:0.##e0}. Use a better POD, or raise 'maxInspections'."
            : Costs is not null && times.Count == MaxInspections ? "More inspections may be cheaper still. Raise 'maxInspections'."
            : null;
        return result with
        {
            Status = miss is null ? result.Status : AnalysisStatus.NotConverged,
            Headline = "inspections",
            Values = values.Where(value => !double.IsNaN(value.Value)).Concat(result.Values).ToDictionary(),
            Warnings = miss is null ? result.Warnings : [miss, .. result.Warnings],
        };
    }

    private RiskCurve Try(IAnalysis analysis, IReadOnlyList<double> times, int samples)
    {
        var sample = new PartSample(analysis, analysis, ServiceOf(analysis, times));
        sample.Grow(samples);
        return sample.Curve;
    }

    /// <summary>Each inspection comes as late as it may: when the risk reaches the limit.</summary>
    private List<double> UnderLimit(IAnalysis analysis, double limit)
    {
        List<double> times = [];
        while (times.Count < MaxInspections
            && Try(analysis, times, 4 * SearchSamples).FirstAbove(limit, times.LastOrDefault()) is { } next
            && next > times.LastOrDefault())
        {
            times.Add(next);
        }

        return times;
    }

    /// <summary>For each count, a golden-section search places the first inspection. It ends when two more have brought no gain.</summary>
    private List<double> Cheapest(IAnalysis analysis, Costs costs, List<double>? held)
    {
        const double Golden = 0.381966;
        var best = Priced(held ?? []);
        for (var count = 1; count <= Math.Min(MaxInspections, best.Times.Count + 2); count++)
        {
            var (low, high) = (0.0, Until);
            var inner = Priced(Even(Golden * Until, count));
            while (high - low > 0.03 * Until)
            {
                var first = inner.Times[0];
                var other = Priced(Even(low + high - first, count));
                (inner, var worse) = other.Cost.CompareTo(inner.Cost) < 0 ? (other, first) : (inner, other.Times[0]);
                (low, high) = worse < inner.Times[0] ? (worse, high) : (low, worse);
            }

            best = inner.Cost.CompareTo(best.Cost) < 0 ? inner : best;
        }

        return best.Times;

        List<double> Even(double first, int count) => [.. Enumerable.Range(0, count).Select(visit => first + (Until - first) * visit / count)];

        // A schedule over the limit is dearer than any under it.
        (List<double> Times, (double Excess, double Money) Cost) Priced(List<double> times) => Try(analysis, times, SearchSamples) is var curve
            ? (times, (times == held && times.Count < MaxInspections ? 0 : Math.Max(0, curve.Sfpof.Max() - Aim * Limit ?? 0), costs.Of(curve)))
            : default;
    }
}
