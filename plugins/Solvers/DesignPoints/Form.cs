namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>The first-order reliability method (Hasofer and Lind 1974): P = Φ(−β), with β the distance to the design point.</summary>
[Extension("form", "First-order reliability method: few evaluations, for one smooth limit state that is nearly flat.")]
internal sealed class Form : ISolver
{
    public void Check(IQuestion question, IMistakes mistakes)
    {
        var leaves = question.Event?.Nodes.Count(node => node is not Gate);
        if (leaves != 1)
        {
            var asked = leaves is null ? "this analysis asks for a response" : $"this event joins {leaves}";
            mistakes.Add($"'form' solves a single limit state, and {asked}. Use 'monte-carlo'.");
        }

        foreach (var axis in question.Space.Axes.Where(axis => axis.IsDiscrete))
        {
            mistakes.Add($"'form' follows gradients, and the variable '{axis.Name}' is discrete. Use 'monte-carlo'.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var margin = new Margin(analysis);
        var origin = new double[margin.Dimension];
        var atOrigin = margin.At(origin)[0];
        var search = new DesignPointSearch(margin, step => analysis.Report(Estimate(step, margin)));
        var (last, obstacle) = search.From(origin, atOrigin);
        if (last is null)
        {
            return new() { Status = AnalysisStatus.NotConverged, Warnings = [$"FORM could not start: {obstacle}. Try 'monte-carlo'."] };
        }

        obstacle ??= Doubt(last, atOrigin, margin);
        return Estimate(last, margin) with
        {
            Status = obstacle is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            DesignPoint = analysis.Space.ToPhysical(obstacle is null ? last.Nearest : last.Point),
            Importance = analysis.Space.Importance(last.Gradient),
            Warnings = obstacle is null ? [] : [$"FORM did not converge: {obstacle}. Try 'monte-carlo'."],
        };
    }

    /// <summary>Tests what the tangent plane claims: that the sign changes here, and that the origin is on the side that it says.</summary>
    private static string? Doubt(Linearisation found, double atOrigin, Margin margin)
    {
        const double Step = 0.05;
        var sides = margin.At(found.Nearest.Plus(-Step, found.Alpha), found.Nearest.Plus(Step, found.Alpha));
        if (!(sides[0] > 0) || sides[1] > 0)
        {
            return "the response touches the limit here, but does not cross it";
        }

        return Math.Abs(found.Beta) > Step && (found.Beta > 0) != (atOrigin > 0) ? "the limit state is crossed again, nearer to the medians" : null;
    }

    private static AnalysisResult Estimate(Linearisation plane, Margin margin)
    {
        var probability = StandardNormal.Cdf(-plane.Beta);

        // To first order, a failed point stands for the half-space beyond it. Those past the limit state are counted already.
        var shares = margin.FailedPoints.ToLookup(point => plane.Alpha.Dot(point) >= plane.Beta, point => StandardNormal.Cdf(-point.Norm()));
        var asSafe = Math.Max(0, probability - shares[true].DefaultIfEmpty().Max());
        var asFailed = Math.Min(1, probability + shares[false].DefaultIfEmpty().Max());
        return new()
        {
            Status = AnalysisStatus.NotConverged,
            Probability = asFailed,
            Beta = asFailed == probability ? plane.Beta : null,
            FailedBounds = new(asSafe, asFailed),
        };
    }
}
