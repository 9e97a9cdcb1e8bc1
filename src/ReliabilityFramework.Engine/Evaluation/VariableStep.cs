using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Graphs;
using ReliabilityFramework.Engine.Probability;

namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Turns standard normal values into a variable's. A conditional variable gets each row's parameters first.</summary>
internal sealed class VariableStep(VariableNode node, double[][] inputs, double[] values) : IStep, IDisposable
{
    private readonly Instance instance = node.Distribution.Create();
    private readonly string?[] failures = new string?[values.Length];
    private readonly double[] normal = inputs[^1];
    private Marginal? marginal;
    private QuantileCurve? curve;

    public void Run(int count)
    {
        if (node.IsConditional || !TryRunAtOnce(count))
        {
            for (var row = 0; row < count; row++)
            {
                RunRow(row);
            }
        }
    }

    public void Dispose() => instance.Dispose();

    public string? FailureAt(int row) => failures[row] is { } failure ? $"variable '{node.Name}': {failure}" : null;

    private bool TryRunAtOnce(int count)
    {
        try
        {
            marginal ??= Marginal.Of(instance);
            curve ??= values.Length > Operands.Lanes ? marginal.Value.Tabulate() : null;
            marginal.Value.FromStandardNormal(normal.AsSpan(0, count), values.AsSpan(0, count), curve);
            return true;
        }
        catch (Exception)
        {
            // Row by row, the values that a plugin's distribution throws for become failed evaluations.
            return false;
        }
    }

    private void RunRow(int row)
    {
        values[row] = double.NaN;
        try
        {
            if (!instance.TryLoad(inputs, row))
            {
                failures[row] = instance.Failure;
                return;
            }

            var given = Marginal.Of(instance);
            failures[row] = given.Mistake;
            if (given.Mistake is null)
            {
                given.FromStandardNormal(normal.AsSpan(row, 1), values.AsSpan(row, 1));
            }
        }
        catch (Exception exception)
        {
            failures[row] = Wording.Reason(exception);
        }
    }
}
