using ReliabilityFramework.Engine.Expressions;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>Which definitions are needed, directly or through others.</summary>
internal static class Usage
{
    public static HashSet<Definition> NeededBy(ProblemDefinition problem, IEnumerable<Term> terms, Func<Definition, bool>? counts = null)
    {
        var found = new HashSet<Definition>();
        var waiting = new Stack<Term>(terms);
        while (waiting.TryPop(out var term))
        {
            if (problem.NamedBy(term) is { } definition && counts?.Invoke(definition) != false && found.Add(definition))
            {
                definition.Terms.ToList().ForEach(waiting.Push);
            }
        }

        return found;
    }

    public static IEnumerable<Diagnostic> Warnings(ProblemDefinition problem) =>
        from unused in Unused(problem)
        select new Diagnostic(unused.Location, Severity.Warning, $"no analysis uses the {unused.Noun} '{unused.Name}'. Is a term missing, or can it go?");

    /// <summary>What no analysis needs. With no analyses, the problem is for 'eval', which shows every model.</summary>
    private static IEnumerable<Definition> Unused(ProblemDefinition problem)
    {
        IEnumerable<Expression?> expressions =
        [
            .. problem.Correlations.Select(correlation => correlation.Value),
            .. problem.Outputs.SelectMany(output => output.Expressions),
        ];
        var models = problem.Values.Values.Where(value => problem.Analyses.Count == 0 && value.Kind is DefinitionKind.Model or DefinitionKind.Formula);
        var terms = expressions.SelectMany(expression => expression?.Terms ?? [])
            .Concat(problem.Analyses.SelectMany(analysis => analysis.Terms))
            .Concat(models.Select(model => new ValueTerm(model.Location, model.Name, null)));
        return problem.Values.Values.Concat(problem.Events.Values).Except(NeededBy(problem, terms));
    }
}
