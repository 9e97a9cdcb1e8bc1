namespace ReliabilityFramework.Solvers.Surrogates.Fits;

/// <summary>At each point, a plane fitted with the weights exp(−α distance²) (Tu and Jones 2003). With α = 0 it is one plane for all.</summary>
internal sealed record MovingLeastSquares(double Alpha) : IRegression
{
    private static readonly double[] Alphas = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    /// <summary>The α with the least mean error in cross-validation.</summary>
    public static (MovingLeastSquares Method, double Error) Tune(Runs runs) => Alphas
        .Select(alpha => new MovingLeastSquares(alpha))
        .Select(method => (method, Error: runs.MeanError(runs.CrossValidate(method))))
        .Where(tried => !double.IsNaN(tried.Error))
        .DefaultIfEmpty((method: new MovingLeastSquares(0), Error: double.NaN))
        .MinBy(tried => tried.Error);

    public Func<double[], double> Fit(Runs runs) => point =>
    {
        var offsets = runs.Points.Select(other => other.Minus(point)).ToList();
        var nearest = offsets.Min(offset => offset.Dot(offset));
        var roots = offsets.ConvertAll(offset => Math.Exp(-0.5 * Alpha * (offset.Dot(offset) - nearest))).ToArray();
        double[][] basis = [.. point.Select((_, axis) => offsets.Select((offset, run) => roots[run] * offset[axis]).ToArray()), roots];
        double[] values = [.. runs.Values.Zip(roots, (value, root) => value * root)];

        // A trace of ridge keeps the slopes finite where only a few runs have weight. The last coefficient is the value at the point.
        var normal = Cholesky.Of(basis.Length, (i, j) => basis[i].Dot(basis[j]) + (i == j && i < point.Length ? 1e-14 : 0));
        return normal?.Solve([.. basis.Select(values.Dot)])[^1] ?? double.NaN;
    };
}
