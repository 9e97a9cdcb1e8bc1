using System.Reflection;
using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>Holds a question against what its solver declares that it takes, so that no part of one is ignored in silence.</summary>
internal static class DeclaredQuestions
{
    /// <summary>Whether the solver works from its own inputs, and the answer is not about the event or response that was given.</summary>
    public static bool IgnoresSubject(AnalysisPlan plan) =>
        plan.Declared?.Takes is { } takes && takes.HasFlag(Questions.OwnInputs) && !takes.HasFlag(plan.Asks);

    public static void Check(AnalysisPlan plan, IMistakes mistakes)
    {
        if (plan.Declared?.Takes is not { } takes)
        {
            return;
        }

        var type = plan.Solver.GetType();
        var solver = $"'{type.GetCustomAttribute<ExtensionAttribute>()?.Name ?? type.Name}'";
        if (IgnoresSubject(plan))
        {
            mistakes.Warn($"{solver} works from its own inputs, and its answer is not about {Words(plan.Asks)}. Remove that from this analysis.");
        }
        else if (!takes.HasFlag(plan.Asks))
        {
            mistakes.Add($"{solver} needs {Words(takes)}, and this analysis has {Words(plan.Asks)}. Change that, or choose another solver.");
            return;
        }

        (Questions Question, string Option, IReadOnlyList<double>? Values)[] options =
        [
            (Questions.Quantiles, nameof(AnalysisOptions.Probabilities), plan.Options.Probabilities),
            (Questions.Levels, nameof(AnalysisOptions.Levels), plan.Options.Levels),
        ];
        foreach (var (question, option, values) in options)
        {
            if (plan.Tree is null && values is [_, ..] && !takes.HasFlag(question))
            {
                mistakes.Warn($"{solver} does not answer '{Declaration.KeyOf(option)}'. Remove them, or choose another solver.", option);
            }
        }
    }

    private static string Words(Questions questions) => (questions & (Questions.Event | Questions.Response)) switch
    {
        Questions.Event => "an 'event'",
        Questions.Response => "a 'response'",
        Questions.None => "no 'event' or 'response'",
        _ => "an 'event' or a 'response'",
    };
}
