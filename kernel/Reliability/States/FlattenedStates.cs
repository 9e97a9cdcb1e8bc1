namespace ReliabilityFramework.Kernel;

/// <summary>For the weighted mean of a quantity: rare states get half of all points, and each point counts by its state's probability.</summary>
internal sealed class FlattenedStates
{
    private const int MostStrata = 64;

    private readonly Strata states;
    private readonly List<Stratum> strata;

    /// <summary>The part of the points that each stratum gets.</summary>
    private readonly double[] shares;
    private readonly Lottery lottery;

    public FlattenedStates(IStandardSpace space)
    {
        states = new(space, StateSplit.Rare);
        strata = states.List(MostStrata);
        shares = [.. strata.Select(stratum => 0.5 * stratum.Probability + 0.5 / strata.Count)];
        lottery = new(shares);
    }

    /// <summary>Whether there are any, so that each point needs one more random number.</summary>
    public bool AreAny => states.IsSplit;

    /// <summary>Why a mean probability must be withheld for the rare states that no point is sure to have met, or null.</summary>
    public string? DoubtAbout(double probability) => states.Doubt(strata, probability);

    /// <summary>Moves each point of a block into a stratum, and corrects its weight.</summary>
    /// <param name="block">Points that have been placed and weighed.</param>
    /// <param name="choiceOf">For a row, a further standard normal value.</param>
    /// <param name="weights">The rows' weights.</param>
    public void Apply(IBlock block, Func<int, double> choiceOf, Span<double> weights)
    {
        var chosen = new int[AreAny ? block.Count : 0];
        for (var row = 0; row < chosen.Length; row++)
        {
            chosen[row] = lottery.Outcome(choiceOf(row));
            weights[row] *= strata[chosen[row]].Probability / shares[chosen[row]];
        }

        foreach (var stratum in chosen.Distinct())
        {
            strata[stratum].Lift(block, row => chosen[row] == stratum);
        }
    }
}
