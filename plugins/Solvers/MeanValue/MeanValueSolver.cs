using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>
/// A method with one linearisation, at the medians, for all its answers. It is made in standard normal space, where a product of
/// lognormals keeps its direction. The answers farthest out are checked against the model.
/// </summary>
internal abstract class MeanValueSolver(string name) : LimitSolver
{
    /// <summary>The error in ln P that a check may show.</summary>
    private const double Tolerance = 0.25;

    private const string OneDirection = "This method looks along one direction only, and does not see another region of failure. 'form' probes for those.";

    protected override StateSplit Split => StateSplit.All;

    public override void Check(IQuestion question, IMistakes mistakes) => question.RequireSmooth(name, mistakes);

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, atOrigin) =>
    {
        var margin = new Margin(rare);
        return Solve(margin, margin.Linearise(new double[rare.Dimension], atOrigin), isChecked: true);
    });

    /// <summary>The distance along the gradient at which the method puts the limit state, with the margin there if it is known.</summary>
    protected abstract (double Beta, double? Value)? Distance(Margin margin, Linearisation centre);

    /// <summary>The response that the method gives to the point at a distance z along the gradient.</summary>
    protected abstract double Quantile(Margin response, Linearisation centre, double z);

    /// <summary>What the model shows at the point to which the method gives a value.</summary>
    protected abstract Miss MissAt(Margin margin, Linearisation centre, double[] point, double? value, double claimed);

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report)
    {
        if (HasStates(response))
        {
            return DescribeByStates(response, report);
        }

        var margin = new Margin(response);
        var origin = new double[response.Dimension];
        var centre = margin.Linearise(origin, margin.At(origin)[0]);
        var (asked, levels) = (Cdf.Probabilities(response.Options), response.Options.Levels ?? []);
        var rough = new RoughCdf([], centre.Value) { Moments = centre.IsUsable ? new() { ["median"] = centre.Value, ["firstOrderStd"] = centre.Slope } : [] };
        return Cdf.Trace(response.Options, AtProbability, AtLevel, rough, report);

        CdfPoint AtLevel(double level)
        {
            var side = new Margin(response with { Level = level, IsReversed = level > centre.Value });
            var shifted = new Linearisation(origin, side.Limit.MarginOf(centre.Value), centre.Gradient.Times(side.Limit.IsReversed ? -1 : 1));
            return new(level, Solve(side, shifted, level == levels.Min() || level == levels.Max()), side.Limit.IsReversed);
        }

        CdfPoint AtProbability(double probability)
        {
            if (!centre.IsUsable)
            {
                return CdfPoint.AtProbability(probability, double.NaN, Estimate.None($"{centre.WhyUnusable}. Try 'auto'."));
            }

            var z = StandardNormal.Quantile(probability);
            var value = z == 0 ? centre.Value : Quantile(margin, centre, z);
            var isChecked = z != 0 && (probability == asked.Min() || probability == asked.Max());
            var miss = isChecked && !double.IsNaN(value) ? MissAt(margin, centre, centre.Alpha.Times(-z), null, value) : new(0 * value, value, centre.Slope);
            var doubt = Doubt(new(centre.Alpha, Math.Abs(z)), miss.Error);
            var tail = new Estimate(Math.Min(probability, 1 - probability)) { Doubt = doubt, Warnings = [OneDirection] };
            var side = new Margin(response with { Level = miss.Value, IsReversed = z > 0 });
            var towardsTail = centre.Alpha.Times(-Math.Sign(z));
            return CdfPoint.AtProbability(probability, value, isChecked ? CheckFlat(tail, side, new(towardsTail, Math.Abs(z)), 0, miss.Slope) : tail);
        }
    }

    private static string? Doubt(HalfSpace plane, double error) => plane.Hazard * error <= Tolerance
        ? null
        : $"The response is too far from linear for one linearisation{(double.IsFinite(error) ? $": beta may be off by {error:0.##}" : "")}. "
            + "Try 'amv+' or 'auto'.";

    private static Estimate CheckFlat(Estimate estimate, Margin margin, HalfSpace plane, double value, double slope) => estimate.Doubt is null
        ? Flatness.Judge(estimate, new DesignPoint(margin, new(plane.Nearest, value, plane.Alpha.Times(-slope))).Correction)
        : estimate;

    private Estimate Solve(Margin margin, Linearisation centre, bool isChecked)
    {
        if (!centre.IsUsable || Distance(margin, centre) is not var (beta, value))
        {
            return Estimate.None(
                $"There is no estimate: {(centre.IsUsable ? "the gradient's line does not meet the limit state" : centre.WhyUnusable)}. Try 'auto'.");
        }

        var plane = new HalfSpace(centre.Alpha, beta);
        var region = beta < DesignPointSearch.Farthest ? new HalfSpaces([plane]) : null;
        var estimate = new Estimate(plane.Probability) { Beta = beta, DesignPoint = plane.Nearest, Region = region };
        margin.Limit.Report(estimate);
        if (isChecked)
        {
            var miss = MissAt(margin, centre, plane.Nearest, value, claimed: 0);
            estimate = CheckFlat(estimate with { Doubt = Doubt(plane, miss.Error) }, margin, plane, miss.Value, miss.Slope);
        }

        return margin.WithFailedPoints(estimate with { Warnings = estimate.Warnings.Add(OneDirection) }, [plane]);
    }

    /// <summary>The error of the distance, and the model's value and slope there.</summary>
    protected readonly record struct Miss(double Error, double Value, double Slope);
}
