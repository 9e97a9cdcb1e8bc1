using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>New values for constants, and fixed ones for variables.</summary>
internal static class Assignments
{
    /// <summary>Reads each NAME=VALUE.</summary>
    public static IEnumerable<Assignment> Parse(IEnumerable<string> texts, OptionNames names, Diagnostics diagnostics)
    {
        foreach (var text in texts)
        {
            var location = new Location($"{names.Set} {text}");
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                diagnostics.Error(location, "write NAME=VALUE, such as limit=6.");
            }
            else if (Parser.Parse(value, isCondition: false, _ => location, diagnostics) is { } expression)
            {
                yield return new(new(name, location), expression);
            }
        }
    }

    /// <summary>The values of assignments, whose expressions are over the names of <paramref name="scope"/>.</summary>
    public static Dictionary<string, double> Values(IEnumerable<Assignment> assignments, ProblemDefinition problem, Scope scope, Diagnostics diagnostics)
    {
        var settable = problem.Values.Values.Where(value => value.Kind is DefinitionKind.Constant or DefinitionKind.Variable).Select(value => value.Name);
        var values = new Dictionary<string, double>();
        foreach (var ((name, location), expression) in assignments)
        {
            if (!settable.Contains(name))
            {
                diagnostics.Error(
                    location,
                    $"'{name}' is no constant or variable, so it cannot be set. {Wording.Suggestion(name, settable, "constants and variables")}");
            }
            else if (scope.Constant(expression, $"the value for '{name}'") is { } value)
            {
                values[name] = value;
            }
        }

        return values;
    }
}
