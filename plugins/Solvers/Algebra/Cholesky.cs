using System.Numerics.Tensors;

namespace ReliabilityFramework.Solvers.Algebra;

/// <summary>
/// The factor L of a symmetric matrix A = L Lᵀ, by rows. Gaussian processes solve with L alone, for hundreds of columns at once,
/// which MathNet's factorisation does not offer.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] rows;

    private Cholesky(double[][] rows) => this.rows = rows;

    /// <summary>ln det L.</summary>
    public double LogDeterminant => rows.Sum(row => Math.Log(row[^1]));

    /// <returns>The factor, or null if the matrix is not positive definite.</returns>
    public static Cholesky? Of(int size, Func<int, int, double> entry)
    {
        var rows = new double[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = new double[i + 1];
            for (var j = 0; j <= i; j++)
            {
                var rest = entry(i, j) - TensorPrimitives.Dot<double>(rows[i].AsSpan(0, j), rows[j].AsSpan(0, j));
                rows[i][j] = j < i ? rest / rows[j][j] : Math.Sqrt(rest);
            }

            if (!(rows[i][i] > 0))
            {
                return null;
            }
        }

        return new(rows);
    }

    /// <summary>L⁻¹ b.</summary>
    public double[] Forward(double[] b)
    {
        var x = new double[b.Length];
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = (b[i] - TensorPrimitives.Dot<double>(rows[i].AsSpan(0, i), x.AsSpan(0, i))) / rows[i][i];
        }

        return x;
    }

    /// <summary>L⁻ᵀ b.</summary>
    public double[] Backward(double[] b)
    {
        double[] x = [.. b];
        for (var i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= rows[i][i];
            TensorPrimitives.MultiplyAdd(rows[i].AsSpan(0, i), -x[i], x.AsSpan(0, i), x.AsSpan(0, i));
        }

        return x;
    }

    /// <summary>A⁻¹ b.</summary>
    public double[] Solve(double[] b) => Backward(Forward(b));
}
