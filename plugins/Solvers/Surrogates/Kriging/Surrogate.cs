namespace ReliabilityFramework.Solvers.Surrogates.Kriging;

/// <summary>
/// A process for each leaf of a tree, joined by its gates (after Fauriat and Gayton 2014). Each leaf is smooth where the tree's own
/// margin has kinks. A single limit state is a tree of one leaf.
/// </summary>
/// <param name="Leaves">The processes.</param>
/// <param name="Join">The tree's margin from its leaves' margins.</param>
internal sealed record Surrogate(IReadOnlyList<GaussianProcess> Leaves, Func<double[], double> Join)
{
    /// <summary>A number with the sign of the predicted margin.</summary>
    public double Mean(double[] point) => Leaves is [var only] ? only.Mean(point) : Join([.. Leaves.Select(leaf => leaf.Mean(point))]);

    /// <summary>The margin in deviations of the leaf that decides its sign, and that leaf.</summary>
    public (double Certainty, int Leaf) Predict(double[] point)
    {
        double[] certainties = [.. Leaves.Select(leaf => leaf.Predict(point)).Select(prediction => prediction.Mean / prediction.Deviation)];
        var joined = Join(certainties);
        return (joined, Math.Max(0, Array.FindIndex(certainties, certainty => Math.Abs(certainty) == Math.Abs(joined))));
    }
}
