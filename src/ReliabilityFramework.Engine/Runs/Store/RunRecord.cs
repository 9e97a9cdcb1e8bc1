namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>A run as the store has it. It has either outputs or a failure.</summary>
/// <param name="Key">The hash of all that determines its result.</param>
/// <param name="Model">The name that its model had.</param>
/// <param name="Finished">When it ended, in UTC.</param>
/// <param name="Inputs">The value of each expression that varied.</param>
/// <param name="Outputs">The value of each output.</param>
/// <param name="Failure">Why it failed, or null.</param>
/// <param name="Terms">The time-out and retries that it had, since a failure stands only while they do. For a costly model, its warnings.</param>
internal sealed record RunRecord(
    string Key,
    string Model,
    DateTime Finished,
    IReadOnlyDictionary<string, double> Inputs,
    IReadOnlyDictionary<string, double> Outputs,
    string? Failure,
    string Terms);
