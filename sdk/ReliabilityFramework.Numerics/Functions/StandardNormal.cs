using System.Runtime.CompilerServices;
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

    /// <summary>Φ(−|z|), the probability of the nearer tail, to a relative 1e-14.</summary>
    /// <param name="z">Any values.</param>
    [MethodImpl(Lanes.Kernel)]
    public static Lanes Tail(Lanes z)
    {
        // (x + 5) Φ(−x) exp(x² / 2) is smooth in t for every x ≥ 0. The coefficients are its Chebyshev series, as powers of t.
        var x = Lanes.If(Lanes.Abs(z) > 40, 40, Lanes.Abs(z));
        var reciprocal = 1 / (x + 5);
        var t = (x - 5) * reciprocal;
        var low = Lanes.Polynomial(
            t, 0.769193049750063, -0.6653825028900563, 0.49530561596998934, -0.3135331566713467,
            0.1650203661698414, -0.06911863870529063, 0.02079506680910077, -0.002993376781650677);
        var middle = Lanes.Polynomial(
            t, -0.0007978694783659913, 0.0005448991303894651, -5.937533366369331e-05, -4.976303662246729e-05,
            1.6680055850201826e-05, 3.981350998643052e-06, -2.76728167374074e-06, -3.371985732769644e-07);
        var high = Lanes.Polynomial(
            t, 4.314266845426573e-07, 4.294343409583235e-08, -6.578898023690273e-08, -1.0216083410341523e-08,
            8.547484867449387e-09, 2.6660181902116166e-09, -6.456139090005309e-10, -3.905006451532245e-10);
        var fourth = t * t * (t * t);
        var eighth = fourth * fourth;
        var series = low + eighth * (middle + eighth * high);

        // The rounding of x² would cost digits far out, so it is put back.
        var square = x * x;
        var lost = Lanes.MultiplyAdd(x, x, -square);
        return series * reciprocal * (1 - 0.5 * lost) * Lanes.Exp(-0.5 * square);
    }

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
