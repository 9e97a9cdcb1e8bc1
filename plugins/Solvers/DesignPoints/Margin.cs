namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>A limit-state function with gradients. It remembers where evaluations failed.</summary>
internal sealed class Margin(LimitFunction limit) : SmoothFunction(limit.Dimension, limit.IsCostly || limit.IsRounded)
{
    private readonly List<double[]> failedPoints = [];

    public LimitFunction Limit => limit;

    protected override double Rounding => limit.IsRounded ? limit.Question.Rounding : 0;

    public override double[] At(params IReadOnlyList<double[]> points)
    {
        var values = limit.At(points);
        failedPoints.AddRange(points.Where((_, index) => double.IsNaN(values[index])));
        return values;
    }

    public override void Reached(HalfSpace plane) => limit.Report(new(plane.Probability) { Beta = plane.Beta });

    /// <summary>
    /// The estimate with the failed evaluations taken into account. To first order, a failed point stands for the half-space
    /// beyond it, and one inside the failure region is counted already.
    /// </summary>
    public Estimate WithFailedPoints(Estimate estimate, IReadOnlyList<HalfSpace> planes)
    {
        var shares = failedPoints.ToLookup(
            point => planes.Any(plane => plane.Alpha.Dot(point) >= plane.Beta), point => StandardNormal.Cdf(-point.Norm()));
        var inside = Math.Min(estimate.Probability, shares[true].DefaultIfEmpty().Max());
        var outside = shares[false].DefaultIfEmpty().Max();
        return estimate with { Probability = Math.Min(1, estimate.Probability + outside), Unknown = inside + outside };
    }
}
