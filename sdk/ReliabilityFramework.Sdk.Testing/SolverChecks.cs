using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Checks of an <see cref="ISolver"/> that is a reliability method. They run in the real engine.</summary>
public static class SolverChecks
{
    /// <summary>The relative error that an answer may have if it gives no interval, or a narrower one.</summary>
    private const double Tolerance = 0.1;

    private const long AmpleBudget = 2_000_000;

    private const long ManySamples = 1000;

    private static readonly long[] SmallBudgets = [2, 20, 200];

    /// <summary>Limit states in two standard normal variables. Each probability is a closed form, or for the parabola a quadrature.</summary>
    private static readonly Known[] Problems =
    [
        new("a plane", Tail(2), (x, y) => 2 - (0.6 * x + 0.8 * y)),
        new("a plane with the medians in the failure region", Tail(-0.5), (x, y) => -0.5 - (0.8 * x - 0.6 * y)),
        new("a plane in the logarithms of the variables", Tail(2.5), (x, y) => Math.Exp(1.25 + 0.3 * x) - Math.Exp(0.4 * y)),
        new("a rare event", Tail(5.5), (x, y) => 5.5 - (0.6 * x + 0.8 * y)),
        new("a model that gives NaN for half of its failures", Tail(2), (x, y) => x > 2 && y > 0 ? double.NaN : 2 - x),
        new("a parabola", Enumerable.Range(-800, 1601).Sum(step => BeyondParabola(step / 100.0) / 100), (x, y) => 3 - x - 0.3 * y * y) { Factor = 2 },
    ];

    /// <summary>
    /// The solver converges on a plane, and its answer does not depend on the threads. On each of a few problems with exact answers, with ample
    /// and with small budgets, it is right whenever it says that it has converged. In a <c>sweep</c> it gives what it gives alone.
    /// If it takes a response, it passes <see cref="KnownDistribution"/> too.
    /// </summary>
    /// <param name="engine">An engine that has the solver, as through <see cref="EngineOptions.Assemblies"/>.</param>
    /// <param name="solver">Its name in a problem file.</param>
    /// <param name="options">Its options, such as <c>new { samples = 10000 }</c>.</param>
    /// <exception cref="CheckFailedException">One of these does not hold.</exception>
    public static void KnownProblems(ReliabilityEngine engine, string solver, object? options = null)
    {
        var plane = Solve(Problems[0], AmpleBudget, threads: 1);
        Require.That(plane.Status == AnalysisStatus.Converged, $"On a plane the solver did not converge. {string.Join(' ', plane.Warnings)}");

        var again = Solve(Problems[0], AmpleBudget, threads: 3);
        Require.That(
            Require.AreClose(again.Probability ?? 0, plane.Probability ?? 0),
            $"One seed gave {plane.Probability} on one thread, and {again.Probability} on three. Key random numbers by the seed and the point's position.");

        foreach (var known in Problems.Skip(1))
        {
            Solve(known, AmpleBudget, threads: 2);
        }

        foreach (var budget in SmallBudgets)
        {
            Solve(Problems[0], budget, threads: 2);
        }

        ReuseCheck.Run(engine, solver, options, AmpleBudget);
        KnownDistribution(engine, solver, options);

        AnalysisResult Solve(Known known, long budget, int threads)
        {
            var analysis = TwoNormals.Analysis(solver, options, budget);
            analysis["event"] = "margin < 0";
            var problem = TwoNormals.Problem().Model("margin", known.Margin, "x", "y").Analysis("check", analysis);
            try
            {
                var result = engine.RunAsync(problem, new() { Threads = threads }).GetAwaiter().GetResult().Analyses["check"];
                Judge(result, known, budget);
                return result;
            }
            catch (ProblemException) when (budget < AmpleBudget)
            {
                // To refuse a budget is one way to keep it.
                return new() { Status = AnalysisStatus.Failed };
            }
        }
    }

    /// <summary>
    /// Asked for <c>probabilities</c> and for <c>levels</c> of a normal response, in no order, the solver gives a right answer to each.
    /// It may instead refuse them, or declare that it does not take them.
    /// </summary>
    /// <param name="engine">An engine that has the solver.</param>
    /// <param name="solver">Its name in a problem file.</param>
    /// <param name="options">Its options.</param>
    /// <exception cref="CheckFailedException">This does not hold.</exception>
    public static void KnownDistribution(ReliabilityEngine engine, string solver, object? options = null) =>
        DistributionAnswerCheck.Run(engine, solver, options, AmpleBudget);

    private static void Judge(AnalysisResult result, Known known, long budget)
    {
        var where = FormattableString.Invariant($"On {known.Name}, with a budget of {budget},");
        var warnings = string.Join(' ', result.Warnings);
        Require.That(result.Status != AnalysisStatus.Failed || result.FailedEvaluations > 0 || budget < AmpleBudget, $"{where} the solver failed. {warnings}");
        Require.That(result.Status == AnalysisStatus.Converged || warnings.Length > 0, $"{where} the solver did not converge, and no warning says why.");

        // After a failed evaluation the engine itself withdraws a sampler's claim, which must not hide a wrong count.
        var isSampled = result is { FailedEvaluations: > 0, Evaluations: >= ManySamples, Probability: not null };
        if (result.Status == AnalysisStatus.Converged || isSampled)
        {
            // Twice the reach of a 95 % interval is four standard errors.
            var (exact, found) = (known.Probability, result.Probability ?? double.NaN);
            var reach = result.Interval is var (lower, upper) ? upper - lower : 0;
            var isNear = Math.Abs(found - exact) <= Math.Max(Tolerance * exact, Math.Min(reach, exact / 3));
            Require.That(
                isNear || (found >= exact / known.Factor && found <= exact * known.Factor),
                $"{where} the solver gives {found} as its answer, but the probability is {exact:G4}.");
        }
    }

    private static double Tail(double beta) => StandardNormal.Cdf(-beta);

    private static double BeyondParabola(double y) => StandardNormal.Density(y) * Tail(3 - 0.3 * y * y);

    private sealed record Known(string Name, double Probability, Func<double, double, double> Margin)
    {
        /// <summary>How many times off an approximation may be, where none is exact.</summary>
        public double Factor { get; init; } = 1;
    }
}
