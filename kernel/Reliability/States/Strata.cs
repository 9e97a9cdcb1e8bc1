namespace ReliabilityFramework.Kernel;

/// <summary>Which states of discrete variables and mixtures a method needs to have solved apart.</summary>
internal enum StateSplit
{
    /// <summary>None: plain sampling meets each state as often as it counts.</summary>
    None,

    /// <summary>The rare ones, which a sampler for rare events would step over.</summary>
    Rare,

    /// <summary>All, so that what is left is smooth.</summary>
    All,
}

/// <summary>Parts standard normal space by the states of its variables, so that P = Σ p(k) P(F | k).</summary>
internal sealed class Strata
{
    /// <summary>With more combinations, a mixture of common components is left whole. It is smooth, after all.</summary>
    private const int FewCombinations = 64;

    /// <summary>For each variable that is split, its groups.</summary>
    private readonly List<List<StateGroup>> split = [];

    /// <summary>The probability of hidden states, in each of those variables and in all that are left whole.</summary>
    private readonly List<double> hidden = [];
    private readonly double hiddenInWhole;

    /// <param name="space">The variables.</param>
    /// <param name="how">What to split.</param>
    /// <param name="takesCorrelated">Whether a correlated variable may be split.</param>
    public Strata(IStandardSpace space, StateSplit how, bool takesCorrelated = true)
    {
        var variables = Enumerable.Range(0, how == StateSplit.None ? 0 : space.Axes.Count)
            .Where(axis => space.Axes[axis].HasStates)
            .Select(axis => (Axis: axis, States: space.StatesOf(axis)))
            .OrderByDescending(variable => variable.States.Any(state => state.IsHidden))
            .ToList();
        var areFew = variables.Aggregate(1.0, (count, variable) => count * variable.States.Count) <= FewCombinations;
        foreach (var (axis, states) in variables)
        {
            var isWanted = states.Any(state => state.IsRare) || (how == StateSplit.All && (areFew || space.Axes[axis].IsDiscrete));
            if (!isWanted || states.Count == 0)
            {
                continue;
            }

            // A search for design points finds not even a rare state in a tail.
            var lost = states.Where(state => how == StateSplit.All ? state.IsRare : state.IsHidden).Sum(state => state.Probability);
            var direction = DirectionOf(space, axis);
            if (space.Axes[axis].IsConditional || (space.Axes[axis].IsCorrelated && !takesCorrelated) || IsTiedToSplit(direction, space))
            {
                hiddenInWhole += lost;
                LeftWhole.AddRange(lost > 0 ? [space.Axes[axis].Name] : []);
                continue;
            }

            split.Add(Groups(space, axis, states, direction, how));
            hidden.Add(lost);
        }
    }

    public bool IsSplit => split.Count > 0;

    /// <summary>The variables with states that the method may lose, and that cannot be split: conditional ones, and some correlated ones.</summary>
    public List<string> LeftWhole { get; } = [];

    /// <summary>The rare strata that so many plain samples have hardly met.</summary>
    public static IEnumerable<Stratum> Unmet(IStandardSpace space, long samples)
    {
        const int MostStrata = 24;
        const int LeastVisits = 10;
        return new Strata(space, StateSplit.Rare).List(MostStrata).Skip(1).Where(stratum => stratum.Probability * samples < LeastVisits);
    }

    public bool Splits(int axis) => split.Exists(groups => groups[0].Axis == axis);

    /// <summary>The likeliest strata in order, and then the remainder. If nothing is split, it is the whole space alone.</summary>
    /// <param name="most">How many may come before the remainder.</param>
    public List<Stratum> List(int most)
    {
        List<int> moved = [.. split.SelectMany(groups => groups[0].Direction).Select(part => part.Axis).Distinct()];
        var strata = new List<Stratum>();

        // A choice waits by the probability of its likeliest completion, so that the complete ones come out in order.
        var waiting = new PriorityQueue<StateChoice, double>([(Choice([], 1), 0)]);
        while (strata.Count < most && waiting.TryDequeue(out var choice, out _))
        {
            var depth = choice.Groups.Count;
            if (depth == split.Count)
            {
                strata.Add(new([choice], moved));
                continue;
            }

            var ofRest = split.Skip(depth + 1).Aggregate(1.0, (product, groups) => product * groups.Max(group => group.Probability));
            foreach (var group in split[depth])
            {
                var longer = Choice([.. choice.Groups, group], choice.Probability * group.Probability);
                waiting.Enqueue(longer, -longer.Probability * ofRest);
            }
        }

        List<StateChoice> rest = [.. waiting.UnorderedItems.Select(item => item.Element).Where(choice => choice.Probability > 0)];
        return rest.Count == 0 ? strata : [.. strata, new([.. rest.OrderBy(choice => choice.Probability)], moved)];
    }

    /// <summary>Why an answer must be withheld, if the states that some strata leave unsplit could change it; or null.</summary>
    public string? Doubt(IEnumerable<Stratum> solved, double probability)
    {
        const double Negligible = 0.05;
        var unseen = solved.Sum(stratum => stratum.Hidden);
        if (!(unseen > Negligible * probability))
        {
            return null;
        }

        var lost = $"Rare states with a probability of {unseen:G2} could matter, and cannot be solved for one by one";
        return LeftWhole.Count > 0
            ? $"{lost}, because '{string.Join("', '", LeftWhole)}' is conditional or correlated. "
                + "Make the choice of the state a discrete variable of its own, with fixed probabilities, and use it in a model."
            : $"{lost}, because they are too many. Join those that act alike, or use 'monte-carlo'.";
    }

    /// <summary>An axis's row of L, from the images of the correlated axes.</summary>
    private static (int Axis, double Cosine)[] DirectionOf(IStandardSpace space, int axis)
    {
        var count = space.Axes.Count;
        return !space.Axes[axis].IsCorrelated ? [(axis, 1)] :
        [
            .. from other in Enumerable.Range(0, count)
               where space.Axes[other].IsCorrelated
               let cosine = space.ToCorrelated(new double[count].AlongAxis(other, 1))[axis]
               where cosine != 0
               select (other, cosine),
        ];
    }

    private static List<StateGroup> Groups(
        IStandardSpace space, int axis, IReadOnlyList<IVariableState> states, (int, double)[] direction, StateSplit how)
    {
        var common = states.Where(state => how == StateSplit.Rare && state is { IsOneValue: true, IsRare: false }).ToList();
        var groups = states.Except(common).Select(state => Group(state.Name, [state])).ToList();
        if (common.Count > 0)
        {
            groups.Insert(0, Group(common is [var only] ? only.Name : $"{space.Axes[axis].Name} at a common value", common));
        }

        return groups;

        StateGroup Group(string name, IReadOnlyList<IVariableState> members) =>
            new(axis, name, members, direction) { IsCorrelated = space.Axes[axis].IsCorrelated };
    }

    /// <summary>The states of two correlated variables are not independent, so only one of them is split.</summary>
    private bool IsTiedToSplit((int Axis, double Cosine)[] direction, IStandardSpace space)
    {
        const double Uncorrelated = 1e-12;
        var unit = new double[space.Axes.Count];
        foreach (var (axis, cosine) in direction)
        {
            unit[axis] = cosine;
        }

        return split.Exists(groups => Math.Abs(groups[0].Along(unit)) > Uncorrelated);
    }

    private StateChoice Choice(IReadOnlyList<StateGroup> groups, double probability) =>
        new(groups, probability, hiddenInWhole + hidden.Skip(groups.Count).Sum());
}
