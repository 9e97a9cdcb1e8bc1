using ReliabilityFramework.Numerics;
using ReliabilityFramework.Sdk;

namespace MyNamespace;

/// <summary>A solver sees only standard normal space, so it works with every distribution and model. The engine counts, and keeps the budget.</summary>
/// <remarks>It declares that it takes an event, so the engine refuses a response for it.</remarks>
[Extension("my-prefix-sampler", "Samples until it has seen enough failures.")]
[Solver(SolverKind.Method, Questions.Event)]
public sealed class Sampler : ISolver
{
    [Input("Points in one batch", Minimum = 1)]
    public int BatchSize { get; set; } = 10_000;

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var target = analysis.Options.TargetCov ?? 0.05;
        var limit = Math.Min(analysis.Options.Samples ?? long.MaxValue, analysis.Options.MaxEvaluations ?? 100_000_000);
        var stream = new RandomStream(analysis.Options.Seed);
        var (samples, failures) = (0L, 0L);
        while (true)
        {
            var count = (int)Math.Min(BatchSize, limit - samples);
            analysis.Evaluate(count, Place, Count);
            samples += count;

            var estimate = Estimate(failures, samples, target);
            if (samples == limit || (estimate.Status == AnalysisStatus.Converged && analysis.Options.Samples is null))
            {
                return estimate;
            }

            // This is shown as progress, and is the result if the user interrupts.
            analysis.Report(estimate);
        }

        // Blocks come on several threads. Numbers that depend on the position alone keep the answer the same on any number of them.
        void Place(IBlock block)
        {
            for (var axis = 0; axis < analysis.Space.Axes.Count; axis++)
            {
                stream.Split(axis).Normal(samples + block.Start, block.Coordinates(axis));
            }
        }

        // A margin is negative where the event occurs. NaN is a failed evaluation, which is never taken for safe.
        void Count(IBlock block)
        {
            var found = 0;
            foreach (var margin in block.Values)
            {
                found += margin > 0 ? 0 : 1;
            }

            Interlocked.Add(ref failures, found);
        }
    }

    /// <summary>The binomial proportion, with the normal approximation of its 95 % interval.</summary>
    private static AnalysisResult Estimate(long failures, long samples, double target)
    {
        var probability = (double)failures / samples;
        var error = Math.Sqrt(probability * (1 - probability) / samples);
        var isConverged = Math.Min(failures, samples - failures) >= 10 && error <= target * probability;
        return new()
        {
            Status = isConverged ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Probability = probability,
            Interval = isConverged ? new(probability - 1.96 * error, probability + 1.96 * error) : null,
            Warnings = isConverged ? [] : [$"{failures} failures in {samples} samples are too few to tell. Raise 'samples' or 'maxEvaluations'."],
        };
    }
}
