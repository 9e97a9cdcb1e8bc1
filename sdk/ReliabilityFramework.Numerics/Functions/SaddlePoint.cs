using MathNet.Numerics;

namespace ReliabilityFramework.Numerics;

/// <summary>The parts of Loader's (2000) expansion, which gives gamma and beta densities without subtracting large logarithms.</summary>
internal static class SaddlePoint
{
    /// <summary>ln Γ(a) less Stirling's formula, (a − ½) ln a − a + ln √(2π).</summary>
    public static double StirlingError(double a)
    {
        if (a < 15)
        {
            return SpecialFunctions.GammaLn(a) - (a - 0.5) * Math.Log(a) + a - Constants.LogSqrt2Pi;
        }

        var s = 1 / (a * a);
        return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / a;
    }

    /// <summary>a ln(a / m) + m − a.</summary>
    public static double Deviance(double a, double m)
    {
        var v = (a - m) / (a + m);
        if (!(Math.Abs(v) < 0.1))
        {
            return a * (Math.Log(a) - Math.Log(m)) + m - a;
        }

        // The series of the logarithm in v; ten terms reach 1e-20.
        var sum = (a - m) * v;
        var power = 2 * a * v;
        for (var term = 1; term <= 10; term++)
        {
            power *= v * v;
            sum += power / (2 * term + 1);
        }

        return sum;
    }
}
