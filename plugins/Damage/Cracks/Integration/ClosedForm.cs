using ReliabilityFramework.Damage.Geometries;
using ReliabilityFramework.Damage.GrowthLaws;

namespace ReliabilityFramework.Damage.Cracks.Integration;

/// <summary>
/// A power law with a constant Y. With e = 1 − n / 2 and v₀ the first rate, N = (a₀ / v₀) ((a / a₀)ᵉ − 1) / e. It is written with expm1
/// and log1p, so that it holds through n = 2.
/// </summary>
internal static class ClosedForm
{
    /// <returns>The end of growth, or null if there is no closed form for this part. The crack must not be critical at the start.</returns>
    public static GrowthEnd? Follow(in CrackedPart part, in LoadBlock cycle, double start, double finalSize, double endTime)
    {
        if (part is not { Law: PowerLaw law, Geometry: ConstantFactor })
        {
            return null;
        }

        var intensity = part.Intensity(new(start, start)).Deepest;
        var cyclesPerLogSize = start / (CrackedPart.Tip(intensity, cycle, start) is { } tip ? law.Rate(tip) : 0);
        if (double.IsInfinity(cyclesPerLogSize))
        {
            return new(new(start, start), endTime, double.IsFinite(endTime) ? EndOfGrowth.None : EndOfGrowth.Arrest);
        }

        var e = 1 - law.N / 2;
        var critical = start * Math.Pow(part.Toughness / (intensity * cycle.Max), 2);
        var size = Math.Min(finalSize, critical);
        var logGrowth = Math.Log(size / start);
        var life = cyclesPerLogSize * (e == 0 ? logGrowth : Elementary.Expm1(e * logGrowth) / e);
        if (life <= endTime)
        {
            return new(new(size, size), life, finalSize < critical ? EndOfGrowth.FinalSize : EndOfGrowth.Toughness);
        }

        var integral = endTime / cyclesPerLogSize;
        size = start * Math.Exp(e == 0 ? integral : Elementary.Log1p(e * integral) / e);
        return new(new(size, size), endTime, EndOfGrowth.None);
    }
}
