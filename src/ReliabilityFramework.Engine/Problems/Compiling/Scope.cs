using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>What each name stands for, and the compilation of expressions over those names. A name with no entry is a known mistake.</summary>
internal sealed class Scope(ProblemDefinition problem, Diagnostics diagnostics)
{
    public ProblemDefinition Problem { get; } = problem;

    public Graph Graph { get; } = new();

    /// <summary>Constants, variables, formulas and events.</summary>
    public Dictionary<Definition, Node> Nodes { get; } = [];

    public Dictionary<Definition, ModelOutputs> Models { get; } = [];

    public Dictionary<Definition, ImportedEvents> Imports { get; } = [];

    public Dictionary<Definition, Operation> Tables { get; } = [];

    /// <summary>Each is set up when an expression first names it.</summary>
    public Dictionary<Definition, Lazy<NestedAnalysis?>> Analyses { get; } = [];

    public Node Compile(Expression? expression)
    {
        var stack = new List<Node>();
        foreach (var term in expression?.Terms ?? [])
        {
            var node = term switch
            {
                NumberTerm number => Graph.Constant(number.Value),
                ValueTerm value => Value(value),
                EventTerm @event => Event(@event),
                TableTerm table => Table(table, Pop(table.Count)),
                _ => Operation((OperationTerm)term, Pop(((OperationTerm)term).Count)),
            };
            stack.Add(node);
        }

        return stack is [var result] ? result : InvalidNode.Instance;

        List<Node> Pop(int count)
        {
            var operands = stack[^count..];
            stack.RemoveRange(stack.Count - count, count);
            return operands;
        }
    }

    /// <summary>The value of an expression that must be known before any model runs, or null after a mistake.</summary>
    public double? Constant(Expression? expression, string subject)
    {
        var node = Compile(expression);
        if (expression is not null && node is not (ConstantNode or InvalidNode))
        {
            diagnostics.Error(expression.Location, $"{subject} must be constant, but depends on a variable or a model. Use only numbers and constants here.");
        }

        return expression is null ? null : KnownValue(node, expression);
    }

    /// <summary>Compiles an object's numbers.</summary>
    /// <returns>The object, and the nodes of its varying numbers.</returns>
    public (BoundObject Object, List<Node> Inputs) Bind(ObjectSetting setting, Func<Expression, bool>? mustBeConstant = null)
    {
        var constants = new Dictionary<Expression, double>();
        var varying = new List<Expression>();
        var inputs = new List<Node>();
        foreach (var expression in setting.Expressions.Distinct())
        {
            var node = mustBeConstant?.Invoke(expression) != true ? Compile(expression)
                : Constant(expression, $"this input of {setting.Title}") is { } given ? Graph.Constant(given)
                : InvalidNode.Instance;
            if (KnownValue(node, expression) is { } value)
            {
                constants[expression] = value;
            }
            else
            {
                varying.Add(expression);
                inputs.Add(node is ConstantNode ? InvalidNode.Instance : node);
            }
        }

        return (new(setting, constants, varying, Problem.Resources), inputs);
    }

    /// <summary>An object whose inputs are all constant, such as a solver; or null after a mistake. The caller disposes of it.</summary>
    public Instance? Create(ObjectSetting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var errors = diagnostics.ErrorsReported;
        var (bound, varying) = Bind(setting, _ => true);
        var instance = InstanceBuilder.Build(bound, diagnostics);
        if (varying.Count == 0 && diagnostics.ErrorsReported == errors)
        {
            return instance;
        }

        instance?.Dispose();
        return null;
    }

    /// <summary>An object of another scope of this problem, with the constants of this one. It is the same object if none differs.</summary>
    /// <exception cref="ArgumentException">An input is not constant here, or the object refuses its value.</exception>
    public BoundObject Rebind(BoundObject bound)
    {
        var constants = new Dictionary<Expression, double>();
        foreach (var expression in bound.Setting.Expressions)
        {
            constants[expression] = Compile(expression) is ConstantNode { Failure: null } known
                ? known.Value
                : throw new ArgumentException($"at {expression.Location}, '{expression.Text}' must have one value, and here it has none or varies.");
        }

        if (constants.All(constant => bound.Constants.TryGetValue(constant.Key, out var before) && before == constant.Value))
        {
            return bound;
        }

        var changed = bound with { Constants = constants };
        var refusals = new Diagnostics();
        InstanceBuilder.Build(changed, refusals)?.Dispose();
        return refusals.InOrder.FirstOrDefault(refusal => refusal.IsError) is { } mistake
            ? throw new ArgumentException($"with these constants, there is a mistake at {mistake.Location}: {mistake.Message}")
            : changed;
    }

    private double? KnownValue(Node node, Expression expression)
    {
        if (node is ConstantNode { Failure: { } failure })
        {
            diagnostics.Error(expression.Location, $"this has no value, because at {failure}.");
            return null;
        }

        return (node as ConstantNode)?.Value;
    }

    private Node Operation(OperationTerm term, List<Node> operands)
    {
        if (term.Operation == Operations.PriorityAnd)
        {
            return InOrder(term, operands);
        }

        var events = operands.Count - 1;
        var isBadCount = operands[0] is not InvalidNode
            && !(operands[0] is ConstantNode { Value: var k } && double.IsInteger(k) && k >= 1 && k <= events);
        return term.Operation == Operations.AtLeast && isBadCount
            ? Mistake(term, $"'atleast' needs a constant whole number from 1 to {events} first, since {events} events follow.")
            : Graph.Apply(term, operands);
    }

    /// <summary>Each life ends no later than the next, and the last before the time that follows it.</summary>
    private Node InOrder(OperationTerm term, List<Node> times)
    {
        var steps = times.Skip(1).Select((later, step) => Graph.Apply(
            new(term.Location, step < times.Count - 2 ? Operations.AtMost : Operations.Less, 2, $"step {step + 1} of {term.Text}"), times[step], later));
        return Graph.Apply(new(term.Location, Operations.And, times.Count - 1), [.. steps]);
    }

    private Node Value(ValueTerm term) => Problem.NamedBy(term) switch
    {
        null when term.Output is null && Operations.Constant(term.Name) is { } value => Graph.Constant(value),
        null when Problem.Events.ContainsKey(term.Name) =>
            Mistake(term, $"'{term.Name}' is an event, and a number is needed here. Write if({term.Name}, 1, 0)."),
        null when Problem.Nested.ContainsKey(term.Name) =>
            Mistake(term, $"'{term.Name}' is an analysis. Name one of its results, such as '{term.Name}.probability'."),
        null when Operations.Function(term.Name) is not null && Wording.Nearest(term.Name, Problem.Values.Keys) is null =>
            Mistake(term, $"unknown name '{term.Name}'. For the function, write {term.Name}(…)."),
        null => Mistake(term, $"unknown name '{term.Name}'. {Wording.Suggestion(term.Name, Problem.Values.Keys, "names")}"),
        { Kind: DefinitionKind.Analysis } analysis => Analyses.GetValueOrDefault(analysis)?.Value?.Output(term, Graph, diagnostics) ?? InvalidNode.Instance,
        { Kind: DefinitionKind.Table } => Mistake(term, $"'{term.Name}' is a table. Call it like a function: {term.Name}(x)."),
        { Kind: DefinitionKind.Model } model => Models.TryGetValue(model, out var outputs) ? Output(term, outputs) : InvalidNode.Instance,
        var other when term.Output is not null =>
            Mistake(term, $"the {other.Noun} '{term.Name}' is one number, and has no '{term.Output}'. Write '{term.Name}' alone."),
        var other => Nodes.GetValueOrDefault(other, InvalidNode.Instance),
    };

    private Node Output(ValueTerm term, ModelOutputs outputs)
    {
        var names = outputs.Present.Keys.Select(output => $"{term.Name}.{output}");
        if (term.Output is null)
        {
            var absent = outputs.Absent.Keys.Select(output => $"{term.Name}.{output}");
            return Mistake(term, $"'{term.Name}' is a model. Name one of its outputs: {Wording.List(names.Concat(absent))}.");
        }

        if (outputs.Absent.TryGetValue(term.Output, out var input))
        {
            return Mistake(term, $"'{term.Name}.{term.Output}' needs the input '{input}'. Give it in the model '{term.Name}'.");
        }

        return outputs.Present.GetValueOrDefault(term.Output) ?? Mistake(
            term,
            $"the model '{term.Name}' has no output '{term.Output}'. "
                + $"{Wording.Suggestion(term.Output, outputs.Present.Keys.Concat(outputs.Absent.Keys), "outputs")}");
    }

    private Node Event(EventTerm term) => Problem.NamedBy(term) switch
    {
        null or { Kind: not DefinitionKind.ImportedEvent } when term.Part is not null && Problem.Values.ContainsKey(term.Name) =>
            Mistake(term, $"a condition is needed here, but this is a number. Compare it with something, as in '{term.Name}.{term.Part} < 0'."),
        null when Problem.Values.TryGetValue(term.Name, out var value) =>
            Mistake(term, $"'{term.Name}' is a {value.Noun}, and an event is needed here. Compare it with something, as in '{term.Name} < 0'."),
        null => Mistake(term, $"unknown event '{term.Name}'. {Wording.Suggestion(term.Name, Problem.Events.Keys, "events")}"),
        { Kind: DefinitionKind.ImportedEvent } definition => Imports.TryGetValue(definition, out var events) ? Part(term, events) : InvalidNode.Instance,
        _ when term.Part is not null => Mistake(term, $"the event '{term.Name}' has no parts. Write '{term.Name}' alone."),
        var definition => Nodes.GetValueOrDefault(definition, InvalidNode.Instance),
    };

    private Node Part(EventTerm term, ImportedEvents events) => term.Part is { } part
        ? events.Parts.GetValueOrDefault(part) ?? Mistake(term, $"'{term.Name}' has no event '{part}'. {Wording.Suggestion(part, events.Parts.Keys, "events")}")
        : events.Top ?? Mistake(term, $"'{term.Name}' has several top events. Name one: {Wording.List(events.Tops.Select(top => $"{term.Name}.{top}"))}.");

    private Node Table(TableTerm term, List<Node> arguments)
    {
        if (Problem.NamedBy(term) is not { } definition)
        {
            var tables = Problem.Values.Values.Where(value => value.Kind == DefinitionKind.Table).Select(table => table.Name);
            return Mistake(term, $"unknown function '{term.Name}'. {Wording.Suggestion(term.Name, tables.Concat(Operations.FunctionNames), "functions")}");
        }

        if (definition.Kind != DefinitionKind.Table)
        {
            return Mistake(term, $"'{term.Name}' is a {definition.Noun}, not a function. For a product, write '{term.Name} * (…)'.");
        }

        if (term.Count != 1)
        {
            return Mistake(term, $"the table '{term.Name}' takes 1 argument, not {term.Count}.");
        }

        return Tables.TryGetValue(definition, out var table) ? Graph.Apply(new(term.Location, table, 1), arguments) : InvalidNode.Instance;
    }

    private InvalidNode Mistake(Term term, string message)
    {
        diagnostics.Error(term.Location, message);
        return InvalidNode.Instance;
    }
}
