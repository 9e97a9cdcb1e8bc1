using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Runs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Runs an external code once for each row of a block.</summary>
internal sealed class ExternalStep : IStep, IDisposable
{
    private readonly string name;
    private readonly WrappedCode code;
    private readonly RunQueue queue;
    private readonly IReadOnlyDictionary<string, double[]> outputs;
    private readonly double[][] coordinates;
    private readonly RunContext context;
    private readonly RoundingGauge gauge = new();
    private readonly List<FinishedRun> finished = [];
    private RunOutcome[] outcomes = [];

    public ExternalStep(ModelNode node, double[][] inputs, IReadOnlyDictionary<string, double[]> outputs, double[][] coordinates, RunContext context)
    {
        name = node.Name;
        code = new(node, inputs);
        queue = new(name, code, context);
        this.outputs = outputs;
        this.coordinates = coordinates;
        this.context = context;
    }

    public IReadOnlyList<FinishedRun> Finished => finished;

    public double Rounding => gauge.Distance;

    /// <summary>What spoils any answer from these runs.</summary>
    public IEnumerable<string> Doubts =>
    [
        .. gauge.CoarseFields.Distinct().Select(
            text => $"The model '{name}' writes '{text}' with too few digits to carry its scatter. Give its placeholder a longer format."),
        .. gauge.LostFields.Distinct().Select(
            text => $"The model '{name}' writes '{text}' with too few digits to carry its value. Give its placeholder a longer format, or an E one."),
    ];

    public void Run(int count)
    {
        outcomes = queue.Run(count);
        context.Cancellation.ThrowIfCancellationRequested();
        foreach (var (row, outcome) in outcomes.Index())
        {
            foreach (var (output, column) in outputs)
            {
                column[row] = outcome.Outputs?[output] ?? double.NaN;
            }

            if (outcome.Outputs is { } values && code.TryLoad(row))
            {
                double[] point = [.. coordinates.Select(axis => axis[row])];
                finished.Add(new(name, point, values, context.Folders.Files));
                gauge.Add(point, [.. code.Fields], [.. outputs.Keys.Select(output => values[output])]);
            }
        }

        if (queue.HaveTrialsFailed)
        {
            var row = Array.FindIndex(outcomes, outcome => outcome.Failure is not null);
            throw new StudyStoppedException(
                $"The first {RunQueue.TrialRuns} runs of '{name}' all failed, so the study stopped. Try one with {context.Folders.Names.Evaluate}.")
            {
                FailedRuns = RunQueue.TrialRuns,
                FirstFailure = (row, FailureAt(row) ?? ""),
            };
        }
    }

    public void Dispose() => code.Dispose();

    public string? FailureAt(int row) => outcomes[row].Failure is { } failure ? $"model '{name}': {failure}" : null;
}
