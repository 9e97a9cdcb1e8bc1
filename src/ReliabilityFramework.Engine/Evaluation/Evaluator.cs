using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Engine.Runs;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Evaluates batches of points for one analysis: cut into blocks, shared among the workers, and counted.</summary>
/// <param name="chain">What to compute at each point.</param>
/// <param name="space">The points' coordinates.</param>
/// <param name="targets">The nodes that a solver reads. The last is the top event or the response.</param>
/// <param name="context">Threads, run folders and cancellation.</param>
internal sealed class Evaluator(Chain chain, StandardSpace space, IReadOnlyList<Node> targets, RunContext context)
{
    /// <summary>A column of 2 KB, so that the columns of a typical formula share the first-level cache.</summary>
    private const int LargestBlock = 256;

    /// <summary>Enough runs to fill a part of a cluster, and few enough folders for one file system.</summary>
    private const int LargestExternalBlock = 1024;

    private readonly EvaluationCost cost = chain.Cost;
    private readonly List<Block> workers = [];
    private readonly Lock failureLock = new();
    private Dictionary<Node, Outcome>? given;
    private Workspace? fixedPart;
    private long before;
    private long failedEvaluations;
    private long firstFailureIndex = long.MaxValue;

    public long Evaluations => workers.Sum(worker => worker.Evaluations);

    public long FailedEvaluations => Interlocked.Read(ref failedEvaluations);

    public FailedEvaluation? FirstFailure { get; private set; }

    public SampleRecord Samples { get; } = new(chain, targets[^1], context.SamplesKept);

    public IEnumerable<ExternalStep> Externals => workers.SelectMany(worker => worker.Workspace.Externals);

    public IEnumerable<InnerRuns> Inner => workers.Select(worker => worker.Workspace).Append(fixedPart).SelectMany(workspace => workspace?.Inner ?? []);

    /// <summary>The models' warnings, each once and with its count.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. (fixedPart?.Models ?? []).SelectMany(model => model.Warnings).Select(warning => $"In every evaluation, {warning.Text}."),
        .. from warning in workers.SelectMany(worker => worker.Workspace.Models).SelectMany(model => model.Warnings)
           group warning.Count by warning.Text into counts
           orderby counts.Key
           select $"In {counts.Sum():N0} of {Evaluations:N0} evaluations, {counts.Key}.",
    ];

    private int Capacity => cost == EvaluationCost.External ? LargestExternalBlock : LargestBlock;

    public void Evaluate(int count, Action<IBlock> place, Action<IBlock> read)
    {
        // Sizes depend on the batch alone. A small batch of a slow model is still shared; an external code has its own jobs.
        var size = cost == EvaluationCost.Model ? Math.Clamp(count / 64, 1, LargestBlock) : Capacity;
        var blocks = (int)((count + (long)size - 1) / size);
        var threads = cost == EvaluationCost.External ? 1 : Math.Clamp(blocks, 1, context.Threads);
        AddWorkers(threads);

        // Workers take several blocks at a time and keep their own counts, so that they seldom write to the same memory.
        var share = Math.Clamp(blocks / (64 * threads), 1, 32);
        before = Evaluations;
        var taken = 0;
        OnThreads(threads, worker =>
        {
            for (var end = Interlocked.Add(ref taken, share); end - share < blocks; end = Interlocked.Add(ref taken, share))
            {
                for (var next = end - share; next < Math.Min(end, blocks); next++)
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                    worker.Start = next * size;
                    worker.Count = Math.Min(size, count - worker.Start);
                    place(worker);
                    Run(worker);
                    read(worker);
                }
            }
        });
    }

    [MethodImpl(Lanes.Kernel)]
    private static bool HasNaN(ReadOnlySpan<double> values)
    {
        var areNumbers = Lanes.Equal(0, 0);
        for (var i = 0; i < values.Length; i += Lanes.Count)
        {
            areNumbers &= Lanes.Load(values, i) <= double.PositiveInfinity;
        }

        return !Lanes.All(areNumbers);
    }

    private void AddWorkers(int wanted)
    {
        // What depends on no variable is evaluated once, not at every point.
        var once = fixedPart ??= Workspace.AtPoint(chain.Given, StandardSpace.Empty, [], context);
        given ??= chain.Given.ToDictionary(node => node, node => once.OutcomeAt(node, 0));
        while (workers.Count < wanted)
        {
            workers.Add(new(this, new(chain, space, given, Capacity, context), targets));
        }
    }

    private void OnThreads(int threads, Action<Block> work)
    {
        if (threads == 1)
        {
            work(workers[0]);
        }
        else
        {
            InParallel(threads, work);
        }
    }

    private void InParallel(int threads, Action<Block> work)
    {
        try
        {
            Parallel.For(0, threads, thread => work(workers[thread]));
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }
    }

    private void Run(Block block)
    {
        try
        {
            block.Workspace.Run(block.Count);
        }
        catch (StudyStoppedException stop) when (stop.FirstFailure is var (row, reason))
        {
            block.Evaluations += stop.FailedRuns;
            Interlocked.Add(ref failedEvaluations, stop.FailedRuns);
            FirstFailure ??= new(reason, block.Workspace.VariablesAt(row));
            throw;
        }

        block.Evaluations += block.Count;
        Samples.Add(block.Workspace, before + block.Start, block.Count);
        if (HasNaN(block.Values))
        {
            RecordFailures(block);
        }
    }

    private void RecordFailures(Block block)
    {
        var values = block.Values;
        Record(block, values.IndexOf(double.NaN), values.Count(double.NaN), reason: null);
    }

    private void Record(Block block, int row, int count, string? reason)
    {
        Interlocked.Add(ref failedEvaluations, count);
        lock (failureLock)
        {
            if (before + block.Start + row < firstFailureIndex)
            {
                firstFailureIndex = before + block.Start + row;
                FirstFailure = new(reason ?? block.Workspace.OutcomeAt(targets[^1], row).Failure ?? "", block.Workspace.VariablesAt(row));
            }
        }
    }

    private sealed class Block(Evaluator owner, Workspace workspace, IReadOnlyList<Node> targets) : IBlock
    {
        private readonly double[][] results = [.. targets.Select(workspace.Column)];
        private ModelStep? model;

        public Workspace Workspace { get; } = workspace;

        public int Start { get; set; }

        public int Count { get; set; }

        public long Evaluations { get; set; }

        public ReadOnlySpan<double> Values => results[^1].AsSpan(0, Count);

        public Span<double> Coordinates(int axis) => Workspace.Coordinates[axis].AsSpan(0, Count);

        public ReadOnlySpan<double> Margins(int node) => results[node].AsSpan(0, Count);

        public bool UseModel(int row, Action<Func<IModel>> use)
        {
            // A model that depends on no variable was evaluated once, in the first row of the fixed part.
            model ??= Workspace.StepOf(targets[^1]) ?? owner.fixedPart?.StepOf(targets[^1]) ?? throw new InvalidOperationException("There is no model.");
            if (double.IsNaN(Values[row]))
            {
                return false;
            }

            var reason = model.Use(targets[^1].IsRandom ? row : 0, use);
            if (reason is not null)
            {
                owner.Record(this, row, 1, reason);
            }

            return reason is null;
        }
    }
}
