using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>
/// The tangent plane gives each probability's most probable point, and the model's own value there is the quantile (Wu, Millwater
/// and Cruse 1990). It is exact if the gradient keeps its direction, so the check is one more gradient.
/// </summary>
[Extension("amv", "Advanced mean value: one gradient, and then one evaluation for each quantile of a response.")]
internal sealed class AdvancedMeanValue() : MeanValueSolver("amv")
{
    protected override (double Beta, double? Value)? Distance(Margin margin, Linearisation centre) =>
        RaySearch.Root(margin, centre.Alpha, centre) is var (point, value) ? (point.Norm(), value) : null;

    protected override double Quantile(Margin response, Linearisation centre, double z) => response.At(centre.Alpha.Times(-z))[0];

    /// <summary>A plane through the point, turned by an angle θ, is nearer to the origin by a factor cos θ.</summary>
    protected override Miss MissAt(Margin margin, Linearisation centre, double[] point, double? value, double claimed)
    {
        var there = margin.Linearise(point, value ?? claimed);
        return new(there.IsUsable ? point.Norm() * (1 - there.Alpha.Dot(centre.Alpha)) : double.PositiveInfinity, there.Value, there.Slope);
    }
}
