namespace ReliabilityFramework.Solvers.Experiments;

internal enum Design
{
    Symmetric,
    LatinHypercube,
    Sobol,
    Factorial,
    CentralComposite,
    BoxBehnken,
}

/// <summary>Designs of experiments, as points of the unit cube.</summary>
internal static class Designs
{
    /// <summary>The runs of a design; <paramref name="runs"/> counts for those that fill the space, and <paramref name="levels"/> for a factorial.</summary>
    public static double Size(this Design design, int dimension, int runs, int levels) => design switch
    {
        Design.Factorial => Math.Pow(levels, dimension),
        Design.CentralComposite => dimension == 1 ? 3 : Math.Pow(2, dimension) + 2 * dimension + 1,
        Design.BoxBehnken => 2 * dimension * (dimension - 1) + 1,
        _ => runs,
    };

    public static List<double[]> Points(this Design design, int dimension, int runs, int levels, RandomSource random)
    {
        double[] centre = [.. Enumerable.Repeat(0.5, dimension)];
        double[] ends = [-0.5, 0.5];
        var axes = Enumerable.Range(0, dimension).ToList();
        return design switch
        {
            Design.Factorial => Factorial(dimension, levels),

            // The star points lie on the faces, so that no run leaves the ranges.
            Design.CentralComposite =>
                [.. Factorial(dimension, 2), .. from axis in axes where dimension > 1 from end in ends select centre.AlongAxis(axis, end), centre],
            Design.BoxBehnken =>
                [.. from i in axes from j in axes.Take(i) from a in ends from b in ends select centre.AlongAxis(i, a).AlongAxis(j, b), centre],
            Design.Sobol => Sobol(dimension, runs, random),
            Design.LatinHypercube =>
                Rows(axes.ConvertAll(_ => Shuffled(runs, random).Zip(random.Uniforms(runs), (cell, within) => (cell + within) / runs).ToArray())),
            _ => Rows(new SymmetricHypercube(dimension, runs, random).Optimise()),
        };
    }

    public static int[] Shuffled(int count, RandomSource random) =>
        [.. random.Uniforms(count).Index().OrderBy(entry => entry.Item).Select(entry => entry.Index)];

    private static List<double[]> Factorial(int dimension, int levels) => Enumerable.Range(0, dimension).Aggregate(
        (List<double[]>)[[]], (points, _) =>
            [.. from point in points from level in Enumerable.Range(0, levels) select (double[])[.. point, level / (levels - 1.0)]]);

    private static List<double[]> Sobol(int dimension, int runs, RandomSource random)
    {
        var (sequence, keys) = (new SobolSequence(dimension), random.Uniforms(dimension));
        return Rows([.. keys.Select((key, axis) =>
            Enumerable.Range(0, runs).Select(run => Math.ScaleB(sequence.Cell(axis, (uint)run, (uint)(key * uint.MaxValue)) + 0.5, -32)).ToArray())]);
    }

    private static List<double[]> Rows(List<double[]> columns) => [.. columns[0].Select((_, run) => columns.Select(column => column[run]).ToArray())];
}
