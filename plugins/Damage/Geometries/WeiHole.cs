namespace ReliabilityFramework.Damage.Geometries;

/// <summary>Y = 2.2 Kt / π until that meets the through crack's factor; Ghiocel and Tuegel, section 2.3.3.1. There is no width factor.</summary>
[Extension("wei-hole", "A semicircular crack in the bore of a hole, which becomes a through crack: the geometry of Wei's model.")]
internal sealed class WeiHole : ICrackGeometry
{
    // Outside these, the two factors never meet.
    public const double LeastKt = 0.973;
    public const double MostKt = 4.78;

    [Input("The hole's stress concentration factor", Above = LeastKt, Below = MostKt)]
    public required double Kt { get; set; }

    [Input("The hole's radius", Above = 0)]
    public required double Radius { get; set; }

    public double SurfaceFactor => 2.2 * Kt / Math.PI;

    /// <summary>The size at which the crack becomes a through crack.</summary>
    public double BreakThrough => Radius * (0.865 / (SurfaceFactor - 0.681) - 0.324);

    public double Factor(double size) => Math.Min(SurfaceFactor, HoleCrack.WeiFit(size / Radius));

    public double NextKink(double size) => size < BreakThrough ? BreakThrough : double.PositiveInfinity;

    public string? OutOfRange(double size) => size > 10 * Radius ? "the formula for a crack at a hole holds up to 10 times the radius" : null;
}
