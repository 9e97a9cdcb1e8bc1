using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Cracks.Integration;
using ReliabilityFramework.Damage.GrowthLaws;

namespace ReliabilityFramework.Damage.CorrosionFatigue;

/// <summary>
/// ΔKeff is multiplied by ψ = √(1 + pit / a); Ghiocel and Tuegel, equations 2.33 and 2.34. Crack and pit start at one size, so ψ starts
/// at √2 even with no corrosion. A law with no closure has its whole K multiplied.
/// </summary>
[Extension("closure-corrosion-fatigue", "The crack-closure model: a growing pit amplifies a crack's effective range, in days.")]
internal sealed class ClosureModel : CoupledModel
{
    protected override bool AmplifiesPeak => Law is not ClosureLaw;

    protected override GrowthEnd Follow(double finalSize, double endTime) => Pit.SizeAt(0) is > 0 and var first
        ? GrowthPath.Follow(this, Part.Start(first), 0, finalSize, endTime)
        : throw new ArithmeticException("the crack starts at the pit's first size, which must be above 0.");

    protected override double PitDepth(double time) => Pit.SizeAt(time);

    protected override double Rate(in CrackTip tip, double amplification) =>
        Law is ClosureLaw closure ? closure.Rate(tip, amplification) : base.Rate(tip, amplification);
}
