using ReliabilityFramework.Solvers.Surrogates.Kriging;

namespace ReliabilityFramework.Solvers.Surrogates.Codes;

/// <summary>
/// A Gaussian process of one output over a model's inputs. The likelihood chooses between the inputs and their logarithms, between the output
/// and its logarithm, and the noise. A stress is often a product of powers, and so a plane in the logarithms.
/// </summary>
internal sealed class OutputFit
{
    /// <summary>The variances of the noise that are tried, as parts of the process's own.</summary>
    private static readonly double[] Nuggets = [1e-9, 1e-6, 1e-4, 1e-2, 1, 100];

    private readonly InputScales scales;
    private readonly int[] axes;
    private readonly Choice choice;

    private OutputFit(InputScales scales, int[] axes, Choice choice, double nugget)
    {
        this.scales = scales;
        this.axes = axes;
        this.choice = choice;
        Nugget = nugget;
    }

    public GaussianProcess Process => choice.Process;

    private double Nugget { get; }

    /// <summary>The deviation of the noise, in the units of the process.</summary>
    private double Noise => Math.Sqrt(Nugget * Process.Variance);

    /// <param name="inputs">The inputs of each run.</param>
    /// <param name="values">The output of each, which is finite.</param>
    /// <param name="allScales">The scales to choose from.</param>
    /// <returns>The likeliest fit, or null if the runs are too few for any.</returns>
    public static OutputFit? Choose(IReadOnlyList<double[]> inputs, double[] values, IEnumerable<InputScales> allScales)
    {
        const int Finalists = 3;
        var starts = from scales in allScales
                     let axes = IndependentAxes([.. inputs.Select(row => scales.Of(row))])
                     where axes.Length > 0 && inputs.Count >= axes.Length + 3
                     from transform in Transforms(values)
                     let best = Nuggets.Select(nugget => Try(inputs, values, scales, axes, transform, nugget, lengths: null, isTuned: false))
                     from start in best.OfType<OutputFit>().OrderBy(fit => fit.choice.Cost).Take(2)
                     select start;
        return starts.OrderBy(fit => fit.choice.Cost).Take(Finalists)
            .Select(start => start.Refit(inputs, values))
            .OfType<OutputFit>()
            .MinBy(fit => fit.choice.Cost);
    }

    /// <summary>The same kind of fit to other runs; null if it does not suit them.</summary>
    public OutputFit? Refit(IReadOnlyList<double[]> inputs, double[] values, bool isTuned = true) =>
        values.All(value => double.IsFinite(choice.Transform.Apply(value)))
            ? Try(inputs, values, scales, axes, choice.Transform, Nugget, choice.LogLengths, isTuned)
            : null;

    /// <summary>Whether the runs have come to vary in an input that this leaves out.</summary>
    public bool Misses(IReadOnlyList<double[]> inputs) => IndependentAxes([.. inputs.Select(row => scales.Of(row))]).Length > axes.Length;

    public double[] PointOf(ReadOnlySpan<double> inputs) => Select(scales.Of(inputs), axes);

    /// <summary>The output, moved by so many deviations of the process's doubt, and of its noise.</summary>
    public double At(ReadOnlySpan<double> inputs, double doubts = 0, double noises = 0)
    {
        var point = PointOf(inputs);
        var value = doubts == 0 ? Process.Mean(point) : Process.Predict(point) is var found ? found.Mean + doubts * found.Deviation : 0;
        return choice.Transform.Undo((value + noises * Noise) * choice.Unit);
    }

    private static double[] Select(double[] scaled, int[] axes) => Array.ConvertAll(axes, axis => scaled[axis]);

    private static IEnumerable<Transform> Transforms(double[] values)
    {
        var sorted = values.Order().ToList();
        yield return new Shifted(sorted[sorted.Count / 2]);
        if (sorted[0] > 0 || sorted[^1] < 0)
        {
            yield return new LogarithmOfSize(sorted[sorted.Count / 2]);
        }
        else
        {
            var typical = values.Select(Math.Abs).Order().ElementAt(values.Length / 2);
            yield return new Squeeze(Math.Max(typical, 1e-6 * Math.Max(-sorted[0], sorted[^1])));
        }
    }

    /// <summary>The inputs that vary, and are no linear function of those before them.</summary>
    private static int[] IndependentAxes(IReadOnlyList<double[]> points) =>
        [.. Columns.Independent([.. Enumerable.Range(0, points[0].Length).Select(axis => points.Select(point => point[axis]).ToArray())])];

    private static OutputFit? Try(
        IReadOnlyList<double[]> inputs, double[] values, InputScales scales, int[] axes, Transform transform, double nugget, double[]? lengths, bool isTuned)
    {
        var training = new Training([.. inputs.Select(row => Select(scales.Of(row), axes))], values, nugget);
        lengths ??= [.. axes.Select(_ => Math.Log(4))];
        return (isTuned ? training.BestLengths(transform, lengths) : training.Try(transform, lengths)) is { } found
            ? new(scales, axes, found, nugget)
            : null;
    }
}
