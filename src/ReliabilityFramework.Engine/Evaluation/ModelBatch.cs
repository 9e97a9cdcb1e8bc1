using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Some rows of a block as columns, for a model's batch form. Rows that are invalid, or already stored, are left out.</summary>
/// <param name="instance">The model.</param>
/// <param name="inputs">The columns of its varying numbers.</param>
/// <param name="outputs">Its outputs.</param>
/// <param name="capacity">The rows of a block.</param>
internal sealed class ModelBatch(Instance instance, double[][] inputs, ModelOutput[] outputs, int capacity) : IModelBatch
{
    private readonly Dictionary<(object Owner, string Input), Source?> sources = new(new SameInput());
    private readonly Dictionary<int, double[]> packedInputs = [];
    private double[][]? packedOutputs;
    private List<int> rows = [];

    public required CancellationToken Cancellation { get; init; }

    /// <summary>Evaluates one row of the block by the single form.</summary>
    public required Action<int> EvaluateRow { get; init; }

    /// <summary>The warnings of the last call.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Whether the model handed the last call back to the single form.</summary>
    public bool HasFallenBack { get; private set; }

    public int Count => rows.Count;

    /// <summary>With no row left out, the block's own columns serve.</summary>
    private bool HasGaps => rows[^1] != rows.Count - 1;

    public static bool IsOfferedBy(IModel model) => model.GetType().GetInterfaceMap(typeof(IModel)).TargetMethods
        .Any(method => method.GetParameters() is [{ ParameterType.Name: nameof(IModelBatch) }] && method.DeclaringType != typeof(IModel));

    /// <summary>Calls the batch form, which may throw.</summary>
    /// <param name="wanted">Rows of the block, in rising order; at least one.</param>
    public void Evaluate(List<int> wanted)
    {
        rows = wanted;
        Warnings.Clear();
        HasFallenBack = false;
        for (var output = 0; output < outputs.Length; output++)
        {
            OutputAt(output).Fill(double.NaN);
        }

        ((IModel)instance.Value).Evaluate(this);
        for (var output = 0; output < outputs.Length && HasGaps; output++)
        {
            var packed = OutputAt(output);
            for (var i = 0; i < rows.Count; i++)
            {
                outputs[output].Column[rows[i]] = packed[i];
            }
        }
    }

    public ReadOnlySpan<double> Input(object owner, string input)
    {
        if (!sources.TryGetValue((owner, input), out var source))
        {
            sources[(owner, input)] = source = Find(owner, input);
        }

        if (source is not (var column, var constants))
        {
            return [];
        }

        if (constants is not null || !HasGaps)
        {
            return (constants ?? inputs[column]).AsSpan(0, Count);
        }

        var packed = packedInputs.TryGetValue(column, out var known) ? known : packedInputs[column] = new double[capacity];
        Pack(inputs[column], packed);
        return packed.AsSpan(0, Count);
    }

    public Span<double> Output(string output)
    {
        for (var i = 0; i < outputs.Length; i++)
        {
            if (outputs[i].Name.Equals(output, StringComparison.OrdinalIgnoreCase))
            {
                return OutputAt(i);
            }
        }

        return [];
    }

    public void Warn(string text) => Warnings.Add(text);

    public void EvaluateEach()
    {
        HasFallenBack = true;
        rows.ForEach(EvaluateRow);
        for (var output = 0; output < outputs.Length && HasGaps; output++)
        {
            Pack(outputs[output].Column, OutputAt(output));
        }
    }

    private Span<double> OutputAt(int output)
    {
        var columns = HasGaps ? packedOutputs ??= Array.ConvertAll(outputs, _ => new double[capacity]) : null;
        return (columns?[output] ?? outputs[output].Column).AsSpan(0, Count);
    }

    private void Pack(double[] column, Span<double> packed)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            packed[i] = column[rows[i]];
        }
    }

    /// <summary>The name of a property matches in any letter case, and a key exactly. A list or dictionary named alone gives its first item.</summary>
    private Source? Find(object owner, string input)
    {
        var bracket = input.IndexOf('[', StringComparison.Ordinal);
        var (property, item) = bracket < 0 ? (input, "") : (input[..bracket], input[bracket..]);
        var feed = instance.Feeds.FirstOrDefault(feed => Is(feed.Owner, feed.Input) && (item.Length == 0 || feed.Item == item));
        if (feed is not null)
        {
            return feed.Column >= 0 ? new(feed.Column, null) : Constant(feed.Constant);
        }

        var fromFile = from list in instance.FileLists
                       where Is(list.Owner, list.Input) && item.StartsWith($"{list.Item}[", StringComparison.Ordinal)
                       let index = int.TryParse(item[(list.Item.Length + 1)..].TrimEnd(']'), out var found) ? found : -1
                       where index >= 0 && index < list.Values.Count
                       select Constant(list.Values[index]);
        return fromFile.FirstOrDefault();

        // The inputs that the engine adds, such as the time, count as the model's own.
        bool Is(object holder, InputInfo? info) => (holder == instance.Common ? instance.Value : holder) == owner
            && property.Equals(info?.Property.Name, StringComparison.OrdinalIgnoreCase);
    }

    private Source Constant(double value) => new(-1, [.. Enumerable.Repeat(value, capacity)]);

    /// <summary>Either one of the varying columns, or a column of one constant.</summary>
    private sealed record Source(int Column, double[]? Constants);

    /// <summary>An owner may be a record, whose own equality changes with its inputs.</summary>
    private sealed class SameInput : IEqualityComparer<(object Owner, string Input)>
    {
        public bool Equals((object Owner, string Input) x, (object Owner, string Input) y) => x.Owner == y.Owner && x.Input == y.Input;

        public int GetHashCode((object Owner, string Input) key) => key.Input.GetHashCode(StringComparison.Ordinal);
    }
}
