using System.Diagnostics;

namespace ReliabilityFramework.FaultTrees.Diagrams;

/// <summary>What the diagrams may cost, from now on.</summary>
internal sealed class DiagramBudget(int nodes, double seconds, CancellationToken cancellation)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public int Nodes => nodes;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The same limits with a part of the time, starting now.</summary>
    public DiagramBudget Anew(double share = 1) => new(nodes, share * seconds, cancellation);

    public void Watch(int size)
    {
        cancellation.ThrowIfCancellationRequested();
        if (size > nodes || clock.Elapsed.TotalSeconds > seconds)
        {
            throw new DiagramBudgetException(size > nodes ? $"'maxNodes' ({nodes:N0})" : "'maxSeconds'");
        }
    }
}

internal sealed class DiagramBudgetException(string limit) : Exception(limit);
