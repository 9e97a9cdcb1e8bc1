namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>The quadratic that meets a margin at a centre, one step either way along some orthonormal directions, and one step along each pair.</summary>
internal sealed class Quadratic
{
    private readonly IReadOnlyList<double[]> directions;
    private readonly double value;
    private readonly double[] gradient;

    /// <summary>Takes 2n evaluations, and n (n − 1) / 2 more with the cross terms, in one batch.</summary>
    public Quadratic(Margin margin, double[] centre, double value, IReadOnlyList<double[]> directions, double step, bool withCrossTerms)
    {
        (Centre, this.value, this.directions) = (centre, value, directions);
        var n = directions.Count;
        List<(int I, int J)> pairs = withCrossTerms ? [.. from i in Enumerable.Range(0, n) from j in Enumerable.Range(0, i) select (i, j)] : [];
        var values = margin.At(
        [
            .. directions.Select(direction => centre.Plus(step, direction)),
            .. directions.Select(direction => centre.Plus(-step, direction)),
            .. pairs.Select(pair => centre.Plus(step, directions[pair.I]).Plus(step, directions[pair.J])),
        ]);

        IsFinite = values.All(double.IsFinite) && double.IsFinite(value);
        gradient = [.. Enumerable.Range(0, n).Select(i => (values[i] - values[n + i]) / (2 * step))];
        Hessian = [.. Enumerable.Range(0, n).Select(i => new double[n].AlongAxis(i, (values[i] - 2 * value + values[n + i]) / (step * step)))];
        foreach (var (index, (i, j)) in pairs.Index())
        {
            Hessian[i][j] = Hessian[j][i] = (values[2 * n + index] - values[i] - values[j] + value) / (step * step);
        }
    }

    public double[] Centre { get; }

    public bool IsFinite { get; }

    /// <summary>The second derivatives, in the directions given.</summary>
    public double[][] Hessian { get; }

    public double At(double[] point)
    {
        var offset = point.Minus(Centre);
        double[] t = [.. directions.Select(offset.Dot)];
        return value + gradient.Dot(t) + 0.5 * t.Dot([.. Hessian.Select(t.Dot)]);
    }
}
