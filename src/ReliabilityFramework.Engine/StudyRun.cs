namespace ReliabilityFramework.Engine;

/// <summary>What one run of a <see cref="Study"/> has given.</summary>
/// <param name="Result">The answers. Rely on one only if its <see cref="AnalysisResult.Status"/> is converged.</param>
/// <param name="Written">What the outputs have written; nothing if there is no results folder.</param>
public sealed record StudyRun(StudyResult Result, WrittenFiles Written);

/// <summary>What some outputs have made of a result.</summary>
/// <param name="Paths">The files.</param>
/// <param name="Failures">Each output that failed, with its reason. The others have still run.</param>
/// <param name="KeptEarlier">Whether the run was incomplete, and its files went to the folder <c>incomplete</c> to leave earlier ones whole.</param>
public sealed record WrittenFiles(IReadOnlyList<string> Paths, IReadOnlyList<string> Failures, bool KeptEarlier);
