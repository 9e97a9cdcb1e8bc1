using ReliabilityFramework.Solvers.Responses;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Sampling.Plain;

/// <summary>A method whose points are all equally likely, so that one sample gives a response's whole distribution.</summary>
internal abstract class PlainSampler : LimitSolver
{
    /// <summary>A response's values are kept in memory.</summary>
    private const int LargestResponse = 50_000_000;

    /// <summary>The whole distribution is given as far out as there are this many samples beyond.</summary>
    private const int LeastBeyond = 10;

    protected override StateSplit Split => StateSplit.None;

    public override void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is null && question.Options.Samples > LargestResponse)
        {
            mistakes.Add(
                $"a response's samples are kept in memory, so there can be at most {LargestResponse:N0}. Use 'auto' for far tails.",
                nameof(AnalysisOptions.Samples));
        }
    }

    /// <summary>Fills the round of <paramref name="count"/> samples that starts at sample <paramref name="first"/>.</summary>
    protected abstract Action<IBlock> Round(LimitFunction limit, long first, int count);

    public override AnalysisResult Describe(LimitFunction response, Action<AnalysisResult> report)
    {
        var plan = new SamplingPlan(response);
        var most = Math.Min(plan.Most, plan.Fixed is null ? LargestResponse / 5 : LargestResponse);
        var values = new List<double>();
        var wanted = plan.Fixed ?? (response.IsCostly ? 256 : 1 << 18);
        while (true)
        {
            var count = (int)Math.Min(wanted, most) - values.Count;
            values.AddRange(response.ValuesOf(count, Round(response, values.Count, count)));
            var result = Describe(new(values), response.Options, plan);
            if (result.Status == AnalysisStatus.Converged || values.Count >= most)
            {
                return result with { Warnings = [.. result.Warnings, .. StateMoments.Warnings(response.Space, values.Count)] };
            }

            report(result);
            wanted *= response.IsCostly ? 2 : 4;
        }
    }

    private static AnalysisResult Describe(ResponseSample sample, AnalysisOptions options, SamplingPlan plan)
    {
        if (Cdf.IsWhole(options))
        {
            var resolved = Cdf.Probabilities(options).Where(p => p == 0.5 || Math.Min(p, 1 - p) * sample.Count >= LeastBeyond);
            var points = resolved.Select(sample.AtProbability).Select(
                point => point.Asked == 0.5 && (options.Samples ?? options.TargetCov) is not null ? Judged(point) : point);
            return Cdf.ToResult([.. points], sample.ToRoughCdf());
        }

        return Cdf.Trace(options, p => Judged(sample.AtProbability(p)), level => Judged(sample.AtLevel(level)), sample.ToRoughCdf(), _ => { });

        CdfPoint Judged(CdfPoint point)
        {
            var progress = new SampleCount(
                sample.Count, double.IsFinite(point.Tail.Cov) ? (long)Math.Round(point.Tail.Probability * sample.Count) : 0, point.Tail.Cov);
            return point with { Tail = point.Tail with { Doubt = plan.Doubt(progress) } };
        }
    }
}
