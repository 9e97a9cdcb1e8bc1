namespace ReliabilityFramework.Numerics;

/// <summary>
/// The beta distribution on 0 to 1: the regularised incomplete beta function and its inverse. A value travels with its
/// complement, so that both ends keep their digits. For the upper quantile, exchange the shapes and the two results.
/// </summary>
public static class IncompleteBeta
{
    /// <summary>The density.</summary>
    /// <param name="a">The first shape, above zero.</param>
    /// <param name="b">The second shape, above zero.</param>
    /// <param name="x">The value.</param>
    /// <param name="complement">1 − x.</param>
    public static double Density(double a, double b, double x, double complement) =>
        x > 0 && complement > 0 ? Kernel(a, b, x, complement) / (x * complement) : 0;

    /// <summary>Iₓ(a, b) and its complement.</summary>
    /// <param name="a">The first shape, above zero.</param>
    /// <param name="b">The second shape, above zero.</param>
    /// <param name="x">The value.</param>
    /// <param name="complement">1 − x.</param>
    public static Tails Tails(double a, double b, double x, double complement)
    {
        if (x <= 0 || complement <= 0)
        {
            return x <= 0 ? new(0, 1) : new(1, 0);
        }

        var kernel = Kernel(a, b, x, complement);
        return x * (b + 1) < complement * (a + 1)
            ? Numerics.Tails.FromLower(kernel / (a * Fraction(a, b, x)))
            : Numerics.Tails.FromUpper(kernel / (b * Fraction(b, a, complement)));
    }

    /// <summary>The x with Iₓ(a, b) = p, and 1 − x.</summary>
    /// <param name="a">The first shape, above zero.</param>
    /// <param name="b">The second shape, above zero.</param>
    /// <param name="p">A probability below 1.</param>
    public static (double X, double Complement) LowerQuantile(double a, double b, double p)
    {
        if (p <= 0)
        {
            return (0, 1);
        }

        // The logit of a beta variable is roughly normal.
        var start = Math.Log(a / b) + StandardNormal.Quantile(p) * Math.Sqrt(1 / a + 1 / b);
        return FromLogit(TailInverse.Solve(LowerTailAtLogit, (a, b), p, start));
    }

    private static (double Tail, double Slope) LowerTailAtLogit((double A, double B) shapes, double logit)
    {
        var (x, complement) = FromLogit(logit);
        return (Tails(shapes.A, shapes.B, x, complement).Lower, Kernel(shapes.A, shapes.B, x, complement));
    }

    private static (double X, double Complement) FromLogit(double logit) => (1 / (1 + Math.Exp(-logit)), 1 / (1 + Math.Exp(logit)));

    /// <summary>xᵃ (1 − x)ᵇ / B(a, b).</summary>
    private static double Kernel(double a, double b, double x, double complement)
    {
        var n = a + b;
        var stirling = SaddlePoint.StirlingError(n) - SaddlePoint.StirlingError(a) - SaddlePoint.StirlingError(b);
        var deviance = SaddlePoint.Deviance(a, n * x) + SaddlePoint.Deviance(b, n * complement);
        return Math.Sqrt(a * b / (2 * Math.PI * n)) * Math.Exp(stirling - deviance);
    }

    /// <summary>1 + d₁ / (1 + d₂ / (1 + …)); Abramowitz and Stegun 26.5.8.</summary>
    private static double Fraction(double a, double b, double x)
    {
        var fraction = new ContinuedFraction(1);
        for (var m = 0.0; m < ContinuedFraction.MostTerms; m++)
        {
            var odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
            var even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2));
            var oddChanged = fraction.Add(odd, 1);
            var evenChanged = fraction.Add(even, 1);
            if (!oddChanged && !evenChanged)
            {
                return fraction.Value;
            }
        }

        return double.NaN;
    }
}
