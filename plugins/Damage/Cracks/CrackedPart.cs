namespace ReliabilityFramework.Damage.Cracks;

/// <summary>A material and a geometry: what a crack of some size does under some stress.</summary>
internal readonly record struct CrackedPart(ICrackGrowthLaw Law, ICrackGeometry Geometry, double Toughness, double YieldStrength)
{
    public IPartThroughGeometry? PartThrough { get; } = Geometry as IPartThroughGeometry;

    public Front Start(double size) => new(size, PartThrough?.InitialHalfLength ?? size);

    public bool HasLigament(Front size) => size.Deepest < Geometry.LargestSize && !(size.Surface >= PartThrough?.LargestHalfLength);

    /// <summary>K for a unit stress, Y √(πa).</summary>
    public Front Intensity(Front size)
    {
        var (deepest, surface) = PartThrough?.Factors(size.Deepest, size.Surface) ?? Twice(Geometry.Factor(size.Deepest));
        return double.IsNaN(deepest + surface)
            ? throw new ArithmeticException($"the geometry gave NaN at a size of {size.Deepest:G6}.")
            : Math.Sqrt(Math.PI * size.Deepest) * new Front(deepest, surface);

        static (double, double) Twice(double factor) => (factor, factor);
    }

    /// <summary>The peak stress intensity at which the part breaks or its law runs away.</summary>
    public double CriticalIntensity(in LoadBlock cycle) => Math.Min(Toughness, cycle.Max > 0 ? Law.Toughness(RatioOf(cycle)) : double.PositiveInfinity);

    /// <summary>How the part breaks under a cycle, or <see cref="EndOfGrowth.None"/>.</summary>
    public EndOfGrowth Failure(Front size, in LoadBlock cycle, out Front intensity)
    {
        intensity = HasLigament(size) ? Intensity(size) : default;
        return !HasLigament(size) ? EndOfGrowth.NoLigament
            : Severity(intensity, cycle) >= 1 ? EndOfGrowth.Toughness
            : cycle.Max >= YieldStress(size) ? EndOfGrowth.NetSectionYield
            : EndOfGrowth.None;
    }

    /// <summary>The remote stress that the cracked part can still bear.</summary>
    public double Strength(Front size, in LoadBlock cycle)
    {
        var scalable = cycle.Max > 0 ? cycle : new(1, 0, 1);
        return HasLigament(size) ? Math.Min(scalable.Max / Severity(Intensity(size), scalable), YieldStress(size)) : 0;
    }

    /// <summary>The peak K over the critical one, at the worse point of the front. Where Y is negative, the trough opens the crack.</summary>
    public double Severity(Front intensity, in LoadBlock cycle)
    {
        var atPeak = Math.Max(intensity.Max, 0) * Math.Max(cycle.Max, 0) / CriticalIntensity(cycle);
        var isReversed = intensity.Min < 0 && cycle.Min < 0;
        return isReversed ? Math.Max(atPeak, intensity.Min * cycle.Min / CriticalIntensity(new(-cycle.Min, -cycle.Max, 1))) : atPeak;
    }

    /// <summary>The remote stress at which the net section yields.</summary>
    public double YieldStress(Front size) => double.IsFinite(YieldStrength)
        ? YieldStrength * (PartThrough?.NetSection(size.Deepest, size.Surface) ?? Geometry.NetSection(size.Deepest))
        : double.PositiveInfinity;

    /// <summary>The tip at one point of the front, or null if the cycle does not open it. A negative Y makes the trough the peak.</summary>
    public static CrackTip? Tip(double intensity, in LoadBlock cycle, double size)
    {
        var (peak, trough) = intensity >= 0 ? (intensity * cycle.Max, intensity * cycle.Min) : (intensity * cycle.Min, intensity * cycle.Max);
        return peak > 0 && trough < peak ? new(peak, trough / peak, size) : null;
    }

    public static double RatioOf(in LoadBlock cycle) => Math.Min(cycle.Min / cycle.Max, 1 - 1e-16);

    /// <summary>A law's or retardation model's rate, which must not be negative or NaN.</summary>
    public static double Checked(double rate, in CrackTip tip) =>
        rate >= 0 ? rate : throw new ArithmeticException($"the growth law gave {rate:G6} at a size of {tip.Size:G6}, with ΔK = {tip.DeltaK:G6}.");

    public void Warn(Front start, Front end, Action<string> warn)
    {
        if ((OutOfRange(end) ?? OutOfRange(start)) is { } warning)
        {
            warn(warning);
        }
    }

    private string? OutOfRange(Front size) => PartThrough is { } geometry ? geometry.OutOfRange(size.Deepest, size.Surface) : Geometry.OutOfRange(size.Deepest);
}
