namespace ReliabilityFramework.Structures.Progressive;

/// <summary>The damaged states of a structure, each with the design point of every mode that can come next. A state is a 0 or a 1 for each mode.</summary>
internal sealed class States(IAnalysis analysis, int modes)
{
    /// <summary>A mode whose reliability index is this or less is certain.</summary>
    private const double Certain = -12;

    private readonly Dictionary<string, HalfSpace?[]?> known = [];
    private readonly Dictionary<string, bool> collapsed = [];
    private readonly int dimension = analysis.Space.Axes.Count;

    /// <summary>The planes whose search did not settle.</summary>
    public HashSet<HalfSpace> Doubtful { get; } = [];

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
    public HalfSpace?[] Next(string state) =>
        known.GetValueOrDefault(state) ?? (known[state] = [.. state.Select((flag, mode) => flag == '1' ? null : Search(state, mode))]);

    private HalfSpace? Search(string state, int mode)
    {
        var margin = new ModeMargin(this, state, mode);
        var origin = new double[dimension];
        var atOrigin = margin.At(origin)[0];
        var (last, whyStopped) = new DesignPointSearch(margin).From(origin, atOrigin);
        if (last is null)
        {
            // A mode that does not depend on the variables is certain or impossible.
            return atOrigin < 0 ? new(origin.AlongAxis(0, 1), Certain) : null;
        }

        var plane = last.Plane;
        if (whyStopped is not null && plane.Beta > Certain)
        {
            Doubtful.Add(plane);
        }

        return plane;
    }

    /// <summary>For each point, the logarithm of each mode's load factor; null if the structure has collapsed or the evaluation failed.</summary>
    private double[]?[] Logs(string state, IReadOnlyList<double[]> points)
    {
        var logs = new double[]?[points.Count];
        bool[] occurred = [.. state.Select(flag => flag == '1')];
        analysis.Evaluate(points.Count, Draws.Given(points), block =>
        {
            for (var row = 0; row < block.Count; row++)
            {
                var (factors, stands) = (new double[modes], false);
                block.UseModel(row, load => stands = ((IProgressiveModel)load()).TryAnalyse(occurred, factors));
                logs[block.Start + row] = stands ? Array.ConvertAll(factors, factor => Math.Log(factor)) : null;
            }
        });
        return logs;
    }

    /// <summary>The logarithm of one mode's load factor, which is negative where the mode occurs.</summary>
    private sealed class ModeMargin(States states, string state, int mode) : SmoothFunction(states.dimension, isRounded: false)
    {
        public override double[] At(params IReadOnlyList<double[]> points) =>
            Array.ConvertAll(states.Logs(state, points), logs => logs?[mode] ?? double.NaN);
    }
}
