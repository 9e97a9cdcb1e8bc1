using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems.Compiling;

/// <summary>Orders definitions so that each follows those that it names. It does not recurse, because trees may be thousands deep.</summary>
internal static class DependencyOrder
{
    /// <summary>Every definition once, or only those that some roots need. A circle is reported whole, and cut at the place where it closes.</summary>
    public static List<Definition> Of(ProblemDefinition problem, Diagnostics diagnostics, IEnumerable<Definition>? roots = null)
    {
        var order = new List<Definition>();
        var isFinished = new Dictionary<Definition, bool>();
        var path = new List<(Definition Definition, Queue<Definition> Needs)>();
        foreach (var root in roots ?? problem.Values.Values.Concat(problem.Events.Values).Concat(problem.Nested.Values))
        {
            Visit(root);
            while (path is [.., var (definition, needs)])
            {
                if (needs.TryDequeue(out var needed))
                {
                    Visit(needed);
                    continue;
                }

                path.RemoveAt(path.Count - 1);
                isFinished[definition] = true;
                order.Add(definition);
            }
        }

        return order;

        void Visit(Definition definition)
        {
            if (isFinished.TryAdd(definition, false))
            {
                path.Add((definition, new(definition.Terms.Select(problem.NamedBy).OfType<Definition>().Distinct())));
            }
            else if (!isFinished[definition])
            {
                var circle = path.Select(step => step.Definition).SkipWhile(step => step != definition).Append(definition);
                var names = string.Join(" -> ", circle.Select(step => step.Name));
                diagnostics.Error(definition.Location, $"'{definition.Name}' needs itself, in a circle: {names}. Remove one of these uses.");
            }
        }
    }
}
