using Newtonsoft.Json;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Keeps a costly model's evaluations in the run store, with their warnings, as the runs of an external code are kept.</summary>
internal sealed class StoredEvaluations(ModelNode node, double[][] inputs, ModelOutput[] outputs, RunStore store, RunTally? tally)
{
    private const string NoWarnings = "";

    private readonly RunKeys keys = new(node.Model, inputs);

    /// <summary>The row's record, if the store has one to use. Its outputs are then written to their columns.</summary>
    public RunRecord? Serve(int row)
    {
        var hasInputs = !Array.Exists(inputs, column => double.IsNaN(column[row]));
        var key = hasInputs ? KeyOf(row) : null;
        var known = key is null ? null : store.Find(key, NoWarnings);
        if (known is not null)
        {
            tally?.Add(key, isNew: false);
        }

        foreach (var output in known is null ? [] : outputs)
        {
            output.Column[row] = known?.Outputs.GetValueOrDefault(output.Name, double.NaN) ?? double.NaN;
        }

        return known;
    }

    public static List<string> WarningsOf(RunRecord record) => JsonConvert.DeserializeObject<List<string>>(record.Terms) ?? [];

    public void Add(int row, string? failure, IReadOnlyCollection<string> warnings)
    {
        var values = failure is null ? outputs.ToDictionary(output => output.Name, output => output.Column[row]) : [];
        var terms = failure is null && warnings.Count > 0 ? JsonConvert.SerializeObject(warnings) : NoWarnings;
        var key = KeyOf(row);
        store.Add(new(key.Current, node.Name, DateTime.UtcNow, keys.InputsAt(row), values, failure, terms), key);
        tally?.Add(key, isNew: true);
    }

    private RunKey KeyOf(int row) => keys.OfEvaluation(row, outputs.Where(output => output.IsQuestion).Select(output => output.Name));
}
