using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Probability;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Evaluates batches of points for one question: cut into blocks, shared among the workers, and counted.</summary>
/// <param name="chain">What to compute at each point.</param>
/// <param name="space">The points' coordinates.</param>
/// <param name="targets">The nodes that a solver reads. The last is the top event or the response.</param>
/// <param name="context">Threads, run folders and cancellation.</param>
internal sealed class Evaluator(Chain chain, StandardSpace space, IReadOnlyList<Node> targets, RunContext context) : IDisposable
{
    /// <summary>A column of 2 KB, so that the columns of a typical formula share the first-level cache.</summary>
    private const int LargestBlock = 256;

    /// <summary>Enough runs to fill a part of a cluster, and few enough folders for one file system.</summary>
    private const int LargestExternalBlock = 1024;

    // For a model that takes whole batches: the most points, and the most numbers in all columns together.
    private const int LargestWholeBatch = 65_536;
    private const int MostNumbersInAWholeBatch = 1 << 24;

    /// <summary>A small batch of a slow model is cut into this many blocks, so that the threads share it.</summary>
    private const int BlocksInABatch = 64;

    private readonly bool hasExternalCode = chain.HasExternalCode;
    private readonly bool isCutFinely = chain.Cost != EvaluationCost.Formula && !chain.HasExternalCode && !chain.TakesWholeBatches;
    private readonly int capacity = CapacityFor(chain);
    private readonly List<Block> workers = [];
    private readonly Lock failureLock = new();
    private Dictionary<Node, Outcome>? given;
    private long before;
    private long failedEvaluations;
    private long firstFailureIndex = long.MaxValue;

    public long Evaluations => workers.Sum(worker => worker.Evaluations);

    public long FailedEvaluations => Interlocked.Read(ref failedEvaluations);

    public FailedEvaluation? FirstFailure { get; private set; }

    public SampleRecord Samples { get; } = new(chain, targets[^1], context.SamplesKept);

    /// <summary>What depends on no variable, and so is evaluated once and not at every point.</summary>
    public Workspace? FixedPart { get; private set; }

    public IEnumerable<Workspace> Workspaces => workers.Select(worker => worker.Workspace).Append(FixedPart).OfType<Workspace>();

    public IEnumerable<ExternalStep> Externals => workers.SelectMany(worker => worker.Workspace.Externals);

    public void Evaluate(int count, Action<IBlock> place, Action<IBlock> read)
    {
        // Sizes depend on the batch alone. An external code has its own jobs in place of threads.
        var size = isCutFinely ? Math.Clamp(count / BlocksInABatch, 1, LargestBlock) : capacity;
        var blocks = (int)((count + (long)size - 1) / size);
        var threads = hasExternalCode ? 1 : Math.Clamp(blocks, 1, context.Threads);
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
                    worker.First = next * size;
                    worker.Rows = Math.Min(size, count - worker.First);
                    Run(worker, place, read);
                }
            }
        });
    }

    public void Dispose()
    {
        foreach (var workspace in Workspaces)
        {
            workspace.Dispose();
        }
    }

    private static int CapacityFor(Chain chain)
    {
        if (chain.HasExternalCode)
        {
            return LargestExternalBlock;
        }

        return chain.TakesWholeBatches ? Math.Clamp(MostNumbersInAWholeBatch / chain.ColumnCount, LargestBlock, LargestWholeBatch) : LargestBlock;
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
        var once = FixedPart ??= Workspace.AtPoint(chain.Given, StandardSpace.Empty, [], context);
        given ??= chain.Given.ToDictionary(node => node, node => once.OutcomeAt(node, 0));
        while (workers.Count < wanted)
        {
            var workspace = new Workspace(chain, space, given, capacity, context);
            var model = workspace.StepOf(targets[^1]) ?? once.StepOf(targets[^1]);
            workers.Add(new(workspace, targets, model, (block, row, reason) => Record(block, row, 1, reason)));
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

    private void Run(Block block, Action<IBlock> place, Action<IBlock> read)
    {
        try
        {
            block.ShowTo(place);
            block.Workspace.Start(block.Rows, targets[^1]);
        }
        catch (StudyStoppedException stop) when (stop.FirstFailure is var (row, reason))
        {
            block.Evaluations += stop.FailedRuns;
            Interlocked.Add(ref failedEvaluations, stop.FailedRuns);
            FirstFailure ??= new(reason, block.Workspace.VariablesAt(row));
            throw;
        }

        block.ShowTo(read);
        block.Workspace.Finish();
        block.Evaluations += block.Rows;
        Samples.Add(block.Workspace, before + block.First, block.Rows);
        if (HasNaN(block.AllValues))
        {
            RecordFailures(block);
        }
    }

    private void RecordFailures(Block block)
    {
        var values = block.AllValues;
        Record(block, values.IndexOf(double.NaN), values.Count(double.NaN), reason: null);
    }

    private void Record(Block block, int row, int count, string? reason)
    {
        Interlocked.Add(ref failedEvaluations, count);
        lock (failureLock)
        {
            if (before + block.First + row < firstFailureIndex)
            {
                firstFailureIndex = before + block.First + row;
                FirstFailure = new(reason ?? block.Workspace.OutcomeAt(targets[^1], row).Failure ?? "", block.Workspace.VariablesAt(row));
            }
        }
    }
}
