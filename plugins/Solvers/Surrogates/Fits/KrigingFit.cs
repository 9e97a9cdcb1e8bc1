using MathNet.Numerics.Statistics;
using ReliabilityFramework.Solvers.Surrogates.Kriging;

namespace ReliabilityFramework.Solvers.Surrogates.Fits;

/// <summary>The Gaussian process of the active learner, with the likeliest lengths and noise.</summary>
internal sealed record KrigingFit(double[] LogLengths, double Nugget) : IRegression
{
    /// <summary>The process expects points that spread as widely as those of standard normal space.</summary>
    private const double Span = 6;

    private static readonly double[] Nuggets = [1e-10, 1e-6, 1e-3, 3e-2];

    public static KrigingFit Tune(Runs runs)
    {
        var (points, values) = (runs.Points.Select(Spread).ToList(), Centred(runs.Values));
        double[] start = [.. points[0].Select(_ => Math.Log(4))];
        var (choice, nugget) = Nuggets.Select(noise => (Choice: new Training(points, values, noise).BestLengths(new Unchanged(), start), noise))
            .MinBy(tried => tried.Choice?.Cost ?? double.PositiveInfinity);
        return new(choice?.LogLengths ?? start, nugget);
    }

    public Func<double[], double> Fit(Runs runs)
    {
        var mean = runs.Values.Mean();
        var process = GaussianProcess.Fit([.. runs.Points.Select(Spread)], Centred(runs.Values), LogLengths, Nugget);
        return point => mean + process?.Mean(Spread(point)) ?? double.NaN;
    }

    private static double[] Spread(double[] point) => Array.ConvertAll(point, x => Span * (x - 0.5));

    private static double[] Centred(double[] values) => values.Mean() is var mean ? Array.ConvertAll(values, value => value - mean) : [];
}
