using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Sheets;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Engine.Problems.Reading;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>Adds constants, variables, tables and models to a scope.</summary>
internal sealed class ValueCompiler(Scope scope, Diagnostics diagnostics)
{
    public void Define(Definition definition)
    {
        try
        {
            switch (definition.Kind, definition.Settings)
            {
                case (DefinitionKind.Constant, _) when scope.Constant(definition.Formula, $"'{definition.Name}'") is { } value:
                    scope.Nodes[definition] = scope.Graph.Constant(value);
                    break;
                case (DefinitionKind.Formula, { } lambda):
                    DefineModel(definition, lambda);
                    scope.Nodes[definition] = scope.Models[definition].Present[LambdaModel.ValueName];
                    break;
                case (DefinitionKind.Formula, _):
                    scope.Nodes[definition] = scope.Compile(definition.Formula);
                    break;
                case (DefinitionKind.Variable, { } settings):
                    scope.Nodes[definition] = Variable(definition.Name, settings);
                    break;
                case (DefinitionKind.Model, { } settings):
                    DefineModel(definition, settings);
                    break;
                case (DefinitionKind.Table, { } settings):
                    DefineTable(definition, settings);
                    break;
            }
        }
        catch (Exception exception) when (definition.Settings is { } settings)
        {
            // The checks call the plugin's own code, which may throw anything.
            diagnostics.Error(settings.Location, $"{settings.Title} cannot be set up: {Wording.Reason(exception)}");
        }
    }

    private Node Variable(string name, ObjectSetting settings)
    {
        var errors = diagnostics.ErrorsReported;
        var (bound, parameters) = scope.Bind(settings);
        using var instance = InstanceBuilder.Build(bound, diagnostics);
        if (instance is null || diagnostics.ErrorsReported > errors || parameters.Contains(InvalidNode.Instance))
        {
            return InvalidNode.Instance;
        }

        if (instance.RandomCount > 0)
        {
            diagnostics.Error(settings.Location, $"{settings.Title} asks for random numbers of its own, which only a model can have.");
            return InvalidNode.Instance;
        }

        if (parameters.Count == 0 && !HasValues(Marginal.Of(instance), settings))
        {
            return InvalidNode.Instance;
        }

        var distribution = (IDistribution)instance.Value;
        var axis = scope.Graph.Add(new AxisNode(new(name, distribution.IsDiscrete)
        {
            IsConditional = parameters.Count > 0,
            HasStates = distribution.IsDiscrete || distribution.MixtureParts.Count > 0,
        }));
        return scope.Graph.Add(new VariableNode(name, bound, parameters, axis));
    }

    private bool HasValues(Marginal marginal, ObjectSetting settings)
    {
        var mistake = marginal.Mistake
            ?? (double.IsFinite(marginal.FromStandardNormal(0)) ? null : $"{settings.Title} has no finite median with these parameters. Check their sizes.");
        if (mistake is not null)
        {
            new LocatedMistakes(settings, diagnostics).Add(mistake, nameof(VariableSettings.Truncate));
        }

        return mistake is null;
    }

    private void DefineModel(Definition definition, ObjectSetting settings)
    {
        Setting?[] unvarying = [settings.Given(nameof(RunSettings.Runner)), settings.Common?.Given(nameof(RunSettings.Outcomes))];
        var mustBeConstant = unvarying.SelectMany(given => given?.Expressions ?? []).ToHashSet();
        var (bound, inputs) = scope.Bind(settings, mustBeConstant.Contains);
        var errors = diagnostics.ErrorsReported;
        Dependencies.Check(settings, scope.Problem.Resources.ProblemFolder, diagnostics);
        using var instance = InstanceBuilder.Build(bound, diagnostics);
        CheckOutcomes(settings, instance);
        var isSound = instance is not null && diagnostics.ErrorsReported == errors && !inputs.Contains(InvalidNode.Instance);
        var axis = new Axis($"{definition.Name}.scatter", IsDiscrete: false);
        inputs.AddRange(Enumerable.Range(0, instance?.RandomCount ?? 0).Select(_ => scope.Graph.Add(new AxisNode(axis))));
        var model = scope.Graph.Add(new ModelNode(definition.Name, bound, inputs)
        {
            IsCostly = isSound && IsCostly(instance),
            Width = (instance?.Common as RunSettings)?.Runner?.Width,
            TakesWholeBatches = isSound && instance?.Value is IModel { TakesWholeBatches: true },
        });

        if (instance is null && (model.IsExternal || settings.Declaration.Type.IsAssignableTo(typeof(INamedOutputs))))
        {
            // Only the instance knows outputs that the user has named.
            return;
        }

        // An external code's outputs are the user's own names, and so case-sensitive.
        var outputs = new ModelOutputs(
            model, new(model.IsExternal ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase), new(StringComparer.OrdinalIgnoreCase));
        foreach (var (name, needs) in OutputsOf(settings, instance))
        {
            if (needs is null || settings.Given(needs) is not null || !settings.IsComplete)
            {
                outputs.Present[name] = isSound
                    ? scope.Graph.Add(new OutputNode(model, name) { Caveat = (instance?.Value as IModel)?.CaveatOf(name) })
                    : InvalidNode.Instance;
            }
            else
            {
                outputs.Absent[name] = settings.Declaration.Inputs.FirstOrDefault(input => input.Property.Name == needs)?.Key ?? Declaration.KeyOf(needs);
            }
        }

        scope.Models[definition] = outputs;
    }

    private void CheckOutcomes(ObjectSetting settings, Instance? instance)
    {
        if (instance is { Value: IExternalCode code, Common: RunSettings run }
            && settings.Common?.Given(nameof(RunSettings.Outcomes)) is ListSetting given)
        {
            foreach (var (rule, setting) in run.Outcomes.Zip(given.Items.OfType<ObjectSetting>()))
            {
                rule.CheckNames(code.OutputNames, new LocatedMistakes(setting, diagnostics));
            }
        }
    }

    /// <summary>The user's word comes first. Otherwise a model is as costly as any model within it.</summary>
    private static bool IsCostly(Instance? instance) => (instance?.Common as ModelSettings)?.Cost is { } given
        ? given == ModelCost.Costly
        : instance?.Parts.Any(part => part is IExternalCode or IModel { IsCostly: true }) == true;

    private static IEnumerable<(string Name, string? Needs)> OutputsOf(ObjectSetting settings, Instance? instance) =>
    [
        .. settings.Declaration.Outputs.Select(output => (output.Name, output.Needs)),
        .. ((instance?.Value as IExternalCode)?.OutputNames ?? (instance?.Value as INamedOutputs)?.OutputNames ?? []).Select(name => (name, (string?)null)),
    ];

    private void DefineTable(Definition definition, ObjectSetting settings)
    {
        if (scope.Create(settings)?.Value is not Table table)
        {
            return;
        }

        var points = (table, settings.Given(nameof(Table.Points)), settings.Given(nameof(Table.File))) switch
        {
            ({ Points: { } inline }, ListSetting list, _) => [.. inline.Zip(list.Items, (point, item) => new NumberRow(item.Location, point))],
            ({ File: { } file, X: { } x, Y: { } y }, _, { } named) =>
                SheetColumns.Read(new(file.ToString(), [x, y], table.Sheet, table.Decimal, named.Location), diagnostics),
            _ => null,
        };
        if (points is not null && table.ToFunction(definition.Name, settings.Location, points, diagnostics) is { } function)
        {
            scope.Tables[definition] = function;
        }
    }
}
