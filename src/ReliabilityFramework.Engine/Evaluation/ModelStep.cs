using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Runs a plugin's model on a block: through its batch form if it has one, and otherwise sample by sample.</summary>
internal sealed class ModelStep : IStep, IDisposable
{
    private readonly ModelNode node;
    private readonly RunContext context;
    private readonly Instance instance;
    private readonly LoadedModel loaded;
    private readonly ModelOutput[] outputs;
    private readonly ModelBatch? batch;
    private readonly StoredEvaluations? store;
    private readonly bool asksLifeAndSize;
    private readonly Dictionary<string, long> warnings = [];
    private readonly List<string> rowWarnings = [];
    private readonly Action<string> addRowWarning;
    private readonly Func<IModel> forQuestion;
    private readonly string?[] failures;

    /// <summary>For each row of the block, whether it is still to be evaluated.</summary>
    private readonly bool[] isWaiting;
    private readonly List<int> batchRows = [];
    private int count;

    public ModelStep(ModelNode node, double[][] inputs, IReadOnlyDictionary<string, double[]> wanted, int capacity, RunContext context)
    {
        this.node = node;
        this.context = context;
        instance = node.Model.Create();
        loaded = new(instance, inputs, context.Cancellation);
        var runStore = node.IsCostly ? context.Store : null;
        outputs = ModelOutput.Of(node.Model.Setting, instance, wanted, spareRows: runStore is null ? null : capacity);
        store = runStore is null ? null : new(node, inputs, outputs, runStore, context.Tally);
        asksLifeAndSize = outputs.Count(output => output.IsQuestion) > 1;
        addRowWarning = rowWarnings.Add;
        forQuestion = () => loaded.ForQuestion();
        failures = new string?[capacity];
        isWaiting = new bool[capacity];
        if (ModelBatch.IsOfferedBy(loaded.Model))
        {
            batch = new(instance, inputs, outputs, capacity)
            {
                Cancellation = context.Cancellation,
                EvaluateRow = row => Evaluate(row, asksLifeAndSize),
            };
        }
    }

    /// <summary>Whether its rows can wait until a solver asks about them, one by one.</summary>
    public bool MayBeDeferred => !node.IsCostly && !node.TakesWholeBatches;

    /// <summary>Each warning so far, with the number of samples that gave it.</summary>
    public IEnumerable<(string Text, long Count)> Warnings => warnings.Select(warning => ($"model '{node.Name}': {warning.Key}", warning.Value));

    private bool IsCancelled => context.Cancellation.IsCancellationRequested;

    public void Run(int count)
    {
        Defer(count);
        Finish();
    }

    /// <summary>Takes on a block, and evaluates none of it yet.</summary>
    public void Defer(int rows)
    {
        count = rows;
        loaded.Forget();
        Array.Clear(failures, 0, rows);
        Array.Fill(isWaiting, true, 0, rows);
    }

    /// <summary>Evaluates the rows that are still waiting.</summary>
    public void Finish()
    {
        if (store is not null)
        {
            ServeFrom(store);
        }

        if (batch is not null)
        {
            TryBatchForm(batch);
        }

        for (var row = 0; row < count; row++)
        {
            if (isWaiting[row])
            {
                Evaluate(row, asksLifeAndSize);
            }
        }
    }

    public void EvaluateIfDeferred(int row)
    {
        if (isWaiting[row])
        {
            Evaluate(row, hasSeveralQuestions: true);
        }
    }

    /// <summary>Lets a solver ask more of the model, with the inputs of one row.</summary>
    /// <returns>Why that failed, or null.</returns>
    public string? Use(int row, Action<Func<IModel>> use)
    {
        try
        {
            if (loaded.Row != row)
            {
                loaded.TryLoad(row);
                loaded.Evaluate(row, hasSeveralQuestions: true);
            }

            use(forQuestion);
            return null;
        }
        catch (Exception exception) when (!IsCancelled)
        {
            loaded.Forget();
            return $"model '{node.Name}': {Wording.Reason(exception)}";
        }
    }

    /// <summary>A damage model's size against time, for the first row; null for any other model, a costly one, or if the row failed.</summary>
    public (string Name, ResultTable? Table) Curve()
    {
        if (loaded.Model is not IDamageModel || node.IsCostly || failures[0] is not null || !instance.TrySetInputs())
        {
            return (node.Name, null);
        }

        ResultTable? table = null;
        var hasLife = outputs.Any(output => output.Name == OutputInfo.Life);
        var time = (instance.Common as DamageSettings)?.Time;
        loaded.Forget();
        if (Use(0, load => table = GrowthCurve.Of(() => (IDamageModel)load(), hasLife, time)) is { } failure)
        {
            Count($"its size against time is left out, because {failure.Split(": ", 2)[1]}");
        }

        return (node.Name, table);
    }

    public string? FailureAt(int row) => failures[row] is { } failure ? $"model '{node.Name}': {failure}" : null;

    public void Dispose() => instance.Dispose();

    private void Count(string warning) => warnings[warning] = warnings.GetValueOrDefault(warning) + 1;

    private void Fail(int row, string? reason)
    {
        loaded.Forget();
        isWaiting[row] = false;
        failures[row] = reason;
        foreach (var output in outputs)
        {
            output.Column[row] = double.NaN;
        }
    }

    private void ServeFrom(StoredEvaluations stored)
    {
        for (var row = 0; row < count; row++)
        {
            if (stored.Serve(row) is { } known)
            {
                isWaiting[row] = false;
                failures[row] = known.Failure is null ? null : context.Recalled(known);
                StoredEvaluations.WarningsOf(known).ForEach(Count);
                context.RunEnded?.Invoke();
            }
        }
    }

    /// <summary>A costly evaluation is stored at once, so that a study which is killed loses none.</summary>
    private void Record(int row, IReadOnlyCollection<string> itsWarnings)
    {
        store?.Add(row, failures[row], itsWarnings);
        if (node.IsCostly)
        {
            (store is null ? context.Tally : null)?.Add(key: null, isNew: true);
            context.RunEnded?.Invoke();
        }
    }

    private bool TryLoad(int row)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (loaded.TryLoad(row))
            {
                return true;
            }

            Fail(row, instance.Failure);
        }
        catch (Exception exception) when (!IsCancelled)
        {
            Fail(row, Wording.Reason(exception));
        }

        return false;
    }

    /// <summary>If the batch form throws, its rows stay waiting. Sample by sample, only those that cause the exception then fail.</summary>
    private void TryBatchForm(ModelBatch form)
    {
        batchRows.Clear();
        for (var row = 0; row < count; row++)
        {
            if (isWaiting[row] && TryLoad(row))
            {
                batchRows.Add(row);
            }
        }

        if (batchRows.Count == 0)
        {
            return;
        }

        // The model may take its settings from its properties, which must be those of a valid sample.
        if (batchRows[^1] != count - 1)
        {
            TryLoad(batchRows[^1]);
        }

        try
        {
            form.Evaluate(batchRows);
        }
        catch (Exception exception) when (!IsCancelled && exception is not StudyStoppedException)
        {
            return;
        }

        form.Warnings.ForEach(Count);
        foreach (var row in batchRows)
        {
            isWaiting[row] = false;
            if (node.IsCostly && !form.HasFallenBack)
            {
                // A batch does not say which sample a warning is for, so each is stored with all.
                Record(row, [.. form.Warnings.Distinct()]);
            }
        }
    }

    private void Evaluate(int row, bool hasSeveralQuestions)
    {
        if (!TryLoad(row))
        {
            return;
        }

        isWaiting[row] = false;
        rowWarnings.Clear();
        try
        {
            // An output that the model forgets to set must not keep the last sample's value.
            foreach (var output in outputs)
            {
                output.Write?.Invoke(double.NaN);
            }

            loaded.Evaluate(row, hasSeveralQuestions);
            foreach (var output in outputs)
            {
                output.Column[row] = Read(output);
            }

            loaded.Model.Warn(addRowWarning);
        }
        catch (Exception exception) when (!IsCancelled)
        {
            // Whatever a plugin's model throws is a failed evaluation.
            Fail(row, Wording.Reason(exception));
        }

        foreach (var warning in rowWarnings)
        {
            Count(warning);
        }

        Record(row, rowWarnings);
    }

    private double Read(ModelOutput output)
    {
        if (output.IsQuestion)
        {
            loaded.ForQuestion(keepsOutputs: true);
        }

        return output.IsSpare ? ReadSpare(output) : output.Read();
    }

    private double ReadSpare(ModelOutput output)
    {
        try
        {
            return output.Read();
        }
        catch (Exception) when (!IsCancelled)
        {
            // Only an analysis that needs this output fails for it.
            return double.NaN;
        }
    }
}
