using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.Sampling.Importance;

namespace ReliabilityFramework.Solvers.Integration;

/// <summary>
/// P = ∫ φ(u) · P(failure on the line through u) du. One variable is integrated exactly between the roots of the margin, and the
/// others by adaptive quadrature. For stress against strength, this is ∫ φ(z) F_R(S(z)) dz.
/// </summary>
[Extension("integration", "Adaptive quadrature for up to four variables, with a relative error control that holds down to 1e-20.")]
internal sealed class Integration : LimitSolver
{
    private const int MostVariables = 4;
    private const int CheckSamples = 500_000;

    /// <summary>Φ(−13) is 6e-39.</summary>
    private const double Reach = 13;

    [Input("The relative error allowed; by default 1e-6 for two variables, 1e-5 for three and 1e-4 for four", Minimum = 1e-10, Maximum = 0.1)]
    public double? Tolerance { get; set; }

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        question.RequireAtMost(question.Cost == EvaluationCost.External ? 2 : MostVariables, "integration", mistakes);
        question.RequireNoSampling("integration", mistakes);
    }

    public override Estimate Solve(LimitFunction limit) => limit.OnRareSide((rare, _) => Integrate(rare), Integrate);

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report) =>
        new LevelSearch(response, RoughCdf(response) with { Sample = null }, Solve) { Tolerance = 1e-3 }.Describe(report);

    private Estimate Integrate(LimitFunction limit)
    {
        var tolerance = Tolerance ?? (limit.IsCostly || limit.IsRounded ? 1e-3 : Math.Pow(10, Math.Max(limit.Dimension, 2) - 8));
        var (innerAxis, expected) = FirstLook(limit);
        limit.Report(new(expected));

        // Errors are judged against the probability, so a guess that proves much too high means another pass.
        var integral = new NestedIntegral(limit, innerAxis, tolerance, expected, Reach);
        var (probability, error) = integral.Integrate(_ => true);
        if (probability > 0 && probability < 0.3 * expected)
        {
            integral = new(limit, innerAxis, tolerance, probability, Reach);
            (probability, error) = integral.Integrate(_ => true);
        }

        var doubt = probability < 1e-30 ? "No failure was found down to a probability of 1e-30, on lines half a standard deviation apart. Try 'auto'."
            : error > 3 * tolerance * probability
            ? $"The relative error is {error / probability:0.#e0}, because the limit state is rough. Raise 'tolerance', or try 'auto'."
            : null;
        var unknown = integral.HasSeenFailedEvaluations ? integral.Integrate(stretch => stretch.IsUnknown).Value : 0;
        var estimate = new Estimate(Math.Min(probability, 1)) { Unknown = unknown, Doubt = doubt }.With("error", error);
        return limit.Dimension > 1 && !limit.IsCostly ? Checked(limit, estimate) : estimate;
    }

    /// <summary>A thin region can lie between the lines. Random points are independent of the grid, and hit one that matters.</summary>
    private static Estimate Checked(LimitFunction limit, Estimate estimate)
    {
        var count = Math.Min(CheckSamples, limit.Left);
        var sampled = MixtureSampling.Estimate(limit with { Options = new() { Samples = count }, Report = _ => { } }, NormalMixture.Wide(limit.Dimension, 2));
        return sampled.Probability * (1 - 4.5 * sampled.Cov) > estimate.Probability
            ? sampled with { Doubt = $"The quadrature gave {estimate.Probability:0.00e+0}, but missed a thin region, so this is sampled. Try 'auto'." }
            : estimate;
    }

    /// <summary>From a coarse grid: the axis that crosses the limit state most squarely, and a first guess of the probability.</summary>
    private static (int InnerAxis, double Expected) FirstLook(LimitFunction limit)
    {
        var step = limit.Dimension < MostVariables && !limit.IsCostly ? 1 : 2;
        var coordinates = Enumerable.Range(-12 / step, 24 / step + 1).Select(index => (double)index * step).ToList();
        List<double[]> grid = [[]];
        for (var axis = 0; axis < limit.Dimension; axis++)
        {
            grid =
            [
                .. from point in grid
                   from coordinate in coordinates
                   where point.Sum(u => u * u) + coordinate * coordinate <= Reach * Reach
                   select (double[])[.. point, coordinate],
            ];
        }

        var failures = grid.Zip(limit.At(grid)).Where(pair => !(pair.Second > 0)).Select(pair => pair.First).ToList();
        var nearest = failures.Select(point => point.Norm()).DefaultIfEmpty(Reach).Min();
        var inner = Enumerable.Range(0, limit.Dimension).MaxBy(axis => failures.Sum(point => point[axis] * point[axis] * StandardNormal.Density(point.Norm())));
        return (inner, StandardNormal.Cdf(-nearest));
    }
}
