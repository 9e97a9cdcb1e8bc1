using ReliabilityFramework.Engine.Expressions;

namespace ReliabilityFramework.Engine.Evaluation;

internal sealed class OperationStep(ColumnKernel kernel, double[][] operands, double[] result) : IStep
{
    public void Run(int count)
    {
        var length = Operands.Padded(count);
        kernel(new(operands, length), result.AsSpan(0, length));
    }
}
