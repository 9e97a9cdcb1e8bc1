using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Evaluation;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>An external code's wrapper, with the rows of its inputs. It serves one caller at a time, and may throw anything.</summary>
internal sealed class WrappedCode
{
    private readonly ModelNode node;
    private readonly Instance instance;
    private readonly IExternalCode code;
    private readonly double[][] inputs;
    private readonly RunKeys keys;

    public WrappedCode(ModelNode node, double[][] inputs)
    {
        this.node = node;
        this.inputs = inputs;
        instance = node.Model.Create();
        code = (IExternalCode)instance.Value;
        keys = new(node.Model.Setting, instance);
        Settings = instance.Common as RunSettings ?? new();
    }

    public RunSettings Settings { get; }

    /// <summary>Why the last row could not be loaded; null if the cause lies further up the chain.</summary>
    public string? Failure => instance.Failure;

    /// <summary>The conditions under which the loaded row would fail again, if it has failed before.</summary>
    public string Terms => FormattableString.Invariant($"timeout {Settings.Timeout}, retries {Settings.Retries}");

    /// <summary>Each varying number of the loaded row's templates, as it is and as its field holds it.</summary>
    public IEnumerable<(string Text, double Exact, double Written)> Fields =>
        from feed in instance.Feeds
        where feed.Column >= 0 && feed.Format is not null
        let exact = instance.ValueOf(feed)
        select (node.Model.Varying[feed.Column].Text.Trim(), exact, feed.Format?.AsWritten(exact) ?? exact);

    public bool TryLoad(int row) => instance.TryLoad(inputs, row);

    public Dictionary<string, double> InputsAt(int row) =>
        node.Model.Varying.Index().DistinctBy(input => input.Item.Text.Trim()).ToDictionary(input => input.Item.Text.Trim(), input => inputs[input.Index][row]);

    /// <summary>Writes the loaded row's input files.</summary>
    public Job Write(ExternalRun run, bool withKey)
    {
        var commands = code.WriteInputs(run);
        var timeout = Settings.Timeout is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
        return commands.Count > 0
            ? new(run, commands, timeout, withKey ? keys.Of(run, commands) : null)
            : throw new InvalidDataException("the wrapper named no command.");
    }

    public Dictionary<string, double> Read(ExternalRun run)
    {
        var (names, values) = (code.OutputNames, code.ReadOutputs(run));
        if (values.Count != names.Count)
        {
            throw new InvalidDataException($"the wrapper gave {values.Count} values for {names.Count} outputs.");
        }

        return names.Zip(values).FirstOrDefault(output => double.IsNaN(output.Second)) is ({ } missing, _)
            ? throw new InvalidDataException($"the output '{missing}' is NaN.")
            : names.Zip(values).ToDictionary();
    }
}
