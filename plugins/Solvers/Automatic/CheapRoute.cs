using ReliabilityFramework.Solvers.Sampling;
using ReliabilityFramework.Solvers.Sampling.Importance;
using ReliabilityFramework.Solvers.Sampling.Plain;
using ReliabilityFramework.Solvers.Sampling.Subsets;
using ReliabilityFramework.Solvers.Sensitivities;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>
/// For a model that can be evaluated millions of times. Monte Carlo if that is affordable, because it assumes nothing. Otherwise
/// subset runs and a wide scan find the failures, importance sampling around them gives the answer, and the subset runs check it.
/// </summary>
internal sealed class CheapRoute
{
    private const int SubsetRuns = 10;
    private const double WideShare = 0.25;

    /// <summary>With more, the weights of a wide scan are too uneven to tell where the failures matter.</summary>
    private const int ManyVariables = 10;

    private readonly LimitFunction limit;
    private readonly List<string> notes = [];

    /// <summary>The evaluations to spend on one stage: fewer with many variables, a slow model or a tight budget.</summary>
    private readonly long stage;

    public CheapRoute(LimitFunction limit)
    {
        var usual = Math.Min(limit.Question.Cost == EvaluationCost.Formula ? 1_000_000 : 300_000, 50_000_000 / limit.Dimension);
        stage = Math.Min(usual, Math.Max(limit.Left / 6, 1));
        this.limit = limit;
    }

    /// <summary>Without a stated target, it aims at half of what it accepts, which makes an error of 10 % all but impossible.</summary>
    private double AimedCov => limit.Options.TargetCov ?? SamplingPlan.DefaultCov / 2;

    private double AcceptedCov => limit.Options.TargetCov ?? SamplingPlan.DefaultCov;

    /// <summary>Where failure is nearly certain, beta depends on the rare survivals, so those are solved for.</summary>
    public Estimate Solve()
    {
        var direct = SolveAsItIs();
        return direct.Probability - direct.Unknown > 0.9
            && new CheapRoute(limit.Reversed with { Report = _ => { } }).SolveAsItIs() is { Doubt: null } opposite
            ? opposite.Complement().Noting(
                "Failure is nearly certain, so the probability of survival was found. The figures in these notes are for that.") with
            { Tables = direct.Tables }
            : direct;
    }

    private Estimate SolveAsItIs()
    {
        if (limit.Left < 1000)
        {
            return new MonteCarlo().Solve(limit);
        }

        var before = limit.Evaluations;
        var plain = MonteCarlo.Sample(limit with { Options = limit.Options with { TargetCov = AimedCov } }, IsOutOfReach);
        var samples = limit.Evaluations - before;
        if (plain.Cov <= AcceptedCov && plain.Probability * samples >= 50)
        {
            return CheckPlain(plain with { Doubt = null });
        }

        notes.Add($"Monte Carlo would need too many samples: its first {samples:N0} put the probability below {plain.Interval?.Upper:0.0e+0}.");
        var rare = SolveRare(plain);

        // Monte Carlo's few failures are still a check that assumes nothing.
        var (least, most) = Proportion.Interval((long)Math.Round(plain.Probability * samples), samples, tail: 1e-4);
        var isRefuted = rare.Doubt is null && (rare.Interval?.Upper < least || rare.Interval?.Lower > most);
        return (isRefuted ? rare with { Doubt = $"Monte Carlo gave {plain.Brief()}, which contradicts this. Use 'monte-carlo'." } : rare).Noting(notes);
    }

    private bool IsOutOfReach(SampleCount progress)
    {
        var needed = progress.Failures == 0 ? double.PositiveInfinity : Math.Max(Math.Pow(AimedCov, -2), 50) * progress.Samples / progress.Failures;
        return progress.Samples >= stage && needed > Math.Min(20 * stage, progress.Samples + limit.Left) && progress.Cov > 1.2 * AimedCov;
    }

    private Estimate CheckPlain(Estimate plain)
    {
        const string Choice = "Monte Carlo was used, because failure is common enough for it and it assumes nothing.";
        var size = (int)Math.Min(Math.Min(2000, SubsetPool.LargestSize(limit.Dimension)), limit.Left / 10);
        if (size < 200)
        {
            return plain.Noting(Choice, "The budget left no room for a second method.");
        }

        var pool = new SubsetPool(limit, size);
        pool.AddRun();
        var verdict = plain.Contradicts(pool.Estimate) ? "It disagrees, but it can miss a region and Monte Carlo cannot" : "It agrees";
        return plain.Noting(Choice, $"Subset simulation gave {pool.Estimate.Brief()}. {verdict}.");
    }

    private Estimate SolveRare(Estimate plain)
    {
        var pool = new SubsetPool(limit, (int)Math.Clamp(stage / 50, 100, SubsetPool.LargestSize(limit.Dimension)));
        do
        {
            pool.AddRun();
            limit.Report(pool.Estimate);
        }
        while (pool.Runs < (pool.Count.Failures > 0 ? SubsetRuns : 2) && limit.Left > 2 * stage + pool.RunCost);

        var subset = pool.Estimate;
        List<WeightedPoint> failures = [.. pool.Failures.Select(failure => failure with { Weight = failure.Weight / pool.Runs })];
        failures.AddRange(MixtureSampling.Scan(limit, stage / 10, failures.Count > 0 ? [2.5] : [2, 3.5, 6]));
        failures.AddRange(limit.Dimension > ManyVariables ? MixtureSampling.Scout(limit, stage / 10, 2.5) : []);
        if (!failures.Exists(failure => failure.Weight > 0))
        {
            notes.Add($"Subset simulation stopped, because {pool.WhyStopped}. A scan far into the tails found no failure either.");
            return plain with
            {
                Doubt = plain.Probability > 0 ? plain.Doubt : "No failure was found, so it may be impossible. Check the event and its units.",
            };
        }

        var first = MixtureFit.To(failures, WideShare, limit.Random);
        var mixture = MixtureSampling.Adapt(limit, first, failures, rounds: 3, stage / 10, WideShare);
        var options = limit.Options with { TargetCov = AimedCov };
        var weighted = MixtureSampling.Estimate(limit.Allowed(Allowance(4)) with { Options = options }, mixture);
        var isPrecise = weighted.Cov <= AcceptedCov;
        return isPrecise || subset.Probability == 0 ? Choose(isPrecise ? weighted with { Doubt = null } : weighted, subset) : FallBack(pool, weighted);
    }

    private Estimate Choose(Estimate weighted, Estimate subset)
    {
        notes.Add("Subset simulation and a wide scan found where the failures lie, and importance sampling there gave the answer.");
        if (subset.Probability == 0)
        {
            notes.Add("Subset simulation found no failure by itself, so it could not check the answer.");
            return weighted;
        }

        // Either method can miss a region, and then it is too low. Neither can invent one.
        var differ = weighted.Contradicts(subset);
        var verdict = !differ ? "agrees" : subset.Probability < weighted.Probability ? "missed a region that the scan found" : "disagrees";
        notes.Add($"Subset simulation gave {subset.Brief()}. It {verdict}.");
        return differ && subset.Probability > weighted.Probability
            ? weighted with { Doubt = $"Subset simulation gave {subset.Brief()}, which contradicts this. Try 'subset' with a small 'targetCov'." }
            : weighted;
    }

    private Estimate FallBack(SubsetPool pool, Estimate weighted)
    {
        var allowed = limit.Allowed(Allowance(10));
        var subset = Subset.Refine(pool, allowed, new(allowed));

        // A method can miss a region but not invent one, so of two that contradict each other the higher is the better.
        var prefersSubset = subset.Contradicts(weighted) ? subset.Probability > weighted.Probability : subset.Cov < weighted.Cov;
        var best = prefersSubset ? subset : weighted;
        notes.Add($"Importance sampling gave {weighted.Brief()}, which is not precise enough, so subset simulation went on, and gave {subset.Brief()}.");
        return best;
    }

    /// <summary>Some stages' worth of evaluations, and more in step with a tighter target. A stated budget may be used up.</summary>
    private long Allowance(int stages) => limit.Options.MaxEvaluations is not null
        ? stages < 10 ? limit.Left * 2 / 3 : limit.Left
        : (long)(stages * stage * Math.Max(1, Math.Pow(0.01 / AimedCov, 2)));
}
