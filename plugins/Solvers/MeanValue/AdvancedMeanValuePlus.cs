using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>AMV, linearised again at each answer until it settles. That is a design point, so it agrees with FORM and is checked as FORM is.</summary>
[Extension("amv+", "Iterated advanced mean value: first-order quantiles of a response, or the probability of one smooth limit state.")]
internal sealed class AdvancedMeanValuePlus() : FirstOrder("amv+")
{
    protected override SearchOutcome Search(Margin margin, double[] start, double value) => RaySearch.Iterate(margin, start, value, Steps);
}
