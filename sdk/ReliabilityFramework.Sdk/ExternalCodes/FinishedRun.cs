namespace ReliabilityFramework.Sdk;

/// <summary>A run that succeeded during an analysis, whether it was made afresh or found in the run store.</summary>
/// <param name="Model">The model's name in the problem.</param>
/// <param name="Point">Its place in the analysis's standard normal space.</param>
/// <param name="Outputs">All of the model's outputs, also those that the analysis did not need.</param>
/// <param name="Kept">The files that outputs may stand for.</param>
public sealed record FinishedRun(string Model, IReadOnlyList<double> Point, IReadOnlyDictionary<string, double> Outputs, KeptFiles Kept);
