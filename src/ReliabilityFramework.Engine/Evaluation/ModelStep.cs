using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Runs a plugin's model on a block: through its batch form if it has one, and otherwise sample by sample.</summary>
internal sealed class ModelStep : IStep, IModelBatch
{
    private readonly string name;
    private readonly Instance instance;
    private readonly IModel model;
    private readonly double[][] inputs;
    private readonly ModelOutput[] outputs;
    private readonly string?[] failures;
    private readonly bool hasBatchForm;
    private readonly Dictionary<Feed, double[]> constantColumns = new(ReferenceEqualityComparer.Instance);
    private readonly CancellationToken cancellation;
    private readonly Action<string> warn;
    private readonly Dictionary<string, long> warnings = [];
    private readonly Func<IModel> loadUsedRow;
    private int usedRow;

    public ModelStep(ModelNode node, double[][] inputs, IReadOnlyDictionary<string, double[]> outputs, int capacity, CancellationToken cancellation)
    {
        name = node.Name;
        instance = node.Model.Create();
        model = (IModel)instance.Value;
        this.inputs = inputs;
        this.cancellation = cancellation;
        warn = Warn;
        loadUsedRow = () => Loaded(usedRow);
        var named = model as INamedOutputs;
        this.outputs =
        [
            .. from output in node.Model.Setting.Declaration.Outputs
               where outputs.ContainsKey(output.Name)
               select new ModelOutput(output.Name, outputs[output.Name], Reader(output), output.Property?.SetMethod?.CreateDelegate<Action<double>>(model)),
            .. from output in named?.OutputNames.Index() ?? []
               where outputs.ContainsKey(output.Item)
               select new ModelOutput(output.Item, outputs[output.Item], () => named?.Output(output.Index) ?? double.NaN, null),
        ];
        failures = new string?[capacity];

        var methods = model.GetType().GetInterfaceMap(typeof(IModel)).TargetMethods;
        hasBatchForm = methods.Any(method => method.GetParameters() is [{ ParameterType.Name: nameof(IModelBatch) }] && method.DeclaringType != typeof(IModel));
    }

    public int Count { get; private set; }

    /// <summary>Each warning so far, with the number of samples that gave it.</summary>
    public IEnumerable<(string Text, long Count)> Warnings => warnings.Select(warning => ($"model '{name}': {warning.Key}", warning.Value));

    public void Warn(string text) => warnings[text] = warnings.GetValueOrDefault(text) + 1;

    /// <summary>A damage model's size against time, for the first row; null for any other model, or if the row failed.</summary>
    public (string Name, ResultTable? Table) Curve()
    {
        try
        {
            var hasLife = outputs.Any(output => output.Name == OutputInfo.Life);
            var isUsable = model is IDamageModel && failures[0] is null && instance.TryLoad(inputs, 0);
            return (name, isUsable ? GrowthCurve.Of(() => (IDamageModel)Loaded(0), hasLife, (instance.Common as DamageTime)?.Time) : null);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            Warn($"its size against time is left out, because {Wording.Reason(exception)}");
            return (name, null);
        }
    }

    /// <summary>Lets a solver ask more of the model, with the inputs of one row.</summary>
    /// <returns>Why that failed, or null.</returns>
    public string? Use(int row, Action<Func<IModel>> use)
    {
        try
        {
            usedRow = row;
            use(loadUsedRow);
            return null;
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            return $"model '{name}': {Wording.Reason(exception)}";
        }
    }

    public void Run(int count)
    {
        Count = count;
        Array.Clear(failures, 0, count);
        if (!hasBatchForm || !TryBatchForm())
        {
            EvaluateEach();
        }
    }

    public string? FailureAt(int row) => failures[row] is { } failure ? $"model '{name}': {failure}" : null;

    public void EvaluateEach()
    {
        for (var row = 0; row < Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!TryEvaluate(row))
            {
                foreach (var output in outputs)
                {
                    output.Column[row] = double.NaN;
                }
            }
        }
    }

    public ReadOnlySpan<double> Input(object owner, string input)
    {
        for (var i = 0; i < instance.Feeds.Count; i++)
        {
            // The inputs that the engine adds, such as the time, count as the model's own.
            var feed = instance.Feeds[i];
            var holder = feed.Owner == instance.Common ? model : feed.Owner;
            if (holder == owner && input.Equals(feed.Input?.Property.Name, StringComparison.OrdinalIgnoreCase))
            {
                return (feed.Column >= 0 ? inputs[feed.Column] : ConstantColumn(feed)).AsSpan(0, Count);
            }
        }

        return [];
    }

    public Span<double> Output(string output)
    {
        foreach (var candidate in outputs)
        {
            if (candidate.Name.Equals(output, StringComparison.OrdinalIgnoreCase))
            {
                return candidate.Column.AsSpan(0, Count);
            }
        }

        return [];
    }

    private IModel Loaded(int row)
    {
        cancellation.ThrowIfCancellationRequested();
        instance.TryLoad(inputs, row);
        model.Evaluate();
        return model;
    }

    private double[] ConstantColumn(Feed feed) => constantColumns.TryGetValue(feed, out var column)
        ? column
        : constantColumns[feed] = [.. Enumerable.Repeat(feed.Constant, failures.Length)];

    private bool TryBatchForm()
    {
        try
        {
            for (var row = 0; row < Count; row++)
            {
                if (!instance.TryLoad(inputs, row))
                {
                    return false;
                }
            }

            foreach (var output in outputs)
            {
                Array.Fill(output.Column, double.NaN);
            }

            model.Evaluate(this);
            return true;
        }
        catch (Exception)
        {
            // Sample by sample, only those that cause the exception fail.
            return false;
        }
    }

    private bool TryEvaluate(int row)
    {
        try
        {
            if (!instance.TryLoad(inputs, row))
            {
                failures[row] = instance.Failure;
                return false;
            }

            // An output that the model forgets to set must not keep the last sample's value.
            foreach (var output in outputs)
            {
                output.Write?.Invoke(double.NaN);
            }

            model.Evaluate();
            foreach (var output in outputs)
            {
                // A damage model may have stepped one of its inputs forward to find its life.
                if (output.Name == OutputInfo.Size && outputs[0].Name == OutputInfo.Life)
                {
                    instance.TryLoad(inputs, row);
                }

                output.Column[row] = output.Read();
            }

            model.Warn(warn);
            return true;
        }
        catch (Exception exception)
        {
            // Whatever a plugin's model throws is a failed evaluation.
            failures[row] = Wording.Reason(exception);
            return false;
        }
    }

    private Func<double> Reader(OutputInfo output) => (output.Property?.GetMethod, model, instance.Common) switch
    {
        ({ } getter, _, _) => getter.CreateDelegate<Func<double>>(model),
        (_, IDamageModel damage, DamageTime at) when output.Name == OutputInfo.Size => () => damage.SizeAt(at.Time ?? double.NaN),
        _ => ((IDamageModel)model).Life,
    };

    private sealed record ModelOutput(string Name, double[] Column, Func<double> Read, Action<double>? Write);
}
