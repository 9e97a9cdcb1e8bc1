namespace ReliabilityFramework.Solvers.Algebra;

internal static class Columns
{
    /// <summary>The part of a column's size that may be left of it by rounding.</summary>
    private const double Nothing = 1e-9;

    /// <summary>The columns of which something is left beside a constant and the columns before them, by Gram and Schmidt's method.</summary>
    public static IEnumerable<int> Independent(IReadOnlyList<IReadOnlyList<double>> columns)
    {
        var directions = new List<double[]>();
        foreach (var (index, column) in columns.Index())
        {
            double[] rest = [.. column.Select(value => value - column[0])];
            var mean = rest.Average();
            rest = Array.ConvertAll(rest, value => value - mean);
            var size = rest.Norm();
            rest = directions.Aggregate(rest, (left, direction) => left.Plus(-left.Dot(direction), direction));
            if (rest.Norm() > Nothing * size)
            {
                directions.Add(rest.Unit());
                yield return index;
            }
        }
    }
}
