using System.Runtime.CompilerServices;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>Vector kernels of the four operators. The library's run unoptimised for the first tenths of a second, which is most of a usual analysis.</summary>
internal static class Arithmetic
{
    private interface IOperator
    {
        static abstract Lanes Apply(Lanes a, Lanes b);
    }

    public static void Add(Operands x, Span<double> result) => Apply<Sum>(x[0], x[1], result);

    public static void Subtract(Operands x, Span<double> result) => Apply<Difference>(x[0], x[1], result);

    public static void Multiply(Operands x, Span<double> result) => Apply<Product>(x[0], x[1], result);

    public static void Divide(Operands x, Span<double> result) => Apply<Quotient>(x[0], x[1], result);

    [MethodImpl(Lanes.Kernel)]
    private static void Apply<TOperator>(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
        where TOperator : struct, IOperator
    {
        for (var i = 0; i < result.Length; i += Lanes.Count)
        {
            TOperator.Apply(Lanes.Load(a, i), Lanes.Load(b, i)).Store(result, i);
        }
    }

    private readonly struct Sum : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => a + b;
    }

    private readonly struct Difference : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => a - b;
    }

    private readonly struct Product : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => a * b;
    }

    private readonly struct Quotient : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => a / b;
    }
}
