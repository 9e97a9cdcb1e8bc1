namespace ReliabilityFramework.Kernel;

/// <summary>A point with the margin and its gradient there, and the tangent plane that they give.</summary>
internal sealed record Linearisation(double[] Point, double Value, double[] Gradient)
{
    public double Slope { get; } = Gradient.Norm();

    public bool IsUsable => double.IsFinite(Value) && Slope is > 0 and < double.PositiveInfinity;

    /// <summary>The unit vector towards failure.</summary>
    public double[] Alpha => Gradient.Times(-1 / Slope);

    public HalfSpace Plane => new(Alpha, Alpha.Dot(Point) + Value / Slope);

    /// <summary>Why there is no plane here.</summary>
    public string WhyUnusable =>
        $"the response {(Slope == 0 ? "is flat" : "is infinite or has no value")} "
            + $"at {(Point.Norm() == 0 ? "the medians" : $"a distance of {Point.Norm():0.##}")}";
}
