using System.Runtime.CompilerServices;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>
/// A solver instance answers one question. So the engine remembers how it made each, and when a study or a tree hands one back with
/// another question, a fresh one answers.
/// </summary>
internal static class SolverPatterns
{
    private static readonly ConditionalWeakTable<ISolver, BoundObject> Made = [];

    public static void Remember(ISolver solver, BoundObject setting) => Made.AddOrUpdate(solver, setting);

    /// <param name="pattern">The solver that was handed back.</param>
    /// <param name="forQuestion">Gives its inputs the values that they have with the new question's constants.</param>
    /// <param name="lifetime">That of the question.</param>
    /// <returns>A fresh solver; the same one if a plugin made it itself.</returns>
    public static ISolver Renew(ISolver pattern, Func<BoundObject, BoundObject> forQuestion, Lifetime lifetime)
    {
        if (!Made.TryGetValue(pattern, out var original))
        {
            return pattern;
        }

        var bound = forQuestion(original);
        var fresh = bound.Create().Within(lifetime).Value;

        // The solver that holds the pattern may have changed its options.
        using var asMade = ReferenceEquals(bound, original) ? null : original.Create();
        foreach (var property in bound.Setting.Declaration.Inputs.Select(input => input.Property))
        {
            var isPlain = property.CanRead && (property.PropertyType.IsValueType || property.PropertyType == typeof(string));
            if (isPlain && !Equals(property.GetValue(pattern), property.GetValue(asMade?.Value ?? fresh)))
            {
                property.SetValue(fresh, property.GetValue(pattern));
            }
        }

        return (ISolver)fresh;
    }
}
