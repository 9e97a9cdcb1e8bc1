using ReliabilityFramework.Solvers.DesignPoints;
using ReliabilityFramework.Solvers.Sensitivities;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Systems;

/// <summary>One leaf to first order: that a point lies in any of some half-spaces or, if it is <c>IsComplement</c>, in none.</summary>
internal sealed record LeafPlanes(IReadOnlyList<HalfSpace> Spaces, bool IsComplement, AnalysisResult Result)
{
    /// <summary>Solves a leaf over its own variables, and gives its planes in the space of the whole tree, or of one of its strata.</summary>
    public static LeafPlanes Find(IAnalysis analysis, FaultTree tree, int leaf, StratumSpace? stratum, Form form)
    {
        var question = analysis.About(new FaultTree([tree.Nodes[leaf]]));
        var search = new Search(form, stratum);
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
            foreach (var (axis, slope) in axes.Zip(question.Space.ToCorrelatedGradient(search.Space?.Expand(alpha) ?? alpha)))
            {
                gradient[axis] = slope;
            }

            double[] inWhole = [.. gradient.Select((slope, axis) => columns.GetValueOrDefault(axis)?.Dot(gradient) ?? slope)];
            return stratum?.Reduce(inWhole) ?? inWhole;
        }
    }

    /// <summary>FORM, which also keeps its estimate. A leaf has no other leaf to be balanced with.</summary>
    private sealed class Search(Form form, StratumSpace? stratum) : ISolver
    {
        public Estimate? Found { get; private set; }

        /// <summary>The leaf's own part of the stratum.</summary>
        public StratumSpace? Space { get; private set; }

        public AnalysisResult Solve(IAnalysis analysis)
        {
            var limit = LimitFunction.Of(analysis);
            limit = stratum is null ? limit : limit.Within(stratum.Stratum.For(stratum.Whole, analysis.Space));
            Space = limit.Space as StratumSpace;
            Found = limit.Dimension == 0 ? Estimate.AtOnePoint(limit) : form.Solve(limit);
            if (Space is not null && Found.Doubt is not null)
            {
                // In some states a leaf never occurs, or always.
                Found = ExtremeStrata.Settle(limit, Found, room: 1e-20);
            }

            return (Found with { Region = null, DesignPoint = null }).ToResult(analysis.Space);
        }
    }
}
