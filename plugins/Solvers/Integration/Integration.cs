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
    /// <summary>Φ(−13) is 6e-39.</summary>
    public const double Reach = 13;

    private const int MostVariables = 4;
    private const int CheckSamples = 500_000;

    /// <summary>Without 'maxEvaluations', a rough limit state in four variables would be refined for hours.</summary>
    private const long UsualBudget = 100_000_000;

    [Input("The relative error allowed; by default 1e-6 for two variables, 1e-5 for three and 1e-4 for four", Minimum = 1e-10, Maximum = 0.1)]
    public double? Tolerance { get; set; }

    protected override StateSplit Split => StateSplit.All;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        var most = question.Cost == EvaluationCost.External ? 2 : MostVariables;
        var states = new Strata(question.Space, StateSplit.All);
        var hasExactEvents = BasicEventLine.Suits(question);
        var count = question.Space.Axes.Where(
            (axis, index) => !(axis.IsEvent && hasExactEvents) && !(IsStep(axis) && states.Splits(index))).Count();
        if (count > most)
        {
            mistakes.Add($"'integration' handles at most {most} random inputs, and this analysis has {count}. Use 'auto' or 'subset'.");
        }

        question.RequireNoSampling("integration", mistakes);

        static bool IsStep(Axis axis) => axis is { IsDiscrete: true, IsCorrelated: false };
    }

    public override Estimate Solve(LimitFunction limit)
    {
        limit = limit.Options.MaxEvaluations is null ? limit.Allowed(UsualBudget) : limit;
        return BasicEventLine.Of(limit) is { } basicEvents
            ? Integrate(limit, basicEvents)
            : limit.OnRareSide((rare, _) => Integrate(rare, null), whole => Integrate(whole, null));
    }

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report) =>
        new LevelSearch(response, RoughCdf(response) with { Sample = null }, SolveByStates) { Tolerance = 1e-3 }.Describe(report);

    private Estimate Integrate(LimitFunction limit, BasicEventLine? basicEvents)
    {
        int[] axes = [.. Enumerable.Range(0, limit.Dimension).Where(axis => basicEvents is null || !limit.Space.Axes[axis].IsEvent)];
        if (axes.Length == 0)
        {
            var exact = basicEvents?.At([new double[limit.Dimension]])[0] ?? double.NaN;
            return double.IsNaN(exact) ? new(1) { Unknown = 1 } : new Estimate(exact).With("error", 0);
        }

        if (axes.Length > MostVariables)
        {
            return Estimate.None($"There are more than {MostVariables} random inputs to integrate over. Use 'auto'.");
        }

        var tolerance = Tolerance ?? (limit.IsCostly || limit.IsRounded ? 1e-3 : Math.Pow(10, Math.Max(axes.Length, 2) - 8));
        var (innerAxis, expected) = FirstLook(limit, basicEvents, axes);
        axes = [.. axes.OrderBy(axis => axis == innerAxis)];
        limit.Report(new(expected));

        // Errors are judged against the probability, so a guess that proves much too high means another pass.
        var integral = new NestedIntegral(limit, basicEvents, axes, tolerance, expected);
        var (probability, error) = integral.Integrate();
        if (probability > 0 && probability < 0.3 * expected)
        {
            integral = new(limit, basicEvents, axes, tolerance, probability);
            (probability, error) = integral.Integrate();
        }

        if (integral.IsCutShort)
        {
            return new(expected) { Doubt = "The evaluations ran out, so this is a first guess. Raise 'tolerance' or 'maxEvaluations', or try 'auto'." };
        }

        var doubt = probability < 1e-30 ? "No failure was found down to a probability of 1e-30, on lines half a standard deviation apart. Try 'auto'."
            : error > 3 * tolerance * probability
            ? $"The relative error is {error / probability:0.#e0}, because the limit state is rough. Raise 'tolerance', or try 'auto'."
            : null;
        var unknown = integral.HasSeenFailedEvaluations ? integral.Integrate(onlyUnknown: true).Value : 0;
        var estimate = new Estimate(Math.Min(probability, 1)) { Unknown = unknown, Doubt = doubt }.With("error", error);
        return axes.Length > 1 && !limit.IsCostly ? Checked(limit, estimate) : estimate;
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
    private static (int InnerAxis, double Expected) FirstLook(LimitFunction limit, BasicEventLine? basicEvents, int[] axes)
    {
        var step = axes.Length < MostVariables && !limit.IsCostly ? 1 : 2;
        var coordinates = Enumerable.Range(-12 / step, 24 / step + 1).Select(index => (double)index * step).ToList();
        List<double[]> grid = [new double[limit.Dimension]];
        foreach (var axis in axes)
        {
            grid = [.. grid.SelectMany(point => coordinates.Select(u => point.AlongAxis(axis, u))).Where(point => point.Dot(point) <= Reach * Reach)];
        }

        var chances = basicEvents?.At(grid) ?? Array.ConvertAll(limit.At(grid), margin => margin > 0 ? 0.0 : 1);
        var failures = grid.Zip(chances, (point, chance) => (Point: point, Chance: double.IsNaN(chance) ? 1 : chance)).ToList();
        var expected = failures.Max(failure => failure.Chance * StandardNormal.Cdf(-failure.Point.Norm()));
        var inner = axes.MaxBy(
            axis => failures.Sum(failure => failure.Chance * Math.Pow(failure.Point[axis], 2) * StandardNormal.Density(failure.Point.Norm())));
        return (inner, Math.Max(expected, StandardNormal.Cdf(-Reach)));
    }
}
