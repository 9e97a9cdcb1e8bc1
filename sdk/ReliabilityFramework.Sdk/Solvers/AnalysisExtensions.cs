namespace ReliabilityFramework.Sdk;

/// <summary>A simpler way to evaluate, for solvers that hold their points.</summary>
public static class AnalysisExtensions
{
    /// <summary>Evaluates points as one batch.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="points">Points of standard normal space.</param>
    /// <returns>The <see cref="IBlock.Values"/> of the points, in order.</returns>
    public static double[] Evaluate(this IAnalysis analysis, params IReadOnlyList<double[]> points)
    {
        var dimension = analysis.Space.Axes.Count;
        var values = new double[points.Count];
        analysis.Evaluate(points.Count, Place, block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return values;

        void Place(IBlock block)
        {
            for (var axis = 0; axis < dimension; axis++)
            {
                var coordinates = block.Coordinates(axis);
                for (var i = 0; i < coordinates.Length; i++)
                {
                    coordinates[i] = points[block.Start + i][axis];
                }
            }
        }
    }
}
