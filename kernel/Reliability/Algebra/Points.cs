using System.Numerics.Tensors;

namespace ReliabilityFramework.Kernel;

/// <summary>Arithmetic on points and directions of standard normal space. No argument is changed.</summary>
internal static class Points
{
    /// <summary>Below this length a plain loop is as fast as the library, and need not be compiled at start-up.</summary>
    private const int Short = 16;

    /// <summary>The scalar product. It is 0 if the first is empty.</summary>
    public static double Dot(this double[] a, double[] b)
    {
        if (a.Length > Short)
        {
            return TensorPrimitives.Dot(a, b);
        }

        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The Euclidean length, scaled so that very large and very small gradients keep theirs.</summary>
    public static double Norm(this double[] a)
    {
        var square = a.Dot(a);
        if (square is > 1e-200 and < 1e200 || a.Length == 0)
        {
            return Math.Sqrt(square);
        }

        var largest = Math.Abs(a[a.IndexOfLargest()]);
        return largest is > 1e-300 and < double.PositiveInfinity ? largest * a.Times(1 / largest).Norm() : largest;
    }

    /// <summary>The place of the largest magnitude, or of a NaN.</summary>
    private static int IndexOfLargest(this double[] a)
    {
        var largest = 0;
        for (var i = 1; i < a.Length; i++)
        {
            largest = Math.Abs(a[i]) > Math.Abs(a[largest]) || double.IsNaN(a[i]) ? i : largest;
        }

        return largest;
    }

    public static double DistanceTo(this double[] a, double[] b) => TensorPrimitives.Distance(a, b);

    public static double[] Unit(this double[] a) => a.Times(1 / a.Norm());

    public static double[] Times(this double[] a, double factor)
    {
        var result = new double[a.Length];
        for (var i = 0; i < a.Length; i++)
        {
            result[i] = factor * a[i];
        }

        return result;
    }

    /// <summary>a + factor · b.</summary>
    public static double[] Plus(this double[] a, double factor, double[] b)
    {
        var result = new double[a.Length];
        for (var i = 0; i < a.Length; i++)
        {
            result[i] = a[i] + factor * b[i];
        }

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
        var nearest = unit.IndexOfLargest();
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
