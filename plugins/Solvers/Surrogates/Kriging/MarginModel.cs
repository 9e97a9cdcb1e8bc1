namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>
/// A Gaussian process of a margin, refitted as points come in. Whenever the data have grown by a fifth, the transform is chosen
/// afresh: lives span orders of magnitude, and are smooth only in something like their logarithm.
/// </summary>
internal sealed class MarginModel(int dimension)
{
    /// <summary>A larger nugget is tried only where points lie too close for a smaller.</summary>
    private static readonly double[] Nuggets = [1e-8, 1e-5, 1e-2];

    private Choice? current;
    private int countAtLastChoice;

    /// <summary>The margin for a value of the process.</summary>
    public double ToMargin(double value) => current?.Transform.Undo(value * current.Unit) ?? double.NaN;

    /// <returns>The process of the transformed margin, or null if none can be fitted.</returns>
    public GaussianProcess? Fit(IReadOnlyList<double[]> points, double[] margins)
    {
        // An infinite margin says only "far on this side", so it stands a little beyond the finite ones.
        var sizes = margins.Where(double.IsFinite).Select(Math.Abs).Order().DefaultIfEmpty(1).ToList();
        margins = Array.ConvertAll(margins, margin => Math.Clamp(margin, -2 * sizes[^1], 2 * sizes[^1]));
        var scale = Math.Max(sizes[sizes.Count / 2], 1e-6 * sizes[^1]);

        var isFresh = current is null || points.Count >= 1.2 * countAtLastChoice;
        countAtLastChoice = isFresh ? points.Count : countAtLastChoice;
        current = Nuggets.Select(nugget => Choose(new(points, margins, nugget), scale, isFresh)).FirstOrDefault(choice => choice is not null);
        return current?.Process;
    }

    private Choice? Choose(Training training, double scale, bool isFresh)
    {
        double[] usual = [.. Enumerable.Repeat(Math.Log(3), dimension)];
        List<Transform> fresh = !isFresh ? [] :
        [
            new Squeeze(1e6 * scale), new Squeeze(scale), new Squeeze(0.1 * scale),
            training.BestLogarithm(-1, scale, usual), training.BestLogarithm(1, scale, usual),
        ];
        var choices = fresh.ConvertAll(transform => training.BestLengths(transform, usual));
        if (current is { } last)
        {
            // New points may lie beyond the old bound.
            var transform = last.Transform is Logarithm old ? training.BestLogarithm(Math.Sign(old.Bound), scale, last.LogLengths) : last.Transform;
            choices.Add(training.BestLengths(transform, last.LogLengths));
        }

        return choices.OfType<Choice>().MinBy(choice => choice.Cost);
    }
}
