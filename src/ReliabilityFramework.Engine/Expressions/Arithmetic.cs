using System.Runtime.CompilerServices;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Expressions;

/// <summary>Vector kernels of the operators and the plain functions. Each is written once over <see cref="Lanes"/>, for vectors of any width.</summary>
internal static class Arithmetic
{
    /// <summary>A function of one value ignores the second.</summary>
    private interface IOperator
    {
        static abstract Lanes Apply(Lanes a, Lanes b);
    }

    public static void Add(Operands x, Span<double> result) => Apply<Sum>(x[0], x[1], result);

    public static void Subtract(Operands x, Span<double> result) => Apply<Difference>(x[0], x[1], result);

    public static void Multiply(Operands x, Span<double> result) => Apply<Product>(x[0], x[1], result);

    public static void Divide(Operands x, Span<double> result) => Apply<Quotient>(x[0], x[1], result);

    public static void Min(Operands x, Span<double> result) => Fold<Lesser>(x, result);

    public static void Max(Operands x, Span<double> result) => Fold<Greater>(x, result);

    /// <summary>Of margins: (a or b) and not (a and b), from left to right.</summary>
    public static void Xor(Operands x, Span<double> result) => Fold<Exclusive>(x, result);

    public static void Negate(Operands x, Span<double> result) => Apply<Negative>(x[0], x[0], result);

    public static void Sqrt(Operands x, Span<double> result) => Apply<Root>(x[0], x[0], result);

    public static void Abs(Operands x, Span<double> result) => Apply<Magnitude>(x[0], x[0], result);

    public static void Floor(Operands x, Span<double> result) => Apply<RoundedDown>(x[0], x[0], result);

    public static void Ceiling(Operands x, Span<double> result) => Apply<RoundedUp>(x[0], x[0], result);

    public static void Sin(Operands x, Span<double> result) => Apply<Sine>(x[0], x[0], result);

    public static void Cos(Operands x, Span<double> result) => Apply<Cosine>(x[0], x[0], result);

    private static void Fold<TOperator>(Operands x, Span<double> result)
        where TOperator : struct, IOperator
    {
        if (x.Count == 1)
        {
            x[0].CopyTo(result);
        }

        for (var operand = 1; operand < x.Count; operand++)
        {
            Apply<TOperator>(operand == 1 ? x[0] : result, x[operand], result);
        }
    }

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

    private readonly struct Lesser : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Min(a, b);
    }

    private readonly struct Greater : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Max(a, b);
    }

    private readonly struct Exclusive : IOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Max(Lanes.Min(a, b), -Lanes.Max(a, b));
    }

    private readonly struct Negative : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => -a;
    }

    private readonly struct Root : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Sqrt(a);
    }

    private readonly struct Magnitude : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Abs(a);
    }

    private readonly struct RoundedDown : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Floor(a);
    }

    private readonly struct RoundedUp : IOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Apply(Lanes a, Lanes b) => -Lanes.Floor(-a);
    }

    private readonly struct Sine : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Sin(a);
    }

    private readonly struct Cosine : IOperator
    {
        public static Lanes Apply(Lanes a, Lanes b) => Lanes.Cos(a);
    }
}
