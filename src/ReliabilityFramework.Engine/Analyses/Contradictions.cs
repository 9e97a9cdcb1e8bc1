namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Warns where converged analyses of the very same question disagree, so that one of them must be wrong.</summary>
internal static class Contradictions
{
    /// <summary>A first-order answer may be this far out and still be of use.</summary>
    private const double LargestRatio = 2;

    public static void Mark(IEnumerable<AnalysisPlan> plans, Dictionary<string, AnalysisResult> results)
    {
        var questions = from plan in plans
                        where results[plan.Name] is { Status: AnalysisStatus.Converged, Event: not null, Probability: > 0, Headline: null }
                        group plan.Name by $"{results[plan.Name].Event} {string.Join(' ', plan.Problem.Assigned.OrderBy(set => set.Key))}";
        foreach (var names in questions.ToList())
        {
            var lowest = names.MinBy(Upper) ?? "";
            var highest = names.MaxBy(Lower) ?? "";
            foreach (var name in Lower(highest) > LargestRatio * Upper(lowest) ? [lowest, highest] : Array.Empty<string>())
            {
                var warning = $"The analyses '{lowest}' and '{highest}' ask the same and disagree. Trust the one that samples the real model.";
                results[name] = results[name] with { Warnings = [.. results[name].Warnings, warning] };
            }
        }

        double Lower(string name) => results[name].Interval?.Lower ?? results[name].Probability ?? 0;

        double Upper(string name) => results[name].Interval?.Upper ?? results[name].Probability ?? 0;
    }
}
