using ReliabilityFramework.Solvers.Sampling;
using ReliabilityFramework.Solvers.Sampling.Plain;
using ReliabilityFramework.Solvers.Sampling.Subsets;
using ReliabilityFramework.Solvers.States;

namespace ReliabilityFramework.Solvers.Automatic;

/// <summary>
/// For a model that can be evaluated millions of times. Monte Carlo if that is affordable, because it assumes nothing, and otherwise
/// the <see cref="RareEventRoute"/>. Each answer is checked by a second method.
/// </summary>
internal sealed class CheapRoute(LimitFunction limit)
{
    /// <summary>With fewer evaluations, a second method would only weaken the first.</summary>
    private const int LeastForTwoMethods = 1000;

    /// <summary>A coefficient of variation from fewer failures is itself too uncertain.</summary>
    private const int LeastFailures = 50;

    private const int MostStagesOfMonteCarlo = 20;
    private const double NearlyCertain = 0.9;

    private readonly Effort effort = new(limit);

    /// <summary>Where failure is nearly certain, beta depends on the rare survivals, so those are solved for.</summary>
    public Estimate Solve()
    {
        var direct = SolveAsItIs();
        if (!(direct.Probability - direct.Unknown > NearlyCertain))
        {
            return direct;
        }

        var survival = new CheapRoute(limit.Reversed with { Report = _ => { } }).SolveAsItIs();
        if (survival.Doubt is not null)
        {
            return direct;
        }

        const string Note = "Failure is nearly certain, so the probability of survival was found. The figures in these notes are for that.";
        return survival.Complement().Noting(Note) with { Tables = direct.Tables, Leaves = direct.Leaves };
    }

    /// <summary>Monte Carlo's few failures are still a check that assumes nothing. Its interval is taken wide, so that chance does not refute.</summary>
    private static bool Refutes(Estimate plain, long samples, Estimate rare)
    {
        const double Tail = 1e-4;
        var (least, most) = Proportion.Interval((long)Math.Round(plain.Probability * samples), samples, Tail);
        return rare.Interval?.Upper < least || rare.Interval?.Lower > most;
    }

    private Estimate SolveAsItIs()
    {
        if (limit.Left < LeastForTwoMethods)
        {
            return new MonteCarlo().Solve(limit);
        }

        var before = limit.Evaluations;
        var plain = MonteCarlo.Sample(effort.Aiming(limit), IsOutOfReach);
        var samples = limit.Evaluations - before;
        if (plain.Cov <= effort.AcceptedCov && plain.Probability * samples >= LeastFailures)
        {
            return CheckBySubsets(plain with { Doubt = null });
        }

        // Within a rare state, failure may be common again.
        var byStates = new StateSum(
            StateSplit.Rare, part => part.Source == limit.Source ? new RareEventRoute(limit, effort).Solve(plain) : new CheapRoute(part).Solve());
        var rare = byStates.Solve(limit);
        if (rare.Doubt is null && Refutes(plain, samples, rare))
        {
            rare = rare with { Doubt = $"Monte Carlo gave {plain.Brief()}, which contradicts this. Use 'monte-carlo'." };
        }

        return rare.Noting(
            $"Monte Carlo would need too many samples: its first {samples:N0} put the probability below {plain.Interval?.Upper:0.0e+0}.");
    }

    private bool IsOutOfReach(SampleCount progress)
    {
        const double NearlyThere = 1.2;
        var failuresNeeded = Math.Max(Math.Pow(effort.AimedCov, -2), LeastFailures);
        var samplesNeeded = progress.Failures == 0 ? double.PositiveInfinity : failuresNeeded * progress.Samples / progress.Failures;
        var samplesAffordable = Math.Min(MostStagesOfMonteCarlo * effort.Stage, progress.Samples + limit.Left);
        return progress.Samples >= effort.Stage && samplesNeeded > samplesAffordable && progress.Cov > NearlyThere * effort.AimedCov;
    }

    private Estimate CheckBySubsets(Estimate plain)
    {
        const string Choice = "Monte Carlo was used, because failure is common enough for it and it assumes nothing.";
        const int UsualLevelSize = 2000;
        const int LeastLevelSize = 200;
        const int LevelsToAllowFor = 10;
        var levelSize = (int)Math.Min(Math.Min(UsualLevelSize, SubsetPool.LargestSize(limit.Dimension)), limit.Left / LevelsToAllowFor);
        if (levelSize < LeastLevelSize)
        {
            return plain.Noting(Choice, "The budget left no room for a second method.");
        }

        var pool = new SubsetPool(limit, levelSize);
        pool.AddRun();
        var verdict = plain.Contradicts(pool.Estimate) ? "It disagrees, but it can miss a region and Monte Carlo cannot" : "It agrees";
        return plain.Noting(Choice, $"Subset simulation gave {pool.Estimate.Brief()}. {verdict}.");
    }
}
