namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>One finished function.</summary>
/// <param name="Decisions">Its decisions, each after its parts. The first two are the constants false and true.</param>
/// <param name="Root">The position of the first decision to take.</param>
/// <param name="Variables">The node of the tree that each level tests.</param>
internal sealed record Diagram(Decision[] Decisions, int Root, int[] Variables)
{
    public static Diagram Extract(DecisionDiagram source, int function, int[] variables)
    {
        var places = new Dictionary<int, int> { [DecisionDiagram.False] = DecisionDiagram.False, [DecisionDiagram.True] = DecisionDiagram.True };
        List<Decision> decisions = [source[DecisionDiagram.False], source[DecisionDiagram.True]];
        var waiting = new Stack<int>(function > DecisionDiagram.True ? [function] : []);
        while (waiting.TryPeek(out var next))
        {
            var decision = source[next];
            if (!places.TryGetValue(decision.Low, out var low))
            {
                waiting.Push(decision.Low);
            }
            else if (!places.TryGetValue(decision.High, out var high))
            {
                waiting.Push(decision.High);
            }
            else
            {
                places[waiting.Pop()] = decisions.Count;
                decisions.Add(new(decision.Level, low, high));
            }
        }

        return new([.. decisions], places[function], variables);
    }

    public EventProbability ProbabilityOf(EventProbability[] nodes) => new(Expected(nodes, 0, 1)[Root], Expected(nodes, 1, 0)[Root]);

    /// <summary>At each decision, the mean of a quantity that has one value where the function is false and another where it is true.</summary>
    public double[] Expected(EventProbability[] nodes, double ifFalse, double ifTrue)
    {
        var values = new double[Decisions.Length];
        (values[DecisionDiagram.False], values[DecisionDiagram.True]) = (ifFalse, ifTrue);
        for (var index = 2; index < values.Length; index++)
        {
            var (level, low, high) = Decisions[index];
            var chance = nodes[Variables[level]];
            values[index] = chance.Yes * values[high] + chance.No * values[low];
        }

        return values;
    }

    /// <summary>The probability of coming to each decision.</summary>
    public double[] Reach(EventProbability[] nodes)
    {
        var reach = new double[Decisions.Length];
        reach[Root] = 1;
        for (var index = Root; index > DecisionDiagram.True; index--)
        {
            var (level, low, high) = Decisions[index];
            reach[high] += reach[index] * nodes[Variables[level]].Yes;
            reach[low] += reach[index] * nodes[Variables[level]].No;
        }

        return reach;
    }

    /// <summary>A bound for probabilities anywhere in their ranges. Each decision takes the end that suits, so it holds without coherence too.</summary>
    public double Bound(Interval[] nodes, Func<double, double, double> extreme)
    {
        var values = new double[Decisions.Length];
        values[DecisionDiagram.True] = 1;
        for (var index = 2; index < values.Length; index++)
        {
            var (level, low, high) = Decisions[index];
            var (least, most) = nodes[Variables[level]];
            values[index] = extreme(least * values[high] + (1 - least) * values[low], most * values[high] + (1 - most) * values[low]);
        }

        return Math.Min(values[Root], 1);
    }
}
