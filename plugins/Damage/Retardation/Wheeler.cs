namespace ReliabilityFramework.Damage.Retardation;

/// <summary>Wheeler (1972): the rate times (the cycle's zone / the overload's zone ahead)^w.</summary>
[Extension("wheeler", "Wheeler's retardation, with an exponent fitted to tests.")]
internal sealed class Wheeler : PlasticZoneModel
{
    [Input("The exponent w; 0 gives no retardation", Minimum = 0)]
    public required double Exponent { get; set; }

    public override double Rate(ICrackGrowthLaw law, in CrackTip tip, in Overload overload) =>
        law.Rate(tip) * Math.Pow(PlasticZone(tip.KMax) / overload.Ahead, Exponent);
}
