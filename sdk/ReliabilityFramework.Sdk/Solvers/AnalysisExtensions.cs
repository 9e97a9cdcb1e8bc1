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
        var values = new double[points.Count];
        analysis.Evaluate(points.Count, Placing(points, analysis), block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return values;
    }

    /// <summary>Evaluates points of another question as one batch.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="question">A question that was made from it.</param>
    /// <param name="points">Points of that question's standard normal space.</param>
    /// <returns>The <see cref="IBlock.Values"/> of the points, in order.</returns>
    public static double[] Evaluate(this IAnalysis analysis, IQuestion question, params IReadOnlyList<double[]> points)
    {
        var values = new double[points.Count];
        analysis.Evaluate(question, points.Count, Placing(points, question), block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return values;
    }

    private static Action<IBlock> Placing(IReadOnlyList<double[]> points, IQuestion question)
    {
        var dimension = question.Space.Axes.Count;
        return Place;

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
