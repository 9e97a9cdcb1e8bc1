namespace ReliabilityFramework.Solvers.Sampling;

/// <summary>Plain sampling. It assumes nothing about the event, so it is the reference for every other method.</summary>
[Extension("monte-carlo", "Plain random sampling, with an exact interval. It solves any event, and needs about 2,500 / p samples.")]
internal sealed class MonteCarlo : ISolver
{
    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is null && question.Options.Samples > ResponseSample.Largest)
        {
            mistakes.Add($"a response's samples are kept in memory, so there can be at most {ResponseSample.Largest:N0}.", nameof(AnalysisOptions.Samples));
        }
    }

    public AnalysisResult Solve(IAnalysis analysis) => analysis.Event is { } tree ? SolveEvent(analysis, tree) : SolveResponse(analysis);

    private static AnalysisResult SolveEvent(IAnalysis analysis, FaultTree tree)
    {
        var plan = new SamplingPlan(analysis);
        var counts = new EventCounts(tree);
        var samples = 0L;
        while (plan.NextRound(samples, counts.Failures, Cov(counts.Failures, samples)) is > 0 and var round)
        {
            analysis.Evaluate(round, Placer(analysis, samples), counts.Add);
            samples += round;
            analysis.Report(Estimate(counts, samples));
        }

        var shortfall = Shortfall(plan, analysis.Options, counts.Failures, samples);
        return Estimate(counts, samples) with
        {
            Status = shortfall is null ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Tables = counts.Table(samples) is { } events ? new Dictionary<string, ResultTable> { ["events"] = events } : [],
            Warnings = shortfall is null ? [] : [shortfall],
        };
    }

    private static AnalysisResult SolveResponse(IAnalysis analysis)
    {
        var options = analysis.Options;
        var wanted = options.Samples ?? (analysis.Cost == EvaluationCost.External ? 1_000 : 1_000_000);
        var values = new double[Math.Min(wanted, options.MaxEvaluations ?? wanted)];
        analysis.Evaluate(values.Length, Placer(analysis, 0), block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return new ResponseSample(values).Describe(options);
    }

    /// <summary>Sample n of axis i is number n of stream i, however the work is shared.</summary>
    private static Action<IBlock> Placer(IAnalysis analysis, long first)
    {
        var root = new RandomStream(analysis.Options.Seed);
        RandomStream[] streams = [.. analysis.Space.Axes.Select((_, axis) => root.Split(axis))];
        return block =>
        {
            for (var axis = 0; axis < streams.Length; axis++)
            {
                streams[axis].Normal(first + block.Start, block.Coordinates(axis));
            }
        };
    }

    private static double Cov(long failures, long samples) => Math.Sqrt((samples - failures) / ((double)samples * failures));

    private static AnalysisResult Estimate(EventCounts counts, long samples) => new()
    {
        Status = AnalysisStatus.NotConverged,
        Probability = (double)counts.Failures / samples,
        Interval = BinomialInterval.Of(counts.Failures, samples),
        FailedBounds = new((double)counts.KnownFailures / samples, (double)counts.Failures / samples),
        Values = counts.Failures > 0 ? new Dictionary<string, double> { ["cov"] = Cov(counts.Failures, samples) } : [],
    };

    /// <summary>Why the estimate has not converged, or null.</summary>
    private static string? Shortfall(SamplingPlan plan, AnalysisOptions options, long failures, long samples)
    {
        var cov = Cov(failures, samples);
        var raise = options.Samples is null || samples < options.Samples ? "Raise 'maxEvaluations'" : "Raise 'samples'";
        if (failures == 0)
        {
            return $"No failure was seen in {samples:N0} samples, so only an upper bound is known. {raise}, or try 'form'.";
        }

        if (samples < options.Samples)
        {
            return $"'maxEvaluations' allowed only {samples:N0} of the {options.Samples:N0} samples. {raise}.";
        }

        return plan.TargetCov switch
        {
            null when failures == samples => $"Every one of {samples:N0} samples failed, so only a lower bound is known. Check the event's direction.",
            { } target when !plan.IsPrecise(samples, failures, cov) =>
                $"{failures:N0} failures in {samples:N0} samples are too few for a coefficient of variation of {target}; it is {cov:G2}. {raise}, or 'targetCov'.",
            _ => null,
        };
    }
}
