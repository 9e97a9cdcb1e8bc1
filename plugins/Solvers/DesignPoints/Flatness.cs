namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>The check that every first-order answer gets: that curvature does not change it much.</summary>
internal static class Flatness
{
    // The factors by which curvature may change the probability before that is said, and before the answer is withdrawn.
    private const double Noticeable = 1.5;
    private const double Intolerable = 3;

    /// <param name="estimate">The first-order answer.</param>
    /// <param name="correction">The rough factor by which it is too low.</param>
    public static Estimate Judge(Estimate estimate, double correction)
    {
        var error = Math.Max(correction, 1 / correction);
        var factor = error < 1000 ? $"a factor of about {error:0.#}" : "a large factor";
        var remark = $"The limit state is curved, so the first-order probability may be off by {factor}. Try 'sorm' or 'auto'.";
        return error > Intolerable ? estimate with { Doubt = estimate.Doubt ?? remark }
            : error > Noticeable ? estimate with { Warnings = estimate.Warnings.Add(remark) }
            : estimate;
    }
}
