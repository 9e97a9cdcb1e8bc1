using ReliabilityFramework.Engine.Graphs;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>
/// A basic event is independent of all else, given its probability. Where that probability is a nested analysis's, it is a mean over that
/// analysis's variables, and the tree no longer sees that another of its events depends on one of them too.
/// </summary>
internal static class LostDependence
{
    public static IEnumerable<string> Doubts(AnalysisPlan plan)
    {
        if (plan.Tree is null || plan.Problem.Scope.Analyses.Count == 0)
        {
            yield break;
        }

        var basicEvents = plan.Targets.Where((_, index) => plan.Tree.Nodes[index] is BasicEvent);
        var analyses = Node.WithAncestors(basicEvents, _ => true).OfType<NestedNode>()
            .Where(nested => nested.Output is "probability" or "beta" or "cdf")
            .Select(nested => nested.Analysis)
            .Distinct()
            .ToList();
        var outerVariables = plan.Chain.Steps.OfType<VariableNode>().Select(variable => variable.Name).ToList();
        foreach (var (index, analysis) in analyses.Index())
        {
            foreach (var other in analyses.Skip(index + 1))
            {
                if (Quoted(analysis.Variables.Intersect(other.Variables)) is [_, ..] shared)
                {
                    yield return $"The analyses '{analysis.Name}' and '{other.Name}' both use {shared}, but their events are taken for independent. "
                        + "Add what they share to the 'given' of each. If they do not share it, give each a variable of its own.";
                }
            }

            if (Quoted(analysis.Variables.Intersect(outerVariables)) is [_, ..] outer)
            {
                yield return $"This event and the analysis '{analysis.Name}' both use {outer}, but are taken for independent. "
                    + "Add what they share to that analysis's 'given'. If they do not share it, give each a variable of its own.";
            }
        }
    }

    private static string Quoted(IEnumerable<string> names) => Wording.List(names.Order(StringComparer.Ordinal).Select(name => $"'{name}'"));
}
