using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>A value, or NaN and the reason.</summary>
internal sealed record Outcome(double Value, string? Failure);

/// <summary>One worker's columns and model instances. It evaluates a chain for a block of points, and allocates nothing to do so.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly Chain chain;
    private readonly StandardSpace space;
    private readonly IReadOnlyDictionary<Node, Outcome> given;
    private readonly double[][] columns;
    private readonly double[][] normals;
    private readonly IStep[] steps;
    private readonly Dictionary<INestedAnalysis, NestedSolutions> nested = [];
    private ModelStep? deferred;

    public Workspace(Chain chain, StandardSpace space, IReadOnlyDictionary<Node, Outcome> given, int capacity, RunContext context)
    {
        this.chain = chain;
        this.space = space;
        this.given = given;
        capacity = Operands.Padded(capacity);
        columns = [.. Enumerable.Range(0, chain.ColumnCount).Select(_ => NewColumn())];
        normals = [.. space.AxisNodes.Select(axis => chain.ColumnOf(axis) is { } column ? columns[column] : NewColumn())];
        Coordinates = [.. normals.Select((column, axis) => space.Axes[axis].IsCorrelated ? NewColumn() : column)];
        foreach (var (node, outcome) in given)
        {
            Array.Fill(Column(node), outcome.Value);
        }

        steps = [.. chain.Steps.Select(node => CreateStep(node, capacity, context))];

        double[] NewColumn() => [.. Enumerable.Repeat(double.NaN, capacity)];
    }

    /// <summary>For each axis, the independent standard normal values to evaluate.</summary>
    public double[][] Coordinates { get; }

    public IEnumerable<ModelStep> Models => steps.OfType<ModelStep>();

    public IEnumerable<ExternalStep> Externals => steps.OfType<ExternalStep>();

    public IEnumerable<NestedSolutions> Nested => nested.Values;

    /// <summary>A workspace in whose first row some nodes have been evaluated at one point, with everything that they need.</summary>
    public static Workspace AtPoint(IReadOnlyList<Node> targets, StandardSpace space, IReadOnlyList<double> point, RunContext context)
    {
        var chain = new Chain(targets, node => node is ConstantNode);
        var constants = chain.Given.OfType<ConstantNode>().ToDictionary(Node (node) => node, node => new Outcome(node.Value, node.Failure));
        var workspace = new Workspace(chain, space, constants, capacity: 1, context);
        foreach (var (axis, coordinate) in point.Index())
        {
            workspace.Coordinates[axis][0] = coordinate;
        }

        try
        {
            workspace.Start(1, response: null);
            return workspace;
        }
        catch
        {
            workspace.Dispose();
            throw;
        }
    }

    public double[] Column(Node node) => columns[chain.ColumnOf(node) ?? throw new ArgumentException("The chain does not compute this node.", nameof(node))];

    /// <summary>The step that gives an output, if it is computed here.</summary>
    public ModelStep? StepOf(Node node) =>
        node is OutputNode output ? chain.Steps.Zip(steps).FirstOrDefault(pair => pair.First == output.Model).Second as ModelStep : null;

    /// <summary>
    /// Runs the steps for the first rows. If the response is the last model's own output, that model waits for <see cref="Finish"/>: a solver
    /// may have further questions for it, and each sample is then loaded only once.
    /// </summary>
    public void Start(int count, Node? response)
    {
        deferred = null;
        space.Correlate(Coordinates, normals, count);
        foreach (var solutions in nested.Values)
        {
            solutions.StartBlock();
        }

        var last = steps is [.., ModelStep { MayBeDeferred: true } model] && (response as OutputNode)?.Model == chain.Steps[^1] ? model : null;
        for (var step = 0; step < steps.Length - (last is null ? 0 : 1); step++)
        {
            steps[step].Run(count);
        }

        last?.Defer(count);
        deferred = last;
    }

    public void Finish()
    {
        if (deferred is { } model)
        {
            deferred = null;
            model.Finish();
        }
    }

    public void Dispose()
    {
        foreach (var step in steps.OfType<IDisposable>())
        {
            step.Dispose();
        }
    }

    /// <summary>The variables' values in one row of the last block.</summary>
    public Dictionary<string, double> VariablesAt(int row) => chain.Steps.OfType<VariableNode>()
        .Where(variable => !double.IsNaN(Column(variable)[row]))
        .ToDictionary(variable => variable.Name, variable => Column(variable)[row]);

    public Outcome OutcomeAt(Node target, int row)
    {
        var value = Column(target)[row];
        return new(value, double.IsNaN(value) ? Explain(target, row) : null);
    }

    private IStep CreateStep(Node node, int capacity, RunContext context)
    {
        double[][] inputs = [.. node.Inputs.Select(Column)];
        if (node is NestedNode { Analysis: var analysis } result)
        {
            // Where the workers already share the outer points, each solves on its own thread.
            var isShared = node.IsRandom && !analysis.MakesModel && !analysis.Models.Any(model => model.IsExternal);
            nested.TryAdd(analysis, new(analysis, context with { Threads = isShared ? 1 : context.Threads, SamplesKept = 0 }, isShared));
            return new NestedStep(nested[analysis], result.Output, inputs, Column(node));
        }

        if (node is not ModelNode model)
        {
            return node is OperationNode operation
                ? new OperationStep(operation.Operation.Kernel, inputs, Column(node))
                : new VariableStep((VariableNode)node, inputs, Column(node));
        }

        if (chain.Emulated.TryGetValue(model, out var emulated))
        {
            return new EmulatedStep(emulated, other => chain.ColumnOf(other) is { } column ? columns[column] : null);
        }

        var outputs = chain.Outputs[model].ToDictionary(output => output.Name, Column);
        return model.IsExternal ? new ExternalStep(model, inputs, outputs, Coordinates, context)
            : model.Model.Setting.Declaration.Type.IsAssignableTo(typeof(IEventImporter)) ? new ImportStep(model, inputs, outputs, capacity)
            : new ModelStep(model, inputs, outputs, capacity, context);
    }

    /// <summary>Follows a NaN up the chain to the step that made it.</summary>
    private string Explain(Node node, int row)
    {
        var values = ValuesAt(row);
        while (!given.ContainsKey(node) && Culprit(node, values) is { } input)
        {
            node = input;
        }

        return node switch
        {
            _ when given.TryGetValue(node, out var outcome) => outcome.Failure,
            OperationNode operation => $"{operation.Term.Location}: {operation.Operation.Explain(node.Inputs.Select(input => values[input]))}",
            OutputNode output => FailureOf(output.Model) ?? $"model '{output.Model.Name}' gave NaN for '{output.Name}'",
            NestedNode => FailureOf(node),
            VariableNode variable => FailureOf(variable) ?? $"the distribution of '{variable.Name}' gave NaN",
            _ => null,
        } ?? "the solver asked for a point that is NaN";

        string? FailureOf(Node step) => steps[chain.Steps.TakeWhile(other => other != step).Count()].FailureAt(row);
    }

    private static Node? Culprit(Node node, Dictionary<Node, double> values)
    {
        var suspects = node switch
        {
            OutputNode output => output.Model.Inputs,
            OperationNode { Inputs: [var condition, var then, var otherwise] } choice when choice.Operation == Operations.If =>
                [condition, values[condition] < 0 ? then : otherwise],
            _ => node.Inputs,
        };
        return suspects.FirstOrDefault(input => double.IsNaN(values[input]));
    }

    /// <summary>Every node's value in one row. Operations are computed again, because their columns have been reused.</summary>
    private Dictionary<Node, double> ValuesAt(int row)
    {
        var values = new Dictionary<Node, double>();
        foreach (var node in chain.Nodes.Where(node => node is not ModelNode))
        {
            values[node] = node is OperationNode operation && !given.ContainsKey(node)
                ? operation.Operation.Apply(node.Inputs.Select(input => values[input]))
                : Column(node)[row];
        }

        return values;
    }
}
