using System.Runtime.InteropServices;

namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>
/// Builds one module's diagram gate by gate, in one order of its variables. It can be stopped and go on. With a cap, each gate is
/// bracketed by a function that implies it and one that it implies, and neither has more decisions than the cap.
/// </summary>
internal sealed class ModuleBuilder
{
    private const int LeastCollected = 1_000_000;

    private readonly Modules modules;
    private readonly List<int> walk;
    private readonly EventProbability[] known;
    private readonly int? cap;
    private readonly int[] variables;
    private readonly DecisionDiagram diagram;
    private readonly Dictionary<int, Bracket> built = [];
    private readonly Dictionary<int, int> readers;

    /// <summary>The probability of each function of the diagram, as far as it has been needed.</summary>
    private readonly List<double> probabilities = [0, 1];
    private int next;
    private int collectAt = LeastCollected;
    private long allowedSteps;

    /// <param name="modules">The tree.</param>
    /// <param name="walk">The module's nodes, each after its inputs.</param>
    /// <param name="known">The chance of each variable.</param>
    /// <param name="watch">Is told the diagram's size now and then, and may throw.</param>
    /// <param name="cap">The most decisions that a function may keep; null for exact ones.</param>
    public ModuleBuilder(Modules modules, List<int> walk, EventProbability[] known, Action<int> watch, int? cap = null)
    {
        (this.modules, this.walk, this.known, this.cap) = (modules, walk, known, cap);
        diagram = new(now =>
        {
            watch(now.Count);
            if (now.Steps > allowedSteps)
            {
                throw new PausedException();
            }
        });
        variables = [.. walk.Where(IsVariable)];
        readers = new(walk.Where(node => !IsVariable(node)).SelectMany(node => (modules.Nodes[node] as Gate)?.Inputs ?? []).CountBy(input => input));
        foreach (var (level, node) in variables.Index())
        {
            var function = diagram.Add(new(level, DecisionDiagram.False, DecisionDiagram.True));
            built[node] = new(function, function);
        }
    }

    public long Steps => diagram.Steps;

    public int Size => diagram.Count;

    /// <summary>The part of the module's nodes that is built.</summary>
    public double Progress => (double)next / walk.Count;

    /// <summary>The probability of each named gate that is built, if there is no cap.</summary>
    public Dictionary<int, double> Gates { get; } = [];

    public Diagram Lower => Diagram.Extract(diagram, built[walk[^1]].Lower, variables);

    public Diagram Upper => Diagram.Extract(diagram, built[walk[^1]].Upper, variables);

    /// <summary>Goes on for about so many steps.</summary>
    /// <returns>Whether the module is finished.</returns>
    public bool TryFinish(long steps)
    {
        allowedSteps = diagram.Steps + steps;
        try
        {
            for (; next < walk.Count; next++)
            {
                Build(walk[next]);
            }

            return true;
        }
        catch (PausedException)
        {
            return false;
        }
    }

    private bool IsVariable(int node) => modules.IsVariableIn(walk[^1], node);

    private void Build(int node)
    {
        if (modules.Nodes[node] is HouseEvent house)
        {
            var constant = house.Occurs ? DecisionDiagram.True : DecisionDiagram.False;
            built[node] = new(constant, constant);
        }
        else if (!IsVariable(node) && modules.Nodes[node] is Gate gate)
        {
            // With the last variables first, each further input only adds decisions on top.
            var inputs = gate.Inputs.Select(input => built[input]).OrderByDescending(input => diagram[input.Upper].Level);
            built[node] = gate.Combine([.. inputs], Joining(diagram.And), Joining(diagram.Or), Opposite);
            if (cap is null && gate.Name is not null)
            {
                Gates[node] = ProbabilityOf(built[node].Upper);
            }

            foreach (var input in gate.Inputs.Where(input => --readers[input] == 0))
            {
                built.Remove(input);
            }

            CollectIfLarge();
        }
    }

    private Func<Bracket, Bracket, Bracket> Joining(Func<int, int, int> join) => (a, b) =>
    {
        var lower = join(a.Lower, b.Lower);
        var upper = a.IsExact && b.IsExact ? lower : join(a.Upper, b.Upper);
        return cap is { } most ? new(Pruned(lower, most, DecisionDiagram.False), Pruned(upper, most, DecisionDiagram.True)) : new(lower, upper);
    };

    private Bracket Opposite(Bracket a) => diagram.Not(a.Upper) is var lower && a.IsExact ? new(lower, lower) : new(lower, diagram.Not(a.Lower));

    /// <summary>Puts a constant in place of the decisions whose loss changes the probability least.</summary>
    private int Pruned(int function, int most, int constant)
    {
        var whole = Diagram.Extract(diagram, function, variables);
        if (whole.Decisions.Length <= most)
        {
            return function;
        }

        var differing = constant == DecisionDiagram.False ? whole.Expected(known, 0, 1) : whole.Expected(known, 1, 0);
        var losses = whole.Reach(known).Zip(differing, (reach, differs) => reach * differs).ToArray();
        var least = losses.OrderDescending().ElementAt(most - 1);
        var kept = new int[losses.Length];
        kept[DecisionDiagram.True] = DecisionDiagram.True;
        for (var index = 2; index < kept.Length; index++)
        {
            var (level, low, high) = whole.Decisions[index];
            kept[index] = losses[index] > least ? diagram.Add(new(level, kept[low], kept[high])) : constant;
        }

        return kept[whole.Root];
    }

    private double ProbabilityOf(int function)
    {
        while (probabilities.Count <= function)
        {
            var (level, low, high) = diagram[probabilities.Count];
            var chance = known[variables[level]];
            probabilities.Add(chance.Yes * probabilities[high] + chance.No * probabilities[low]);
        }

        return probabilities[function];
    }

    private void CollectIfLarge()
    {
        if (diagram.Count < collectAt)
        {
            return;
        }

        var (nodes, brackets) = (built.Keys.ToArray(), built.Values.ToArray());
        diagram.KeepOnly(MemoryMarshal.Cast<Bracket, int>(brackets.AsSpan()));
        foreach (var (node, bracket) in nodes.Zip(brackets))
        {
            built[node] = bracket;
        }

        probabilities.RemoveRange(2, probabilities.Count - 2);
        collectAt = Math.Max(LeastCollected, 3 * diagram.Count);
    }

    private readonly record struct Bracket(int Lower, int Upper)
    {
        public bool IsExact => Lower == Upper;
    }

    private sealed class PausedException : Exception;
}
