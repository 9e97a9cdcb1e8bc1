using MathNet.Numerics;
using ReliabilityFramework.Inspection.Risk;
using ReliabilityFramework.Inspection.Sampling;

namespace ReliabilityFramework.Inspection.Solvers;

[Extension("risk-over-time", "A damage model's cumulative and single-flight probability of failure against time, with its inspections.")]
internal class RiskOverTime : ServiceSolver
{
    /// <summary>The name of the standard error of the highest single-flight probability.</summary>
    public const string PeakError = "peakSfpofError";
    private const double DefaultCov = 0.005;
    private const int FirstSamples = 1 << 14;
    private const int MostSamples = 1 << 22;

    /// <summary>The single-flight probability may be this many times less precise than the cumulative one, and need not be better than 2 %.</summary>
    private const double SfpofAllowance = 4;

    [Input("The limits of risk")]
    public Criteria Criteria { get; set; } = new();

    /// <summary>Samples until the figures at the end of service are precise.</summary>
    public static (RiskCurve Curve, AnalysisResult Answer) Follow(IAnalysis analysis, Service service)
    {
        var sample = new PartSample(analysis, analysis, service);
        var target = analysis.Options.TargetCov ?? (analysis.Options.Samples is null ? DefaultCov : 0.1);
        var most = analysis.Options.Samples ?? analysis.Options.MaxEvaluations ?? MostSamples;
        for (long count = analysis.Options.Samples ?? FirstSamples; ; count *= 2)
        {
            sample.Grow(count);
            var isExact = analysis.Space.Axes.Count == 0;
            if (!isExact && !sample.Curve.IsResolved && service.Finer is { } finer)
            {
                return Follow(analysis, finer);
            }

            var answer = Judge(sample, target, isExact);
            var isHopeless = !sample.Curve.IsResolved || sample.DoubtAbout(answer.Interval?.Upper ?? 1) is not null;
            if (answer.Status == AnalysisStatus.Converged || 2 * count > most || isHopeless)
            {
                return (sample.Curve, answer);
            }

            analysis.Report(answer);
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis) => Describe(Follow(analysis, ServiceOf(analysis)));

    protected AnalysisResult Describe((RiskCurve Curve, AnalysisResult Answer) found)
    {
        var (curve, answer) = found;
        var values = new Dictionary<string, double>
        {
            ["sfpof"] = curve.Sfpof[^1],
            ["lincolnSfpof"] = curve.Lincoln[^1],
            ["peakSfpof"] = curve.Sfpof.Max(),
            ["riskIndex"] = Criteria.Index(curve.Sfpof.Max()),
            ["acceptableUntil"] = curve.FirstAbove(Criteria.Acceptable) ?? double.NaN,
            ["unacceptableFrom"] = curve.FirstAbove(Criteria.Unacceptable) ?? double.NaN,
        };
        (values["weibullShape"], values["weibullScale"]) = EquivalentWeibull(curve);
        return answer with
        {
            Values = values.Concat(answer.Values).Where(value => !double.IsNaN(value.Value)).ToDictionary(),
            Tables = Tables(curve),
            Conclusion = Criteria.Verdict(curve.Sfpof.Max(), Replicates.StudentT * answer.Values.GetValueOrDefault(PeakError)),
            Notes =
            [
                $"The probability is that of failure by the time {Until:G6}"
                    + (Finds == Finds.NoFind ? ", given that the part has survived to its last inspection with no find." : "."),
                "'sfpof' is the hazard form, which is conditional on survival. The Lincoln form keeps parts that have failed, which raises it"
                    + (Finds == Finds.Retire && curve.Service.Visits.Count > 0 ? ", and counts retired parts as safe, which can make it the lower." : "."),
            ],
        };
    }

    private static AnalysisResult Judge(PartSample sample, double target, bool isExact)
    {
        const string More = " Raise 'maxEvaluations' or 'samples'.";
        var curve = sample.Curve;
        var (probability, error) = (Math.Min(curve.Probability[^1], 1), isExact ? 0 : sample.Error(one => one.Probability[^1]));
        var sfpofCov = !isExact && sample.Error(one => one.Sfpof[^1]) is > 0 and var scatter ? scatter / curve.Sfpof[^1] : 0;
        var doubt = isExact ? null
            : !(probability > 0) ? $"No failure was seen in {sample.Count:N0} samples, which does not show that there is none.{More}"
            : !curve.IsResolved ? "The lives are too close together for the steps, so the single-flight figures are rough. Shorten 'until'."
            : !(error <= target * probability) ? $"The probability's coefficient of variation is {error / probability:G2}, not {target}.{More}"
            : !(sfpofCov <= Math.Max(SfpofAllowance * target, 0.02)) ? $"The single-flight probability's coefficient of variation is {sfpofCov:G2}.{More}"
            : sample.DoubtAbout(probability);
        var reach = Replicates.StudentT * error;
        return new()
        {
            Status = doubt is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = double.IsNaN(probability) ? null : probability,
            Interval = probability > 0 || isExact ? new(Math.Max(0, probability - reach), Math.Min(1, probability + reach)) : null,
            FailedBounds = curve.Service.Finds == Finds.NoFind && curve.Unknown > 0 ? null : new(Math.Max(0, probability - curve.Unknown), probability),
            Values = new Dictionary<string, double> { ["sfpofCov"] = sfpofCov, [PeakError] = isExact ? 0 : sample.Error(one => one.Sfpof.Max()) },
            Warnings = [.. new[] { doubt, curve.Service.LoadWarning }.OfType<string>()],
        };
    }

    /// <summary>The line through ln(−ln(1 − F)) against ln t, over the last two decades of F. It describes a life with no inspections.</summary>
    private static (double Shape, double Scale) EquivalentWeibull(RiskCurve curve)
    {
        var points = curve.Service.Times.Zip(curve.Probability).Where(point => point.Second > curve.Probability[^1] / 100 && point.Second < 0.999).ToList();
        if (points.DistinctBy(point => point.Second).Count() < 3 || curve.Service.Visits.Count > 0)
        {
            return (double.NaN, double.NaN);
        }

        var (intercept, shape) = Fit.Line(
            [.. points.Select(point => Math.Log(point.First))], [.. points.Select(point => Math.Log(-Elementary.Log1p(-point.Second)))]);
        return (shape, Math.Exp(-intercept / shape));
    }

    private Dictionary<string, ResultTable> Tables(RiskCurve curve)
    {
        var steps = curve.Service.Times.Index().Skip(1).ToList();
        var single = steps.Select(step => new[] { step.Item, curve.Sfpof[step.Index], curve.Lincoln[step.Index], Criteria.Acceptable, Criteria.Unacceptable });
        var cumulative = steps.Select(step => new[] { step.Item, curve.Probability[step.Index], curve.Sfpof[step.Index] / FlightLength });
        var visits = curve.Service.Visits.Index().Where(visit => !(visit.Item >= Until)).Select(
            visit => new[] { visit.Index + 1, visit.Item, curve.Rejected[visit.Index] / curve.Inspected[visit.Index], curve.Rejected[visit.Index] });
        var tables = new Dictionary<string, ResultTable>
        {
            ["inspections"] = new(["inspection", "time", "found", "ofAllPlaces"], [.. visits])
            {
                Caption = "The share of the parts in service that each inspection rejects",
                Plot = new(PlotKind.Bars, "inspection", "found"),
            },
            ["sfpof"] = new(["time", "sfpof", "lincoln", "acceptable", "unacceptable"], [.. single])
            {
                Caption = "The single-flight probability of failure: hazard form (sfpof), Lincoln form, and the limits",
                Plot = new(PlotKind.Risk, "time", "sfpof") { With = ["lincoln", "acceptable", "unacceptable"] },
            },
            ["risk"] = new(["time", "probability", "hazard"], [.. cumulative])
            {
                Caption = "The cumulative probability of failure",
                Plot = new(PlotKind.Risk, "time", "probability"),
            },
        };
        return tables.Where(table => table.Value.Rows.Count > 0).ToDictionary();
    }
}
