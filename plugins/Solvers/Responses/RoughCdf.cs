using ReliabilityFramework.Solvers.DesignPoints;

namespace ReliabilityFramework.Solvers.Responses;

/// <summary>A rough distribution of a response, from which the search for each quantile starts.</summary>
/// <param name="Points">Values of the response, each with Φ⁻¹ of its cumulative probability.</param>
/// <param name="Median">The value that parts the lower tail from the upper.</param>
internal sealed record RoughCdf(IReadOnlyList<(double Z, double Value)> Points, double Median)
{
    public Dictionary<string, double> Moments { get; init; } = [];

    public ResultTable? Histogram { get; init; }

    /// <summary>A sample of the real model, which may already settle the points near the middle.</summary>
    public ResponseSample? Sample { get; init; }

    /// <summary>The response along its gradient at the medians.</summary>
    public static RoughCdf AlongGradient(LimitFunction response)
    {
        var margin = new Margin(response);
        var origin = new double[response.Dimension];
        var centre = margin.Linearise(origin, margin.At(origin)[0]);
        double[] z = origin.Length > 0 && centre.IsUsable ? [-3, -1.5, 1.5, 3] : [];
        return new([(0, centre.Value), .. z.Zip(margin.At([.. z.Select(distance => centre.Alpha.Times(-distance))]))], centre.Value);
    }
}
