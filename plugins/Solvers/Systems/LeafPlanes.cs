using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>One leaf to first order: that a point lies in any of some half-spaces or, if it is <c>IsComplement</c>, in none.</summary>
internal sealed record LeafPlanes(IReadOnlyList<HalfSpace> Spaces, bool IsComplement, AnalysisResult Result)
{
    /// <summary>Solves a leaf over its own variables, and gives its planes in the space of the whole tree.</summary>
    public static LeafPlanes Find(IAnalysis analysis, FaultTree tree, int leaf, int scan)
    {
        var question = analysis.About(new FaultTree([tree.Nodes[leaf]]));
        var search = new Search(scan);
        var result = analysis.Solve(question, search);
        if (search.Found is not { Region: HalfSpaces region } estimate)
        {
            return new([], result.Probability > 0.5, result);
        }

        // A gradient in the correlated normals is the same in both spaces. Here, α = Lᵀ times it.
        var (axes, dimension) = (analysis.AxesOf(leaf), analysis.Space.Axes.Count);
        var columns = Enumerable.Range(0, dimension)
            .Where(axis => analysis.Space.Axes[axis].IsCorrelated)
            .ToDictionary(axis => axis, axis => analysis.Space.ToCorrelated(new double[dimension].AlongAxis(axis, 1)));
        return new([.. region.Spaces.Select(space => space with { Alpha = Lifted(space.Alpha) })], estimate.IsComplement, result);

        double[] Lifted(double[] alpha)
        {
            var gradient = new double[dimension];
            foreach (var (axis, slope) in axes.Zip(question.Space.ToCorrelatedGradient(alpha)))
            {
                gradient[axis] = slope;
            }

            return [.. gradient.Select((slope, axis) => columns.GetValueOrDefault(axis)?.Dot(gradient) ?? slope)];
        }
    }

    /// <summary>FORM, which also keeps its estimate. A leaf has no other leaf to be balanced with.</summary>
    private sealed class Search(int scan) : ISolver
    {
        public Estimate? Found { get; private set; }

        public AnalysisResult Solve(IAnalysis analysis)
        {
            Found = new Form { Scan = scan }.Solve(new LimitFunction(analysis, new ChainSource(analysis), analysis.Options.MaxEvaluations ?? long.MaxValue));
            return (Found with { Region = null }).ToResult(analysis.Space);
        }
    }
}
