using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>The response is its tangent plane. The check is one evaluation where the plane puts the answer.</summary>
[Extension("mv", "Mean value: one linearisation, for a first look at a nearly linear response.")]
internal sealed class MeanValue() : MeanValueSolver("mv")
{
    protected override (double Beta, double? Value)? Distance(Margin margin, Linearisation centre) => (centre.Plane.Beta, null);

    protected override double Quantile(Margin response, Linearisation centre, double z) => centre.Value + z * centre.Slope;

    /// <summary>The miss over the slope. Where the response has flattened on the way, the mean slope so far is the one to use.</summary>
    protected override Miss MissAt(Margin margin, Linearisation centre, double[] point, double? value, double claimed)
    {
        var found = margin.At(point)[0];
        var meanSlope = point.Norm() > 0.01 ? Math.Abs(found - centre.Value) / point.Norm() : centre.Slope;
        return new(Math.Abs(found - claimed) / Math.Min(centre.Slope, meanSlope), found, centre.Slope);
    }
}
