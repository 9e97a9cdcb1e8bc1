using ReliabilityFramework.Solvers.Systems;

namespace ReliabilityFramework.Solvers.States;

/// <summary>
/// Gives any method the states of discrete variables and mixtures exactly: P = Σ p(k) P(F | k). The states are taken from the likeliest down,
/// until those that are left could not matter even if they all failed.
/// </summary>
/// <param name="How">Which states the method needs apart.</param>
/// <param name="Method">Solves a limit, whole or in one stratum.</param>
internal sealed record StateSum(StateSplit How, Func<LimitFunction, Estimate> Method)
{
    // The strata that are solved one by one: by a search for design points, by sampling, and by either on a costly model.
    private const int MostSearched = 1000;
    private const int MostSampled = 64;
    private const int MostCostly = 24;

    // The parts of the answer that may be left unsolved, and that a stratum may hold though it has not converged.
    private const double NegligibleRest = 0.002;
    private const double NegligibleDoubt = 0.01;

    /// <summary>Whether a correlated variable may be split.</summary>
    public bool TakesCorrelated { get; init; } = true;

    public static int MostStrata(StateSplit how, bool isCostly) => isCostly ? MostCostly : how == StateSplit.All ? MostSearched : MostSampled;

    public Estimate Solve(LimitFunction limit)
    {
        if (limit.Source is StratumSource or FunctionSource || !limit.Space.Axes.Any(axis => axis.HasStates))
        {
            return Method(limit);
        }

        var states = new Strata(limit.Space, How, TakesCorrelated);
        var strata = states.List(MostStrata(How, limit.IsCostly));
        var (estimate, solved) = states.IsSplit ? Add(limit, strata) : (Method(limit), strata);
        return estimate with { Doubt = estimate.Doubt ?? states.Doubt(solved, RarerSide(estimate.Probability)) };
    }

    private static double RarerSide(double probability) => Math.Min(probability, 1 - probability);

    private static StratumAnswer Settled(StratumAnswer part, double allowed, long budget) => part with
    {
        Estimate = ExtremeStrata.Settle(part.Limit with { Budget = budget }, part.Estimate, allowed / part.Stratum.Probability),
    };

    private (Estimate Estimate, List<Stratum> Solved) Add(LimitFunction limit, List<Stratum> strata)
    {
        var parts = new List<StratumAnswer>();
        var unsolved = 0.0;
        foreach (var (index, stratum) in strata.Index())
        {
            var rest = strata.Skip(index).Sum(other => other.Probability);
            var isTooMany = How == StateSplit.All && index == MostStrata(How, limit.IsCostly);
            if (isTooMany || rest <= NegligibleRest * RarerSide(parts.Sum(part => part.Contribution)) || limit.Left < strata.Count - index)
            {
                unsolved = rest;
                break;
            }

            parts.Add(SolveIn(stratum, limit.Allowed(limit.Left / (strata.Count - index)), strata.Count));
            limit.Report(new(Math.Min(1, parts.Sum(part => part.Contribution))));
        }

        var allowed = NegligibleDoubt * RarerSide(Math.Min(1, parts.Sum(part => part.Contribution)));
        var sum = StratumAnswers.Sum(parts.ConvertAll(part => Settled(part, allowed, limit.Budget)));
        if (unsolved > allowed)
        {
            var cure = limit.Left < strata.Count ? "Raise 'maxEvaluations'." : "They are too many for this method: use 'auto'.";
            sum = sum with { Doubt = $"States with a probability of {unsolved:G2} were not solved for, and could matter. {cure}" };
        }

        return (sum, parts.ConvertAll(part => part.Stratum));
    }

    private StratumAnswer SolveIn(Stratum stratum, LimitFunction whole, int strata)
    {
        var limit = whole.Within(stratum) with { Report = _ => { }, Strata = strata };
        var found = limit.Dimension == 0 ? Estimate.AtOnePoint(limit) : Method(limit);
        var wantsShares = limit is { Options.IsInner: false, IsReversed: false };
        return new(limit, wantsShares && limit.Question.Event is { } tree ? LeafShares.Add(found, limit, tree) : found);
    }
}
