namespace ReliabilityFramework.Damage.Cracks;

/// <summary>
/// Paris growth with a constant Y, in closed form. With e = 1 − n / 2 and v₀ the first rate, N = (a₀ / v₀) ((a / a₀)ᵉ − 1) / e.
/// It is written with expm1 and log1p, so that it holds through n = 2.
/// </summary>
internal readonly struct ParisGrowth(LoadedCrack crack, double exponent, double initialSize)
{
    private readonly double e = 1 - exponent / 2;
    private readonly double cyclesPerLogSize = initialSize / crack.Rate(initialSize);
    private readonly double criticalSize = initialSize * Math.Pow(crack.Toughness / crack.KMax(initialSize), 2);

    public double Life(double finalSize)
    {
        var logGrowth = Math.Log(Math.Min(finalSize, criticalSize) / initialSize);
        var integral = e == 0 ? logGrowth : Elementary.Expm1(e * logGrowth) / e;
        return integral > 0 ? cyclesPerLogSize * integral : 0;
    }

    public double SizeAt(double cycles)
    {
        var integral = double.IsFinite(cyclesPerLogSize) ? cycles / cyclesPerLogSize : 0;
        var logGrowth = e == 0 ? integral : Elementary.Log1p(Math.Max(e * integral, -1)) / e;
        var size = initialSize * Math.Exp(logGrowth);
        return size <= criticalSize * (1 + 1e-12) ? size : double.PositiveInfinity;
    }
}
