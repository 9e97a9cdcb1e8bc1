namespace ReliabilityFramework.Solvers.DesignPoints;

/// <summary>The limit-state function g(u), negative in failure, with its gradient. It remembers where evaluations failed.</summary>
internal sealed class Margin(IAnalysis analysis)
{
    private readonly List<double[]> failedPoints = [];

    public int Dimension => analysis.Space.Axes.Count;

    /// <summary>Printed results carry five to seven digits, so steps and tolerances must be coarser.</summary>
    public bool IsRounded => analysis.Cost == EvaluationCost.External;

    public IReadOnlyList<double[]> FailedPoints => failedPoints;

    public double[] At(params IReadOnlyList<double[]> points)
    {
        var values = analysis.Evaluate(points);
        failedPoints.AddRange(points.Where((_, index) => double.IsNaN(values[index])));
        return values;
    }

    /// <summary>Forward differences, as one batch. A step that changes nothing may be lost in rounding, so it is tried larger.</summary>
    public double[] Gradient(double[] point, double value)
    {
        var gradient = new double[Dimension];
        var axes = Enumerable.Range(0, Dimension).ToList();
        double[] steps = IsRounded ? [0.02, 0.3] : [1e-4, 0.02];
        foreach (var step in steps)
        {
            var values = At(axes.ConvertAll(axis => point.AlongAxis(axis, step)));
            foreach (var (axis, stepped) in axes.Zip(values))
            {
                gradient[axis] = (stepped - value) / step;
            }

            axes.RemoveAll(axis => gradient[axis] != 0);
        }

        return gradient;
    }
}
