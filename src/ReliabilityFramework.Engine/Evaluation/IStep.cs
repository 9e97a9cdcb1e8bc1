namespace ReliabilityFramework.Engine.Evaluation;

/// <summary>Computes one node's column, or one model's columns, for one worker. A row that fails is NaN.</summary>
internal interface IStep
{
    void Run(int count);

    /// <summary>Why a row of the last block is NaN; null if the step did not fail by itself.</summary>
    string? FailureAt(int row) => null;
}
