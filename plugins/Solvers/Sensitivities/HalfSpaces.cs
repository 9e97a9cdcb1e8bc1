namespace ReliabilityFramework.Solvers.Sensitivities;

/// <summary>A failure region to first order: the union of a half-space for each design point.</summary>
internal sealed class HalfSpaces(IEnumerable<HalfSpace> spaces) : IFailureRegion
{
    private readonly List<HalfSpace> likeliestFirst = [.. spaces.OrderBy(space => space.Beta)];
    private List<(double Share, double[] Z, double[] Alpha)>? correlated;

    public IReadOnlyList<HalfSpace> Spaces => likeliestFirst;

    /// <summary>Ditlevsen's (1979) upper bound, which is exact for two and close for more.</summary>
    public double Probability => Math.Min(1, likeliestFirst
        .Select((space, index) => space.Probability - likeliestFirst.Take(index).Select(space.ProbabilityWith).DefaultIfEmpty().Max())
        .Sum());

    public double[] Shares(IStandardSpace space) => Correlated(space).Aggregate(
        new double[space.Axes.Count], (sum, point) => sum.Plus(point.Share, [.. point.Alpha.Unit().Select(cosine => cosine * cosine)]));

    /// <summary>dβ/dθ is the direction cosine times the shift of the design point's z (Hohenbichler and Rackwitz 1986).</summary>
    public Sensitivity LogDerivatives(IStandardSpace space, int axis, IMarginal marginal)
    {
        var (byMean, byStd) = (0.0, 0.0);
        foreach (var (half, point) in likeliestFirst.Zip(Correlated(space)))
        {
            var shift = marginal.ShiftAt(point.Z[axis]);
            byMean -= point.Share * half.Hazard * point.Alpha[axis] * shift.ByMean;
            byStd -= point.Share * half.Hazard * point.Alpha[axis] * shift.ByStd;
        }

        return new(byMean, byStd);
    }

    private List<(double Share, double[] Z, double[] Alpha)> Correlated(IStandardSpace space) => correlated ??= likeliestFirst.ConvertAll(half =>
        (half.Probability / likeliestFirst.Sum(other => other.Probability), space.ToCorrelated(half.Nearest), space.ToCorrelatedGradient(half.Alpha)));
}
