using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Cracks.Integration;

namespace ReliabilityFramework.Damage.CorrosionFatigue;

/// <summary>
/// Ghiocel and Tuegel (section 2.3.3.3) describe this model in words, and the equations are our reading. With θ = 1 / (1 − ℓ t) and p the
/// pit's growth, a crack of size aᵢ starts when ∫ ν dt / N(θ Kt S) + p / (aᵢ − a₀) = 1. It then grows with K times θ √(1 + p / a).
/// </summary>
[Extension("simultaneous-corrosion-fatigue", "Pitting, thinning and fatigue act together, both in starting a crack and in growing it, in days.")]
internal sealed class SimultaneousModel : CoupledModel
{
    [Input("The curve of cycles until a crack starts")]
    public required IFatigueCurve Curve { get; set; }

    [Input("The crack size that defines that curve", Above = 0)]
    public required double InitiationSize { get; set; }

    [Input("The part of the thickness that is lost in a day", Minimum = 0)]
    public double ThicknessLoss { get; set; }

    [Output("Days until the crack starts")]
    public double InitiationLife => Pit.SizeAt(0) >= InitiationSize
        ? 0
        : Math.Min(FirstTime.Of(static (model, day) => model.Damage(day) - 1, this, 0, FirstGuess), 1 / ThicknessLoss);

    /// <summary>Either fatigue or pitting alone would have started the crack by then.</summary>
    private double FirstGuess => Math.Clamp(Math.Min(1 / DailyDamage(0), PitTime(InitiationSize)), 1e-9, 1e12);

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (FinalSize < InitiationSize)
        {
            mistakes.Add($"'finalSize' must be at least 'initiationSize', but they are {FinalSize} and {InitiationSize}.", nameof(FinalSize));
        }
    }

    protected override GrowthEnd Follow(double finalSize, double endTime)
    {
        var (first, initiation) = (Pit.SizeAt(0), InitiationLife);
        if (endTime <= initiation)
        {
            // Until the crack starts, the size stands for the damage so far.
            var size = double.IsFinite(endTime) && initiation > 0 ? double.Lerp(first, InitiationSize, Math.Min(Damage(endTime), 1)) : first;
            return new(new(size, size), endTime, EndOfGrowth.None);
        }

        return GrowthPath.Follow(this, Part.Start(Math.Max(first, InitiationSize)), initiation, finalSize, endTime);
    }

    protected override double PitDepth(double time) => Pit.SizeAt(time) - Pit.SizeAt(0);

    protected override double StressFactor(double time) => 1 / Math.Max(1 - ThicknessLoss * time, 0);

    private double Damage(double day)
    {
        var fatigue = day == 0 ? 0
            : ThicknessLoss == 0 ? day * DailyDamage(0)
            : Quadrature.Integrate(static (model, time) => model.DailyDamage(time), this, 0, day, 1e-10).Value;
        return fatigue + PitDepth(day) / (InitiationSize - Pit.SizeAt(0));
    }

    private double DailyDamage(double time) => Kt * StressFactor(time) is < double.PositiveInfinity and var factor
        ? CyclesPerDay > 0 ? CyclesPerDay / Curve.Cycles(factor * Cycle.Max, factor * Cycle.Min) : 0
        : double.PositiveInfinity;
}
