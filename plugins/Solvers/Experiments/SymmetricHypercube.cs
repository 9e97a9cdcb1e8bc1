namespace ReliabilityFramework.Solvers.Experiments;

/// <summary>
/// An optimal symmetric Latin hypercube (Ye, Li and Sudjianto 2000): run n − 1 − i mirrors run i. Swaps within a column lower
/// Σ distance⁻¹⁰ over all pairs of runs (Morris and Mitchell 1995), and a few worse ones are accepted at first.
/// </summary>
internal sealed class SymmetricHypercube(int dimension, int runs, RandomSource random)
{
    private const int Starts = 8;
    private const double Work = 4e7;

    private List<double[]> columns = [];

    public List<double[]> Optimise() => Enumerable.Range(0, runs > 60 ? 1 : Starts).Select(_ => Anneal()).MinBy(found => found.Crowding).Columns;

    private (List<double[]> Columns, double Crowding) Anneal()
    {
        columns = [.. Enumerable.Range(0, dimension).Select(_ => Column())];
        var crowding = Enumerable.Range(0, runs).Sum(Around) / 2;
        var best = (Columns: columns.ConvertAll(column => column.ToArray()), Crowding: crowding);
        var trials = (int)Math.Min(500 * runs, Work / (runs * dimension));
        foreach (var (trial, u) in random.Uniforms(4 * trials).Chunk(4).Index())
        {
            var (column, i, j) = (columns[(int)(u[0] * dimension)], (int)(u[1] * runs), (int)(u[2] * runs));
            if (i == j || 2 * i == runs - 1 || 2 * j == runs - 1)
            {
                continue;
            }

            var before = Involving(i, j);
            Swap(column, i, j);
            var change = Involving(i, j) - before;
            if (change > -Math.Log(u[3]) * crowding * (1 - (double)trial / trials) / runs)
            {
                Swap(column, i, j);
                continue;
            }

            // After a large fall, the running sum has lost its digits.
            crowding = change < -0.9 * crowding ? Enumerable.Range(0, runs).Sum(Around) / 2 : crowding + change;
            best = crowding < best.Crowding ? (columns.ConvertAll(one => one.ToArray()), crowding) : best;
        }

        return best;
    }

    private double[] Column()
    {
        var half = Designs.Shuffled(runs / 2, random).Zip(random.Uniforms(runs / 2), (level, u) => u < 0.5 ? level : runs - 1 - level).ToList();
        return [.. half.Concat(runs % 2 == 1 ? [runs / 2] : []).Concat(half.Select(level => runs - 1 - level).Reverse()).Select(level => level / (runs - 1.0))];
    }

    private void Swap(double[] column, int i, int j)
    {
        (column[i], column[j]) = (column[j], column[i]);
        if (i + j != runs - 1)
        {
            (column[^(i + 1)], column[^(j + 1)]) = (column[^(j + 1)], column[^(i + 1)]);
        }
    }

    /// <summary>The sum over the pairs that hold one of two runs or their mirrors.</summary>
    private double Involving(int i, int j)
    {
        var (mirrorI, mirrorJ) = (runs - 1 - i, runs - 1 - j);
        return j == mirrorI
            ? 2 * Around(i) - Pair(i, j)
            : 2 * (Around(i) + Around(j) - Pair(i, j) - Pair(i, mirrorJ)) - Pair(i, mirrorI) - Pair(j, mirrorJ);
    }

    private double Around(int run)
    {
        var sum = 0.0;
        for (var other = 0; other < runs; other++)
        {
            sum += other == run ? 0 : Pair(run, other);
        }

        return sum;
    }

    private double Pair(int a, int b)
    {
        var square = 0.0;
        foreach (var column in columns)
        {
            square += (column[a] - column[b]) * (column[a] - column[b]);
        }

        return 1 / (square * square * square * square * square);
    }
}
