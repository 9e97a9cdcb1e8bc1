namespace ReliabilityFramework.Damage.Retardation;

/// <summary>
/// Willenborg, Engle and Wood (1971), as generalised by Gallagher: KR = Φ (Kol √(ahead / zone) − Kmax) is taken off both ends of the
/// cycle, with Φ = (1 − Kth / Kmax) / (Rso − 1). The defaults give the original model.
/// </summary>
[Extension("willenborg", "Willenborg's retardation. It lowers the stress ratio, so pair it with a law that depends on that.")]
internal sealed class Willenborg : PlasticZoneModel
{
    [Input("The ratio of overload to peak at which growth stops", Above = 1)]
    public double ShutOffRatio { get; set; } = 2;

    [Input("The Kmax up to which there is no retardation", Minimum = 0)]
    public double Threshold { get; set; }

    public override double Rate(ICrackGrowthLaw law, in CrackTip tip, in Overload overload)
    {
        var share = Math.Max(0, 1 - Threshold / tip.KMax) / (ShutOffRatio - 1);
        var residual = share * (overload.KMax * Math.Sqrt(overload.Ahead / overload.Zone) - tip.KMax);
        var peak = tip.KMax - residual;

        // The source cuts every trough off at 0. For a law that counts compression, the least overload would then take all of it away.
        var trough = tip.R < 0 ? tip.R * tip.KMax : Math.Max(0, tip.R * tip.KMax - residual);
        return peak > 0 ? law.Rate(new(peak, trough / peak, tip.Size)) : 0;
    }
}
