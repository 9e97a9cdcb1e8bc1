using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>One output of a model's instance, with its column.</summary>
/// <param name="Name">Its name in expressions.</param>
/// <param name="Column">Its value in each row.</param>
/// <param name="Read">Gets it from the model.</param>
/// <param name="Write">Sets the model's property, if that can be set.</param>
internal sealed record ModelOutput(string Name, double[] Column, Func<double> Read, Action<double>? Write = null)
{
    /// <summary>Whether it is a damage model's life or size, which is computed only when it is asked for.</summary>
    public bool IsQuestion { get; init; }

    /// <summary>Whether no expression needs it now, and it is read only to be stored.</summary>
    public bool IsSpare { get; init; }

    /// <param name="setting">What the problem file gives for the model.</param>
    /// <param name="instance">The model.</param>
    /// <param name="wanted">The columns of the outputs that the chain needs.</param>
    /// <param name="spareRows">If the other outputs are to be stored too, the rows of a column; otherwise null.</param>
    public static ModelOutput[] Of(ObjectSetting setting, Instance instance, IReadOnlyDictionary<string, double[]> wanted, int? spareRows)
    {
        var model = instance.Value;
        var outputs = new List<ModelOutput>();
        foreach (var output in setting.Declaration.Outputs)
        {
            if (output.Property is { GetMethod: { } getter } property)
            {
                var exists = output.Needs is null || setting.Given(output.Needs) is not null;
                Add(output.Name, exists, getter.CreateDelegate<Func<double>>(model), property.SetMethod?.CreateDelegate<Action<double>>(model));
            }
            else if (wanted.TryGetValue(output.Name, out var column))
            {
                var damage = (IDamageModel)model;
                var common = instance.Common as DamageSettings;
                Func<double> ask = output.Name == OutputInfo.Size ? () => damage.SizeAt(common?.Time ?? double.NaN) : damage.Life;
                outputs.Add(new(output.Name, column, ask) { IsQuestion = true });
            }
        }

        if (model is INamedOutputs named)
        {
            foreach (var (index, name) in named.OutputNames.Index())
            {
                Add(name, exists: true, () => named.Output(index), write: null);
            }
        }

        return [.. outputs];

        void Add(string name, bool exists, Func<double> read, Action<double>? write)
        {
            if (wanted.TryGetValue(name, out var column))
            {
                outputs.Add(new(name, column, read, write));
            }
            else if (exists && spareRows is { } rows)
            {
                outputs.Add(new(name, new double[rows], read, write) { IsSpare = true });
            }
        }
    }
}
