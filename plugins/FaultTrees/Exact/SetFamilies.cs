using ReliabilityFramework.FaultTrees.Diagrams;

namespace ReliabilityFramework.FaultTrees.Exact;

/// <summary>
/// Families of sets as a zero-suppressed decision diagram (Minato 1993). A decision's high part holds the sets with its variable, and its
/// low part those without. A family's number is greater than those of its parts.
/// </summary>
internal sealed class SetFamilies(DiagramBudget budget)
{
    /// <summary>The family of no set.</summary>
    public const int None = 0;

    /// <summary>The family of the empty set alone.</summary>
    public const int Empty = 1;

    private const int Open = -1;

    private readonly List<Decision> decisions = [new(int.MaxValue, None, None), new(int.MaxValue, Empty, None)];
    private readonly Dictionary<Decision, int> numbers = [];
    private readonly Dictionary<(int Family, int Other), int> remainders = [];
    private readonly Stack<(int Family, int Other)> waiting = [];

    public IReadOnlyList<Decision> Decisions => decisions;

    /// <summary>Rauzy (1993): the minimal solutions without the variable, and those with it that contain none of these.</summary>
    public int MinimalSolutions(Diagram diagram)
    {
        var families = new int[diagram.Decisions.Length];
        families[DecisionDiagram.True] = Empty;
        for (var index = 2; index < families.Length; index++)
        {
            var (level, low, high) = diagram.Decisions[index];
            families[index] = Add(new(level, families[low], Without(families[high], families[low])));
        }

        return families[diagram.Root];
    }

    private int Add(Decision decision)
    {
        if (decision.High != None && numbers.TryAdd(decision, decisions.Count))
        {
            decisions.Add(decision);
        }

        return decision.High == None ? decision.Low : numbers[decision];
    }

    /// <summary>The sets of a family that contain no set of another. A step that needs an unknown result waits under it on the stack.</summary>
    private int Without(int family, int other)
    {
        _ = Known(family, other);
        while (waiting.TryPeek(out var pair))
        {
            if (Step(pair.Family, pair.Other) is not Open and var result)
            {
                remainders[waiting.Pop()] = result;
                if (remainders.Count % 4096 == 0)
                {
                    budget.Watch(remainders.Count);
                }
            }
        }

        return Known(family, other);
    }

    private int Step(int family, int other)
    {
        var (first, second) = (decisions[family], decisions[other]);
        if (first.Level > second.Level)
        {
            return Known(family, second.Low);
        }

        var (lacking, having) = first.Level == second.Level ? (second.Low, second.High) : (other, None);
        return Known(first.Low, lacking) is not Open and var low
            && Known(first.High, having) is not Open and var partly
            && Known(partly, lacking) is not Open and var high
            ? Add(new(first.Level, low, high))
            : Open;
    }

    /// <summary>The result, or else <see cref="Open"/>, with the pair put on the stack.</summary>
    private int Known(int family, int other)
    {
        if (family == None || family == other || other <= Empty)
        {
            return other == None ? family : None;
        }

        if (remainders.TryGetValue((family, other), out var result))
        {
            return result;
        }

        waiting.Push((family, other));
        return Open;
    }
}
