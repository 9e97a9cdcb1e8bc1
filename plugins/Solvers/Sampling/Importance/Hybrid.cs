using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.MeanValue;

namespace ReliabilityFramework.Solvers.Sampling.Importance;

/// <summary>
/// AMV+ finds the design points, and adaptive sampling then corrects its answer (after Wu 1994). The density adapts to the failures
/// seen but covers all space, so that, unlike the region beyond Wu's paraboloid, it can lose none of them.
/// </summary>
[Extension("hybrid", "AMV+ to find the design point, then adaptive importance sampling around it.")]
internal sealed class Hybrid : ImportanceSampling
{
    protected override SearchOutcome Search(Margin margin, double[] start, double value) => RaySearch.Iterate(margin, start, value, StepRule.Hybrid);

    protected override NormalMixture Refine(LimitFunction limit, NormalMixture mixture, DesignPointSet designPoints) => Adapted(limit, mixture);
}
