using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>
/// An analysis may offer a variable anew, as NAME.variable. What is conditional on the variable itself, or correlated with it, does not
/// follow. So this warns where another analysis uses both.
/// </summary>
internal static class StalePriors
{
    public static void Warn(ProblemDefinition problem, Diagnostics diagnostics)
    {
        if (!problem.Analyses.Exists(analysis => analysis.MakesModel))
        {
            return;
        }

        foreach (var analysis in problem.Analyses)
        {
            var needed = Usage.NeededBy(problem, analysis.Terms, definition => definition.Kind != DefinitionKind.Analysis);
            var variables = needed.Where(one => one.Kind == DefinitionKind.Variable).Select(one => one.Name).ToHashSet();
            var updates = analysis.Terms.Concat(needed.SelectMany(one => one.Terms)).OfType<ValueTerm>().Where(IsUpdate);
            foreach (var update in updates.DistinctBy(term => (term.Name, term.Output)))
            {
                var prior = update.Output ?? "";
                var lead = $"the analysis '{analysis.Name}' uses '{update.Name}.{prior}' beside";
                if (variables.Contains(prior))
                {
                    diagnostics.Warning(
                        update.Location,
                        $"{lead} the prior '{prior}', directly or through what depends on it. That is not updated, and is drawn apart. "
                        + $"Write '{update.Name}.{prior}' there too.");
                }
                else if (CorrelatedWith(prior).FirstOrDefault(variables.Contains) is { } partner)
                {
                    diagnostics.Warning(
                        update.Location,
                        $"{lead} '{partner}', which is correlated with the prior '{prior}'. It is not updated, and the correlation is "
                        + $"lost. Make its distribution conditional on '{update.Name}.{prior}' instead.");
                }
            }
        }

        // A made model that takes the variable as an input has an output of that name only by chance.
        bool IsUpdate(ValueTerm term) =>
            term.Output is { } name
            && problem.Values.GetValueOrDefault(name)?.Kind == DefinitionKind.Variable
            && problem.NamedBy(term)?.Analysis is { MakesModel: true, Solver: { } solver }
            && !solver.Parts.OfType<MapSetting>().Any();

        IEnumerable<string> CorrelatedWith(string name) =>
            from pair in problem.Correlations
            where pair.First.Name == name || pair.Second.Name == name
            select pair.First.Name == name ? pair.Second.Name : pair.First.Name;
    }
}
