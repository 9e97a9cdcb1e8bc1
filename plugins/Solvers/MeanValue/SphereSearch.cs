using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.MeanValue;

/// <summary>The inverse problem: the most extreme response on the sphere of radius |z|, which is its first-order quantile at Φ(z).</summary>
internal static class SphereSearch
{
    private const int MostIterations = 60;

    /// <param name="response">The response.</param>
    /// <param name="centre">Its linearisation at the origin.</param>
    /// <param name="z">Φ⁻¹ of the cumulative probability.</param>
    /// <param name="rule">How to step.</param>
    public static (double Value, Linearisation Last, string? WhyStopped) Find(Margin response, Linearisation centre, double z, StepRule rule)
    {
        if (z == 0 && !double.IsNaN(centre.Value))
        {
            return (centre.Value, centre, null);
        }

        var here = centre;
        var normals = new List<double[]>();
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            if (!here.IsUsable)
            {
                return (iteration == 0 ? double.NaN : here.Value, here, here.WhyUnusable);
            }

            // An error in the direction enters the quantile only squared.
            normals.Add(here.Gradient.Unit());
            if ((iteration > 0 || here.Point.Norm() > 0) && here.Point.DistanceTo(normals[^1].Times(z)) <= 3 * Math.Max(response.Tolerance, 1e-3) * Math.Abs(z))
            {
                return (here.Value, here, null);
            }

            var point = rule.NextDirection(normals).Times(z);
            here = response.Linearise(point, response.At(point)[0]);
        }

        return (here.Value, here, $"the search was still moving after {MostIterations} iterations");
    }
}
