using MathNet.Numerics;

namespace ReliabilityFramework.Numerics;

/// <summary>The gamma distribution of unit scale: the regularised incomplete gamma functions and their inverses.</summary>
public static class IncompleteGamma
{
    /// <summary>The density.</summary>
    /// <param name="shape">The shape, above zero.</param>
    /// <param name="x">Any value.</param>
    public static double Density(double shape, double x) => x > 0 && double.IsFinite(x) ? Kernel(shape, x) / x : 0;

    /// <summary>P(a, x) and Q(a, x).</summary>
    /// <param name="shape">The shape a, above zero.</param>
    /// <param name="x">Any value.</param>
    public static Tails Tails(double shape, double x)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
        {
            return x <= 0 ? new(0, 1) : new(1, 0);
        }

        return x < shape + 1
            ? Numerics.Tails.FromLower(Kernel(shape, x) * Series(shape, x))
            : Numerics.Tails.FromUpper(Kernel(shape, x) / Fraction(shape, x));
    }

    /// <summary>The x with P(a, x) = p.</summary>
    /// <param name="shape">The shape a, above zero.</param>
    /// <param name="p">A probability below 1.</param>
    public static double LowerQuantile(double shape, double p)
    {
        if (p <= 0)
        {
            return 0;
        }

        var start = Math.Max(Math.Log(WilsonHilferty(shape, StandardNormal.Quantile(p))), LogOfSmallQuantile(shape, p));
        return Math.Exp(TailInverse.Solve(static (a, t) => (Tails(a, Math.Exp(t)).Lower, Kernel(a, Math.Exp(t))), shape, p, start));
    }

    /// <summary>The x with Q(a, x) = q.</summary>
    /// <param name="shape">The shape a, above zero.</param>
    /// <param name="q">A probability below 1.</param>
    public static double UpperQuantile(double shape, double q)
    {
        if (q <= 0)
        {
            return double.PositiveInfinity;
        }

        var start = Math.Max(Math.Log(WilsonHilferty(shape, -StandardNormal.Quantile(q))), LogOfSmallQuantile(shape, 1 - q));
        return Math.Exp(-TailInverse.Solve(static (a, t) => (Tails(a, Math.Exp(-t)).Upper, Kernel(a, Math.Exp(-t))), shape, q, -start));
    }

    /// <summary>xᵃ e⁻ˣ / Γ(a).</summary>
    private static double Kernel(double a, double x) =>
        Math.Sqrt(a / (2 * Math.PI)) * Math.Exp(-SaddlePoint.StirlingError(a) - SaddlePoint.Deviance(a, x));

    /// <summary>P / kernel = Σ xⁿ / (a (a + 1) … (a + n)); Abramowitz and Stegun 6.5.29.</summary>
    private static double Series(double a, double x)
    {
        var term = 1 / a;
        var sum = term;
        for (var n = 1; term > 1e-17 * sum; n++)
        {
            term *= x / (a + n);
            sum += term;
        }

        return sum;
    }

    /// <summary>Kernel / Q, by the even part of Abramowitz and Stegun 6.5.31.</summary>
    private static double Fraction(double a, double x)
    {
        var fraction = new ContinuedFraction(x + 1 - a);
        for (var n = 1; n < ContinuedFraction.MostTerms; n++)
        {
            if (!fraction.Add(n * (a - n), x + 1 - a + 2.0 * n))
            {
                return fraction.Value;
            }
        }

        return double.NaN;
    }

    /// <summary>The cube root of a gamma variable is nearly normal.</summary>
    private static double WilsonHilferty(double a, double z) => a * Math.Pow(Math.Max(0, 1 - 1 / (9 * a) + z / (3 * Math.Sqrt(a))), 3);

    /// <summary>From P ≈ xᵃ / Γ(a + 1), which gives a lower bound of x.</summary>
    private static double LogOfSmallQuantile(double a, double p) => (Math.Log(p) + SpecialFunctions.GammaLn(a + 1)) / a;
}
