using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Cracks.Integration;

namespace ReliabilityFramework.Damage.CorrosionFatigue;

/// <summary>
/// A model in which corrosion goes on while the crack grows, so that the growth is integrated in time. A crack that has stopped may start again.
/// </summary>
internal abstract class CoupledModel : CorrosionFatigueModel, IGrowth
{
    [Input("Whether the pit amplifies the stress intensity of the growing crack")]
    public bool PitAmplifies { get; set; } = true;

    bool IGrowth.IsSteady => false;

    double IGrowth.Tolerance => 1e-10;

    /// <summary>Whether the pit raises the peak of K too, which then counts against the toughness.</summary>
    protected virtual bool AmplifiesPeak => true;

    double IGrowth.Enter(double depth) => Part.Geometry.NextKink(depth);

    EndOfGrowth IGrowth.Rates(Front size, double time, out Front rates)
    {
        var (part, stressFactor) = (Part, StressFactor(time));
        rates = default;
        if (double.IsPositiveInfinity(stressFactor))
        {
            return EndOfGrowth.NoLigament;
        }

        var cycle = new LoadBlock(stressFactor * Cycle.Max, stressFactor * Cycle.Min, 1);
        var ending = part.Failure(size, cycle, out var intensity);
        if (ending == EndOfGrowth.None)
        {
            var amplification = PitAmplifies ? Math.Sqrt(1 + PitDepth(time) / size.Deepest) : 1;
            ending = AmplifiesPeak && amplification * part.Severity(intensity, cycle) >= 1 ? EndOfGrowth.Toughness : ending;
            var deepest = Daily(intensity.Deepest, cycle, size.Deepest, amplification);
            rates = new(deepest, part.PartThrough is null ? deepest : Daily(intensity.Surface, cycle, size.Surface, amplification));
        }

        return double.IsFinite(rates.Max) ? ending : EndOfGrowth.Toughness;
    }

    /// <summary>The depth p in the factor √(1 + p / a).</summary>
    protected abstract double PitDepth(double time);

    protected virtual double StressFactor(double time) => 1;

    protected virtual double Rate(in CrackTip tip, double amplification) => Law.Rate(tip with { KMax = amplification * tip.KMax });

    private double Daily(double intensity, in LoadBlock cycle, double size, double amplification) =>
        CyclesPerDay > 0 && CrackedPart.Tip(intensity, cycle, size) is { } tip ? CyclesPerDay * CrackedPart.Checked(Rate(tip, amplification), tip) : 0;
}
