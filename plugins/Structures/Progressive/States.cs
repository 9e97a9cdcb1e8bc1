namespace ReliabilityFramework.Structures.Progressive;

/// <summary>The damaged states of a structure, each with the design point of every mode that can come next. A state is a 0 or a 1 for each mode.</summary>
internal sealed class States(IAnalysis analysis, int modes)
{
    private const int MostIterations = 40;
    private const double Step = 1e-4;
    private const double Farthest = 12;

    private readonly Dictionary<string, Plane?[]?> known = [];
    private readonly Dictionary<string, bool> collapsed = [];
    private readonly int dimension = analysis.Space.Axes.Count;

    /// <summary>The planes whose search did not settle.</summary>
    public HashSet<Plane> Doubtful { get; } = [];

    public string Intact { get; } = new('0', modes);

    public static string After(string state, int mode) => state.Remove(mode, 1).Insert(mode, "1");

    /// <summary>
    /// It is judged just off the medians. A load or a misalignment whose median is zero is in every sample, and may make the state a mechanism.
    /// </summary>
    public bool HasCollapsed(string state)
    {
        if (!collapsed.TryGetValue(state, out var hasCollapsed))
        {
            double[] ordinary = [.. Enumerable.Range(1, dimension).Select(axis => 0.1 * Math.Sin(axis))];
            collapsed[state] = hasCollapsed = Logs(state, [ordinary])[0] is null;
        }

        return hasCollapsed;
    }

    /// <summary>Each mode's plane; null for one that has occurred, or cannot.</summary>
    public Plane?[] Next(string state) =>
        known.GetValueOrDefault(state) ?? (known[state] = [.. state.Select((flag, mode) => flag == '1' ? null : Search(state, mode))]);

    /// <summary>The iteration of Hasofer, Lind, Rackwitz and Fiessler on the logarithm of the load factor, with shortened later steps.</summary>
    private Plane? Search(string state, int mode)
    {
        var point = new double[dimension];
        Plane? plane = null;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var logs = Logs(state, [point, .. point.Select((_, axis) => point.Select((u, i) => i == axis ? u + Step : u).ToArray())])
                .Select(all => all?[mode] ?? double.NaN)
                .ToList();
            double[] gradient = [.. logs.Skip(1).Select(log => (log - logs[0]) / Step)];
            var slope = Math.Sqrt(Plane.Dot(gradient, gradient));
            if (slope is not (> 0 and < double.PositiveInfinity))
            {
                // A mode that does not depend on the variables is certain or impossible.
                plane ??= logs[0] < 0 ? new([1, .. new double[dimension - 1]], -Farthest) : null;
                break;
            }

            var alpha = Array.ConvertAll(gradient, part => -part / slope);
            plane = new(alpha, Plane.Dot(alpha, point) + logs[0] / slope);
            var target = Array.ConvertAll(alpha, part => part * Math.Clamp(plane.Beta, -Farthest, Farthest));
            if (target.Zip(point, (a, b) => Math.Abs(a - b)).Max() < 1e-3)
            {
                return plane;
            }

            point = [.. point.Zip(target, (from, to) => double.Lerp(from, to, iteration is > 0 and < 6 ? 1 : 0.5))];
        }

        Doubtful.UnionWith(plane?.Beta > -Farthest ? [plane] : []);
        return plane;
    }

    /// <summary>For each point, the logarithm of each mode's load factor; null if the structure has collapsed or the evaluation failed.</summary>
    private double[]?[] Logs(string state, List<double[]> points)
    {
        var logs = new double[]?[points.Count];
        bool[] occurred = [.. state.Select(flag => flag == '1')];
        analysis.Evaluate(points.Count, Place, block =>
        {
            for (var row = 0; row < block.Count; row++)
            {
                var (factors, stands) = (new double[modes], false);
                block.UseModel(row, load => stands = ((IProgressiveModel)load()).TryAnalyse(occurred, factors));
                logs[block.Start + row] = stands ? Array.ConvertAll(factors, factor => Math.Log(factor)) : null;
            }
        });
        return logs;

        void Place(IBlock block)
        {
            for (var row = 0; row < block.Count; row++)
            {
                for (var axis = 0; axis < dimension; axis++)
                {
                    block.Coordinates(axis)[row] = points[block.Start + row][axis];
                }
            }
        }
    }
}
