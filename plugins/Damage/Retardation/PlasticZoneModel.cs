namespace ReliabilityFramework.Damage.Retardation;

/// <summary>Irwin's plastic zone, (Kmax / σy)² / (β π).</summary>
internal abstract class PlasticZoneModel : IRetardation
{
    [Input("Yield strength", Above = 0)]
    public required double YieldStrength { get; set; }

    [Input("β in the zone's size (Kmax / yield)² / (β π): 2 in plane stress and 6 in plane strain; some codes use half of these", Above = 0)]
    public double ZoneFactor { get; set; } = 2;

    public double PlasticZone(double kMax) => kMax * kMax / (YieldStrength * YieldStrength * ZoneFactor * Math.PI);

    public abstract double Rate(ICrackGrowthLaw law, in CrackTip tip, in Overload overload);
}
