using System.Runtime.CompilerServices;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>Vector kernels of the dearer functions.</summary>
internal static class Functions
{
    public static void Exp(Operands x, Span<double> result) => Lanes.Exp(x[0], result);

    public static void Log(Operands x, Span<double> result) => Lanes.Log(x[0], result);

    public static void Log10(Operands x, Span<double> result)
    {
        Lanes.Log(x[0], result);
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            var log = Lanes.Load(result, i) / Math.Log(10);
            var isWhole = IsNearlyWhole(log);
            (Lanes.Any(isWhole) ? Lanes.If(isWhole, Lanes.Each(Lanes.Load(x[0], i), Math.Log10), log) : log).Store(result, i);
        }
    }

    public static void NormalCdf(Operands x, Span<double> result)
    {
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            var z = Lanes.Load(x[0], i);
            var tail = Lanes.If(Lanes.Equal(z, 0), 0.5, StandardNormal.Tail(z));
            Lanes.If(z > 0, 1 - tail, tail).Store(result, i);
        }
    }

    /// <summary>
    /// exp(y ln x), to a relative 2e-16 · |y ln x|. Where the result could be exact, as 8^(1/3) and 10^−2 are, or x is not positive,
    /// the scalar power is taken.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Power(Operands x, Span<double> result)
    {
        var bases = x[0];
        var exponents = x[1];
        Lanes.Log(bases, result);
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            var (a, b) = (Lanes.Load(bases, i), Lanes.Load(exponents, i));
            var power = Lanes.Exp(b * Lanes.Load(result, i));
            var mayBeExact = IsNearlyWhole(power) | (IsNearlyWhole(1024 * a) & IsNearlyWhole(2 * b));
            var isOrdinary = Lanes.If(mayBeExact, 0, power > 0 & power < double.PositiveInfinity);
            power.Store(result, i);
            for (var lane = Lanes.All(isOrdinary) ? Lanes.Count : 0; lane < Lanes.Count; lane++)
            {
                result[i + lane] = isOrdinary[lane] == 0 ? ScalarPower(bases[i + lane], exponents[i + lane]) : result[i + lane];
            }
        }
    }

    public static void FirstIfAllAreNumbers(Operands x, Span<double> result)
    {
        x[0].CopyTo(result);
        for (var operand = 1; operand < x.Count; operand++)
        {
            for (var i = 0; i < result.Length; i += Lanes.Count)
            {
                Lanes.If(Lanes.Load(x[operand], i) <= double.PositiveInfinity, Lanes.Load(result, i), double.NaN).Store(result, i);
            }
        }
    }

    private static double ScalarPower(double a, double b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN : Math.Pow(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes IsNearlyWhole(Lanes x) => Lanes.Abs(x - Lanes.Round(x)) <= 1e-13 * Lanes.Abs(x) & Lanes.Abs(x) < 1e9;
}
