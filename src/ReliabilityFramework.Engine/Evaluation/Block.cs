using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>One worker's points, as a solver sees them. A large batch in the workspace is shown to it piece by piece.</summary>
/// <param name="workspace">The worker's columns and models.</param>
/// <param name="targets">The nodes that a solver reads. The last is the top event or the response.</param>
/// <param name="modelOfResponse">The step of which the response is an output, or null.</param>
/// <param name="failed">Is told of a row of the workspace at which a question to that model has failed, and why.</param>
internal sealed class Block(Workspace workspace, IReadOnlyList<Node> targets, ModelStep? modelOfResponse, Action<Block, int, string> failed) : IBlock
{
    /// <summary>Solvers put a block's columns on the stack.</summary>
    private const int LargestPiece = 1024;

    private readonly double[][] results = [.. targets.Select(workspace.Column)];
    private readonly bool isResponseRandom = targets[^1].IsRandom;
    private int offset;

    public Workspace Workspace { get; } = workspace;

    /// <summary>The position in the batch of the workspace's first row.</summary>
    public int First { get; set; }

    /// <summary>The rows of the workspace that are in use.</summary>
    public int Rows { get; set; }

    public long Evaluations { get; set; }

    public int Start => First + offset;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Values => Margins(results.Length - 1);

    public ReadOnlySpan<double> AllValues => results[^1].AsSpan(0, Rows);

    public Span<double> Coordinates(int axis) => Workspace.Coordinates[axis].AsSpan(offset, Count);

    public ReadOnlySpan<double> Margins(int node)
    {
        Workspace.Finish();
        return results[node].AsSpan(offset, Count);
    }

    public void ShowTo(Action<IBlock> solver)
    {
        for (offset = 0; offset < Rows; offset += LargestPiece)
        {
            Count = Math.Min(LargestPiece, Rows - offset);
            solver(this);
        }
    }

    public bool UseModel(int row, Action<Func<IModel>> use)
    {
        var model = modelOfResponse ?? throw new InvalidOperationException("The response is no output of a model.");
        if (!isResponseRandom)
        {
            // The model was evaluated once, for all workers.
            lock (model)
            {
                return Use(model, modelRow: 0, offset + row, use);
            }
        }

        return Use(model, offset + row, offset + row, use);
    }

    private bool Use(ModelStep model, int modelRow, int row, Action<Func<IModel>> use)
    {
        model.EvaluateIfDeferred(modelRow);
        if (double.IsNaN(results[^1][row]))
        {
            return false;
        }

        var reason = model.Use(modelRow, use);
        if (reason is not null)
        {
            failed(this, row, reason);
        }

        return reason is null;
    }
}
