using MathNet.Numerics;

namespace ReliabilityFramework.Numerics;

/// <summary>The standard normal distribution, with full relative accuracy in both tails.</summary>
public static class StandardNormal
{
    /// <summary>The density φ(z).</summary>
    /// <param name="z">Any value.</param>
    public static double Density(double z) => Math.Exp(-0.5 * z * z) / Constants.Sqrt2Pi;

    /// <summary>Φ(z). For the upper tail, call it with −z.</summary>
    /// <param name="z">Any value.</param>
    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    /// <summary>Φ(to) − Φ(from), taken in the tail where the range lies.</summary>
    /// <param name="from">The lower end.</param>
    /// <param name="to">The upper end.</param>
    public static double Between(double from, double to) => from > 0 ? Cdf(-from) - Cdf(-to) : Cdf(to) - Cdf(from);

    /// <summary>Φ⁻¹(p), or NaN if p is no probability. For the upper tail, negate the result.</summary>
    /// <param name="p">A probability.</param>
    public static double Quantile(double p) => p switch
    {
        0.5 => 0,
        >= 0 and <= 1 => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p),
        _ => double.NaN,
    };
}
