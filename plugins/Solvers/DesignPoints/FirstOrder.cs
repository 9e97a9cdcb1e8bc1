using ReliabilityFramework.Solvers.MeanValue;
using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>P = Φ(−β), with β the distance to the design point (Hasofer and Lind 1974). It checks that the limit state is nearly flat.</summary>
internal abstract class FirstOrder(string name) : DesignPointSolver(name)
{
    [Input("How the search for a quantile chooses its next direction")]
    public StepRule Steps { get; set; } = StepRule.Hybrid;

    protected override Estimate Approximate(Margin margin, DesignPointSet designPoints) => Flatness.Judge(designPoints.Union(), designPoints.Correction);

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report)
    {
        // An optimiser's trials need one point, which a mixture can give as it is.
        if (HasStates(response) && (!response.Options.IsVerifiedLater || response.Space.Axes.Any(axis => axis.IsDiscrete)))
        {
            return DescribeByStates(response, report);
        }

        var margin = new Margin(response);
        var origin = new double[response.Dimension];
        var isChecked = !response.Options.IsVerifiedLater;
        var first = !isChecked && response.Options is { Levels: null, Probabilities: [not 0.5] } ? StartOf(response) ?? origin : origin;
        var centre = margin.Linearise(first, margin.At(first)[0]);
        var asked = Cdf.Probabilities(response.Options);
        Linearisation? reached = null;
        var result = Cdf.Trace(response.Options, Quantile, AtLevel, rough: null, report);
        var isOneQuantile = asked.Count == 1 && response.Options is { Levels: null, IsInner: false };
        return isOneQuantile && reached is { IsUsable: true } found && result.Quantiles.Count > 0
            ? WithFindings(result, found, response.Question.Space)
            : result with { StandardDesignPoint = reached?.Point };

        CdfPoint AtLevel(double level) => new(level, Solve(response with { Level = level, IsReversed = level > centre.Value }), level > centre.Value);

        CdfPoint Quantile(double probability)
        {
            var (value, last, whyStopped) = SphereSearch.Find(margin, centre, StandardNormal.Quantile(probability), Steps);
            reached = last;
            var tail = new Estimate(Math.Min(probability, 1 - probability)) { Doubt = whyStopped is null ? null : $"{whyStopped}. Try 'auto'." };

            // The outermost quantiles get the same checks as an event, and vouch for those between.
            if (isChecked && whyStopped is null && probability != 0.5 && (probability == asked.Min() || probability == asked.Max()))
            {
                var side = new Margin(response with { Level = value, IsReversed = probability > 0.5 });
                var atLevel = new Linearisation(last.Point, side.Limit.MarginOf(last.Value), last.Gradient.Times(probability > 0.5 ? -1 : 1));
                var designPoints = new MultipleDesignPointSearch(side, Search).Run(side.Limit.MarginOf(centre.Value), Scan, new(atLevel, null));
                tail = Judge(Approximate(side, designPoints), tail.Probability);
            }

            return CdfPoint.AtProbability(probability, value, tail);
        }
    }

    /// <summary>A quantile q's point, each variable's share there, and dq/dθ = −(∂y/∂z) (∂z/∂θ), with z its own normal value.</summary>
    private static AnalysisResult WithFindings(AnalysisResult result, Linearisation at, IStandardSpace space)
    {
        var z = space.ToCorrelated(at.Point);
        var gradient = space.ToCorrelatedGradient(at.Gradient);
        var names = new List<string>();
        var rows = new List<double[]>();
        foreach (var axis in Enumerable.Range(0, z.Length).OrderByDescending(axis => Math.Abs(gradient[axis])))
        {
            if (space.MarginalOf(axis) is { } marginal && marginal.ShiftAt(z[axis]) is var (byMean, byStd) && double.IsFinite(byMean + byStd))
            {
                names.Add(space.Axes[axis].Name);
                rows.Add([marginal.Mean, marginal.Std, -gradient[axis] * byMean, -gradient[axis] * byStd]);
            }
        }

        var table = new ResultTable(["mean", "std", "dq/dmean", "dq/dstd"], rows) { Labels = names, Caption = "Sensitivity of the quantile, to first order" };
        return result with
        {
            StandardDesignPoint = at.Point,
            DesignPoint = space.ToPhysical(at.Point),
            Importance = SensitivityTable.Importance(new HalfSpaces([new(at.Alpha, 0)]), space),
            Tables = rows.Count == 0 ? result.Tables : result.Tables.Append(new("quantileSensitivities", table)).ToDictionary(),
        };
    }

    private static Estimate Judge(Estimate atQuantile, double wanted) => atQuantile.Probability > 1.2 * wanted
        ? atQuantile with { Doubt = $"other directions reach this value too, so its tail has a probability of {atQuantile.Probability:G2}. Try 'auto'." }
        : atQuantile;
}

[Extension("form", "First-order reliability method: few evaluations, for one smooth limit state that is nearly flat.")]
internal sealed class Form() : FirstOrder("form");
