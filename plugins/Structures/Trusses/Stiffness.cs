using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityFramework.Structures.Trusses;

/// <summary>The stiffness matrix of a truss's free displacements, and its Cholesky factor with pivoting. A sample allocates nothing.</summary>
internal sealed class Stiffness(int size)
{
    /// <summary>A displacement that is resisted by less than this part of the stiffness of its node's bars shows a mechanism.</summary>
    private const double LeastPivot = 1e-11;

    private readonly double[] entries = new double[size * size];

    /// <summary>For each displacement, the sum of E A / L over its node's bars, whatever their directions.</summary>
    private readonly double[] scales = new double[size];

    /// <summary>The factor, with a row for each displacement and a column for each step.</summary>
    private readonly double[] factor = new double[size * size];

    /// <summary>What is left of each diagonal entry.</summary>
    private readonly double[] pivots = new double[size];

    /// <summary>The displacement that each step eliminates.</summary>
    private readonly int[] order = new int[size];

    private int bars;

    public void Clear()
    {
        Array.Clear(entries);
        Array.Clear(scales);
        bars = 0;
    }

    /// <summary>Adds k b bᵀ, where b gives a bar's stretch from the displacements of its ends. A held displacement has the place −1.</summary>
    public void Add(int[] places, double[] stretch, double k)
    {
        bars++;
        for (var i = 0; i < places.Length; i++)
        {
            if (places[i] < 0)
            {
                continue;
            }

            scales[places[i]] += k;
            for (var j = 0; j < places.Length; j++)
            {
                if (places[j] >= 0)
                {
                    entries[places[i] * size + places[j]] += k * stretch[i] * stretch[j];
                }
            }
        }
    }

    /// <summary>The natural frequencies with lumped masses, rising.</summary>
    public double[] Frequencies(double[] masses) =>
    [
        .. Matrix<double>.Build.Dense(size, size, (i, j) => entries[i * size + j] / Math.Sqrt(masses[i] * masses[j]))
            .Evd(Symmetricity.Symmetric).EigenValues.Select(square => Math.Sqrt(Math.Max(square.Real, 0)) / (2 * Math.PI)).Order(),
    ];

    /// <summary>
    /// Takes the best-held displacement at each step, so that rounding cannot grow to hide a lost rank (Higham 1990). A bar holds one
    /// displacement at most.
    /// </summary>
    /// <returns>The place of a displacement that nothing resists, or −1.</returns>
    public int Factorise()
    {
        for (var place = 0; place < size; place++)
        {
            order[place] = place;
            pivots[place] = entries[place * size + place];
        }

        for (var step = 0; step < size; step++)
        {
            var place = BringForwardBestHeld(step);
            var isHeld = step < bars && pivots[place] > LeastPivot * scales[place];
            if (!isHeld)
            {
                return place;
            }

            Eliminate(step, place);
        }

        return -1;
    }

    /// <summary>Turns loads into displacements.</summary>
    public void Solve(double[] values)
    {
        for (var step = 0; step < size; step++)
        {
            var place = order[step];
            for (var earlier = 0; earlier < step; earlier++)
            {
                values[place] -= factor[place * size + earlier] * values[order[earlier]];
            }

            values[place] /= factor[place * size + step];
        }

        for (var step = size - 1; step >= 0; step--)
        {
            var place = order[step];
            for (var later = step + 1; later < size; later++)
            {
                values[place] -= factor[order[later] * size + step] * values[order[later]];
            }

            values[place] /= factor[place * size + step];
        }
    }

    private int BringForwardBestHeld(int step)
    {
        var (best, most) = (step, 0.0);
        for (var i = step; i < size; i++)
        {
            var share = pivots[order[i]] / scales[order[i]];
            if (share > most)
            {
                (best, most) = (i, share);
            }
        }

        (order[step], order[best]) = (order[best], order[step]);
        return order[step];
    }

    private void Eliminate(int step, int place)
    {
        var root = Math.Sqrt(pivots[place]);
        factor[place * size + step] = root;
        foreach (var other in order.AsSpan(step + 1))
        {
            var rest = entries[place * size + other];
            for (var earlier = 0; earlier < step; earlier++)
            {
                rest -= factor[place * size + earlier] * factor[other * size + earlier];
            }

            var entry = rest / root;
            factor[other * size + step] = entry;
            pivots[other] -= entry * entry;
        }
    }
}
