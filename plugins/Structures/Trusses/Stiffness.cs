using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Structures.Trusses;

/// <summary>The stiffness matrix of a truss's free displacements, and its Cholesky factor in the same place, so that a sample allocates nothing.</summary>
internal sealed class Stiffness(int size)
{
    /// <summary>A pivot that has lost all but this part of itself shows a mechanism.</summary>
    private const double LeastPivot = 1e-11;

    private readonly double[] entries = new double[size * size];

    public void Clear() => Array.Clear(entries);

    /// <summary>Adds k b bᵀ, where b gives a bar's stretch from the displacements of its ends. A held displacement has the place −1.</summary>
    public void Add(int[] places, double[] stretch, double k)
    {
        for (var i = 0; i < places.Length; i++)
        {
            for (var j = 0; j < places.Length && places[i] >= 0; j++)
            {
                if (places[j] >= 0)
                {
                    entries[places[i] * size + places[j]] += k * stretch[i] * stretch[j];
                }
            }
        }
    }

    /// <summary>The natural frequencies with lumped masses, rising. Call it before <see cref="Factorise"/>.</summary>
    public double[] Frequencies(double[] masses) =>
    [
        .. Matrix<double>.Build.Dense(size, size, (i, j) => entries[i * size + j] / Math.Sqrt(masses[i] * masses[j]))
            .Evd(Symmetricity.Symmetric).EigenValues.Select(square => Math.Sqrt(Math.Max(square.Real, 0)) / (2 * Math.PI)).Order(),
    ];

    /// <returns>The place of a displacement that nothing resists, or −1.</returns>
    public int Factorise()
    {
        for (var i = 0; i < size; i++)
        {
            var diagonal = entries[i * size + i];
            for (var j = 0; j <= i; j++)
            {
                var rest = entries[i * size + j];
                for (var k = 0; k < j; k++)
                {
                    rest -= entries[i * size + k] * entries[j * size + k];
                }

                if (j == i && !(rest > LeastPivot * diagonal))
                {
                    return i;
                }

                entries[i * size + j] = j < i ? rest / entries[j * size + j] : Math.Sqrt(rest);
            }
        }

        return -1;
    }

    /// <summary>Turns loads into displacements.</summary>
    public void Solve(double[] values)
    {
        for (var i = 0; i < size; i++)
        {
            for (var k = 0; k < i; k++)
            {
                values[i] -= entries[i * size + k] * values[k];
            }

            values[i] /= entries[i * size + i];
        }

        for (var i = size - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < size; k++)
            {
                values[i] -= entries[k * size + i] * values[k];
            }

            values[i] /= entries[i * size + i];
        }
    }
}
