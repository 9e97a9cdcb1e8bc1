using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers;

/// <summary>Arithmetic on points and directions of standard normal space. No argument is changed.</summary>
internal static class Points
{
    public static double Dot(this double[] a, double[] b) => TensorPrimitives.Dot(a, b);

    /// <summary>The Euclidean length, scaled so that very large and very small gradients keep theirs.</summary>
    public static double Norm(this double[] a)
    {
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude(a));
        return largest > 0 && double.IsFinite(largest) ? largest * TensorPrimitives.Norm(a.Times(1 / largest)) : largest;
    }

    public static double[] Times(this double[] a, double factor)
    {
        var result = new double[a.Length];
        TensorPrimitives.Multiply(a, factor, result);
        return result;
    }

    /// <summary>a + factor · b.</summary>
    public static double[] Plus(this double[] a, double factor, double[] b)
    {
        var result = new double[a.Length];
        TensorPrimitives.MultiplyAdd(b, factor, a, result);
        return result;
    }

    public static double[] AlongAxis(this double[] a, int axis, double step)
    {
        double[] result = [.. a];
        result[axis] += step;
        return result;
    }
}
