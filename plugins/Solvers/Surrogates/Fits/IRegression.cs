namespace ReliabilityFramework.Solvers.Surrogates.Fits;

/// <summary>Runs whose inputs are scaled to the unit cube, with their values.</summary>
internal sealed record Runs(IReadOnlyList<double[]> Points, double[] Values)
{
    private const int MostFolds = 100;

    public int Dimension => Points[0].Length;

    /// <summary>Each run's value as the others predict it: one left out at a time, or a tenth of many.</summary>
    public double[] CrossValidate(IRegression method)
    {
        var folds = Values.Length <= MostFolds ? Values.Length : 10;
        var fits = Enumerable.Range(0, folds)
            .Select(fold => method.Fit(new([.. Points.Where((_, run) => run % folds != fold)], [.. Values.Where((_, run) => run % folds != fold)])))
            .ToList();
        return [.. Points.Select((point, run) => fits[run % folds](point))];
    }

    public double MeanError(double[] predictions) => Values.Zip(predictions, (value, prediction) => Math.Abs(value - prediction)).Average();

    public Runs Without(int input) => this with { Points = [.. Points.Select(point => point.Where((_, axis) => axis != input).ToArray())] };
}

/// <summary>A kind of surrogate, whose free parameters have been chosen.</summary>
internal interface IRegression
{
    Func<double[], double> Fit(Runs runs);
}
