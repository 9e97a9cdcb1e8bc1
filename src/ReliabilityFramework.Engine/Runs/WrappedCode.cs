using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Resources;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Runs;

/// <summary>An external code's wrapper, with the rows of its inputs. It serves one caller at a time, and may throw anything.</summary>
internal sealed class WrappedCode : IDisposable
{
    private readonly Instance instance;
    private readonly IExternalCode code;
    private readonly double[][] inputs;
    private readonly RunKeys keys;
    private int loadedRow;

    public WrappedCode(ModelNode node, double[][] inputs)
    {
        this.inputs = inputs;
        instance = node.Model.Create();
        code = (IExternalCode)instance.Value;
        keys = new(node.Model, inputs);
        Settings = instance.Common as RunSettings ?? new();
        Files = new(node.Name, node.Model);
    }

    public ModelFiles Files { get; }

    public RunSettings Settings { get; }

    /// <summary>Why the last row could not be loaded; null if the cause lies further up the chain.</summary>
    public string? Failure => instance.Failure;

    /// <summary>The conditions under which the loaded row would fail again, if it has failed before.</summary>
    public string Terms => FormattableString.Invariant($"timeout {Settings.Timeout}, retries {Settings.Retries}")
        + (Settings.Transient is { } pattern ? $", transient {pattern}" : "");

    /// <summary>What passes between the runs and the program that has opened the study.</summary>
    public JobLink Link => instance.Resources.Jobs;

    /// <summary>Each number of the loaded row's templates, as it is and as its field holds it.</summary>
    public IEnumerable<(string Text, double Exact, double Written)> Fields =>
        from feed in instance.Feeds
        where feed.Format is not null
        let exact = instance.ValueOf(feed)
        select (feed.Text, exact, feed.Format?.AsWritten(exact) ?? exact);

    public bool TryLoad(int row)
    {
        loadedRow = row;
        return instance.TryLoad(inputs, row);
    }

    public Dictionary<string, double> InputsAt(int row) => keys.InputsAt(row);

    /// <summary>Writes the loaded row's input files.</summary>
    public (Job Job, RunKey? Key) Write(ExternalRun run, bool withKey)
    {
        var commands = code.WriteInputs(run);
        if (commands.Count == 0)
        {
            throw new InvalidDataException("the wrapper named no command.");
        }

        var timeout = Settings.Timeout is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
        var key = withKey ? WithOutcomes(keys.OfRun(loadedRow, code.Revision, run, commands)) : null;
        return (new(run, commands, timeout, key?.Current), key);
    }

    public void Dispose() => instance.Dispose();

    /// <summary>The logs that a run has written.</summary>
    public IReadOnlyList<string> Logs(ExternalRun run) => [.. code.Logs(run).Where(File.Exists)];

    public Dictionary<string, double> OutputsOf(OutcomeRule outcome) =>
        code.OutputNames.ToDictionary(name => name, name => outcome.Outputs[name]);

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

    /// <summary>Other outcomes make another model. Release 1.0 had none, so no run that it stored can stand in.</summary>
    private RunKey WithOutcomes(RunKey key)
    {
        if (Settings.Outcomes.Count == 0)
        {
            return key;
        }

        List<string> rules = ["outcomes"];
        foreach (var rule in Settings.Outcomes)
        {
            rules.AddRange([rule.When, .. code.OutputNames.Select(name => RunKeys.Text(rule.Outputs[name]))]);
        }

        var family = key.Family is null ? null : RunKeys.Hash([key.Family, .. rules]);
        return key with { Current = RunKeys.Hash([key.Current, .. rules]), Family = family, Released = null };
    }
}
