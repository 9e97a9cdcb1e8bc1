namespace ReliabilityFramework.Kernel;

/// <summary>An event to first order: the points with α · u ≥ β, where the unit vector α points into them.</summary>
internal sealed record HalfSpace(double[] Alpha, double Beta)
{
    /// <summary>Beyond this many standard deviations, the normal density adds nothing to an integral.</summary>
    private const double Reach = 12;

    /// <summary>A point that was placed on the plane may be off it by rounding.</summary>
    private const double Thickness = 1e-9;

    /// <summary>The design point.</summary>
    public double[] Nearest => Alpha.Times(Beta);

    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>−d ln P / d beta.</summary>
    public double Hazard => StandardNormal.Density(Beta) / Probability;

    public bool Holds(double[] point) => Alpha.Dot(point) >= Beta - Thickness;

    /// <summary>The bivariate normal: P(both) = ∫ φ(x) Φ((ρx − β₂) / √(1 − ρ²)) dx from β₁ up, with β₁ the rarer one's.</summary>
    public double ProbabilityWith(HalfSpace other)
    {
        var rarer = Math.Max(Beta, other.Beta);
        var likelier = Math.Min(Beta, other.Beta);
        var rho = Math.Clamp(Alpha.Dot(other.Alpha), -1 + 1e-12, 1 - 1e-12);
        var across = Math.Sqrt(1 - rho * rho);
        var (both, _) = Quadrature.Integrate(
            (beta, x) => StandardNormal.Density(x) * StandardNormal.Cdf((rho * x - beta) / across),
            likelier,
            Math.Max(rarer, -Reach),
            Math.Max(rarer, 0) + Reach,
            1e-8);
        return Math.Min(both, StandardNormal.Cdf(-rarer));
    }
}
