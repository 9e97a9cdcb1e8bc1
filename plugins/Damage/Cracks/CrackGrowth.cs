using ReliabilityFramework.Damage.Cracks.Integration;
using ReliabilityFramework.Damage.GrowthLaws;
using ReliabilityFramework.Damage.Loading;
using ReliabilityFramework.Damage.Retardation;

namespace ReliabilityFramework.Damage.Cracks;

/// <summary>
/// A fatigue crack, with any law, geometry, spectrum and retardation model. The crack goes on growing past 'finalSize', which ends
/// only the life; once the part has broken, its size is infinite. Each output is computed only if it is asked for.
/// </summary>
[Extension("crack-growth", "Fatigue crack growth in cycles, under constant amplitude or a spectrum, to a final size or to failure.")]
internal sealed class CrackGrowth : FatigueModel, IDamageModel
{
    private readonly CyclicGrowth growth = new();
    private GrowthEnd? atEnd;
    private Front reached;
    private double critical;

    [Input("The growth law")]
    public required ICrackGrowthLaw Law { get; set; }

    [Input("The geometry")]
    public required ICrackGeometry Geometry { get; set; }

    [Input("Crack size at the start", Above = 0, Below = double.PositiveInfinity)]
    public required double InitialSize { get; set; }

    [Input("Crack size at which the life ends", Above = 0)]
    public double? FinalSize { get; set; }

    [Input("The peak stress intensity at which the part fractures", Above = 0)]
    public double? Toughness { get; set; }

    [Input("The net-section stress at which the part yields through", Above = 0)]
    public double? YieldStrength { get; set; }

    [Input("The slowing of growth after overloads in the spectrum")]
    public IRetardation? Retardation { get; set; }

    [Input("A random factor on the rate that changes along the crack's path")]
    public GrowthScatter? Scatter { get; set; }

    [Input("The cycles at which 'size' and 'residualStrength' are wanted", Minimum = 0)]
    public double? Time { get; set; }

    [Output("Why the life ended: 1 final size, 2 toughness or an unstable law, 3 net-section yield, 4 no ligament left, 5 arrest")]
    public double End => (int)AtEnd.EndOfGrowth;

    [Output("The crack's size at the end of life, or where it arrested")]
    public double EndSize => AtEnd.Size.Deepest;

    [Output("A surface or corner crack's length along the surface then; any other crack's size")]
    public double EndHalfLength => AtEnd.Size.Surface;

    [Output("The size at which the highest load breaks the part; infinite if there is none")]
    public double CriticalSize => critical = Growth.CriticalSize();

    [Output("The stress that the part can bear at 'time', or at the start; 0 once it has broken", Needs = nameof(Toughness))]
    public double ResidualStrength => Time is null or 0 ? Part.Strength(Part.Start(InitialSize), Load.Highest)
        : At(Time.Value) is { HasBroken: false } state ? Part.Strength(state.Size, Load.Highest)
        : 0;

    [Output("The life in passes of the spectrum, such as flights", Needs = nameof(Spectrum))]
    public double Passes => AtEnd.Time / Load.Cycles;

    private CrackedPart Part => new(Law, Geometry, Toughness ?? double.PositiveInfinity, YieldStrength ?? double.PositiveInfinity);

    private CyclicGrowth Growth => growth.Of(Part, Load, InitialSize, Retardation, Scatter);

    private GrowthEnd AtEnd => atEnd ??= Reach(Growth.Follow(FinalSize ?? double.PositiveInfinity, double.PositiveInfinity));

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (FinalSize is null && Toughness is null)
        {
            mistakes.Add("a crack's life needs an end. Give 'finalSize', 'toughness' or both.");
        }

        if (Retardation is not null && Spectrum is null)
        {
            mistakes.Add("constant amplitude has no overloads to retard growth. Give a 'spectrum', or remove this.", nameof(Retardation));
        }
    }

    public void Evaluate() => (atEnd, reached, critical) = (null, default, 0);

    [Output("Cycles to the final size or to failure, whichever comes first; infinite if the crack arrests")]
    public double Life()
    {
        atEnd = null;
        return AtEnd.Time;
    }

    public double SizeAt(double time) => time == 0 ? InitialSize : At(time).ReportedSize;

    public void Warn(Action<string> warn)
    {
        var (part, load) = (Part, Load);
        var start = part.Start(InitialSize);
        var largest = reached.Deepest > 0 ? reached : start;
        part.Warn(start, largest, warn);
        WarnOfRatios(load, warn);
        WarnOfYield(largest, warn);
        if (Law is RateTable table && part.HasLigament(start) && table.CutsGrowthShort(load, part.Intensity(start).Deepest, InitialSize))
        {
            warn("cycles below the law's table grow no crack, but the table ends well above a threshold, so the life is too long. "
                + "Extend it to lower 'rates'");
        }

        var warning = Scatter?.OutOfRange(reached.Deepest - InitialSize);
        for (var block = 0; block < load.Count && warning is null; block++)
        {
            warning = load[block].Max > 0 ? Law.OutOfRange(CrackedPart.RatioOf(load[block])) : null;
        }

        // Willenborg's model can lower any stress ratio to 0.
        warning ??= Retardation is Willenborg ? Law.OutOfRange(0) : null;
        var isExtrapolated = part.PartThrough is null && critical > reached.Deepest * 1.001 && critical < Geometry.LargestSize * 0.999;
        warning ??= isExtrapolated && Geometry.OutOfRange(critical) is { } range ? $"for 'criticalSize', {range}" : null;
        if (warning is not null)
        {
            warn(warning);
        }

        var endsByFracture = atEnd?.EndOfGrowth is null or EndOfGrowth.Toughness;
        if (endsByFracture && Toughness is { } toughness && part.CriticalIntensity(load.Highest) < toughness)
        {
            warn("the growth law runs away below 'toughness', so it is the law's own limit that breaks the part. Extend its table or raise its Kc");
        }

        // No crack in metres starts at 2 cm, or is followed to 25 cm, as a rule.
        if (Law is Nasgro { HasDefaultSize: true, Threshold: > 0 } && (InitialSize >= 0.02 || reached.Deepest > 0.25))
        {
            warn("the sizes do not look like metres, and the default 'intrinsicSize' of 'nasgro' is in metres. Give it, as 0.0015 in or 0.0381 mm");
        }
    }

    /// <summary>Some laws know no stress ratio, which a spectrum or a retardation model may need.</summary>
    private void WarnOfRatios(Load load, Action<string> warn)
    {
        const double WidestSpread = 0.2;
        if (!load.IsSpectrum || Law is not (Paris or Sinh or Sigmoidal))
        {
            return;
        }

        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var i = 0; i < load.Count; i++)
        {
            if (load[i] is { Max: > 0, Cycles: > 0 } block && block.Min < block.Max)
            {
                least = Math.Min(least, CrackedPart.RatioOf(block));
                most = Math.Max(most, CrackedPart.RatioOf(block));
            }
        }

        if (Law is not Paris && most - least > WidestSpread)
        {
            warn("this law is a fit for one stress ratio, and the spectrum has very different ones. Use 'walker', 'nasgro' or a 'table'");
        }

        if (Retardation is Willenborg && most > WidestSpread)
        {
            warn("'willenborg' works by lowering the stress ratio, which this law does not feel, so cycles with a high ratio are "
                + "hardly retarded. Use 'walker', 'forman' or 'nasgro'");
        }
    }

    /// <summary>A retardation model's yield strength shows where the life has gone on past the yielding of the net section.</summary>
    private void WarnOfYield(Front size, Action<string> warn)
    {
        if (YieldStrength is null && Retardation is PlasticZoneModel zone
            && Load.Highest.Max > (Part with { YieldStrength = zone.YieldStrength }).YieldStress(size))
        {
            warn("by the retardation's 'yieldStrength' the net section yields, and the crack is followed beyond that. "
                + "Give this model a 'yieldStrength' too");
        }
    }

    private GrowthEnd At(double time) => Reach(Growth.Follow(double.PositiveInfinity, time));

    /// <summary>Notes the largest crack that an output has rested on.</summary>
    private GrowthEnd Reach(GrowthEnd end)
    {
        reached = end.Size.Deepest > reached.Deepest ? end.Size : reached;
        return end;
    }
}
