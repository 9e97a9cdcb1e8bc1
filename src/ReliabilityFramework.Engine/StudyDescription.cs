namespace ReliabilityFramework.Engine;

/// <summary>What a problem holds, as far as that is known before any model runs.</summary>
/// <param name="Title">Its title, if it has one.</param>
/// <param name="Outline">The chain from the variables to the questions.</param>
/// <param name="Variables">Every variable, with its statistics.</param>
/// <param name="Analyses">The analyses that a run would solve, in order.</param>
public sealed record StudyDescription(string? Title, ProblemOutline Outline, IReadOnlyList<ChainLink> Variables, IReadOnlyList<AnalysisDescription> Analyses);

/// <summary>An analysis that has not been solved.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Solver">Its solver's name.</param>
/// <param name="Subject">Its event or response, as the problem gives it; null if it has neither.</param>
/// <param name="Tree">Its event as a tree; null if it has none.</param>
/// <param name="Axes">The variables and basic events on which the subject depends.</param>
public sealed record AnalysisDescription(string Name, string Solver, string? Subject, FaultTree? Tree, IReadOnlyList<Axis> Axes);
