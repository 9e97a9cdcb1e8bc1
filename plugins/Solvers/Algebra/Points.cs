using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.Algebra;

/// <summary>Arithmetic on points and directions of standard normal space. No argument is changed.</summary>
internal static class Points
{
    public static double Dot(this double[] a, double[] b) => TensorPrimitives.Dot(a, b);

    /// <summary>The Euclidean length, scaled so that very large and very small gradients keep theirs.</summary>
    public static double Norm(this double[] a)
    {
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude(a));
        return largest is > 1e-300 and < double.PositiveInfinity ? largest * TensorPrimitives.Norm(a.Times(1 / largest)) : largest;
    }

    public static double DistanceTo(this double[] a, double[] b) => TensorPrimitives.Distance(a, b);

    public static double[] Unit(this double[] a) => a.Times(1 / a.Norm());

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

    public static double[] Minus(this double[] a, double[] b) => a.Plus(-1, b);

    public static double[] AlongAxis(this double[] a, int axis, double step)
    {
        double[] result = [.. a];
        result[axis] += step;
        return result;
    }

    public static List<double[]> UnitAxes(int dimension) => [.. Enumerable.Range(0, dimension).Select(axis => new double[dimension].AlongAxis(axis, 1))];

    /// <summary>Orthonormal directions across a unit vector: the other columns of the Householder reflection that maps an axis onto it.</summary>
    public static List<double[]> Tangents(this double[] unit)
    {
        var nearest = TensorPrimitives.IndexOfMaxMagnitude(unit);
        var mirror = unit.AlongAxis(nearest, Math.Sign(unit[nearest])).Unit();
        return [.. Enumerable.Range(0, unit.Length).Where(axis => axis != nearest).Select(axis => mirror.Times(-2 * mirror[axis]).AlongAxis(axis, 1))];
    }

    /// <summary>One row of a block.</summary>
    public static double[] PointAt(this IBlock block, int row, int dimension)
    {
        var point = new double[dimension];
        for (var axis = 0; axis < dimension; axis++)
        {
            point[axis] = block.Coordinates(axis)[row];
        }

        return point;
    }
}
