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

    /// <returns>A fresh solver with the same inputs; the same one if a plugin made it itself.</returns>
    public static ISolver Renew(ISolver pattern, Lifetime lifetime)
    {
        if (!Made.TryGetValue(pattern, out var bound))
        {
            return pattern;
        }

        var fresh = (ISolver)bound.Create().Within(lifetime).Value;

        // The solver that holds the pattern may have changed its options.
        foreach (var property in bound.Setting.Declaration.Inputs.Select(input => input.Property))
        {
            var isPlain = property.CanRead && (property.PropertyType.IsValueType || property.PropertyType == typeof(string));
            if (isPlain && !Equals(property.GetValue(pattern), property.GetValue(fresh)))
            {
                property.SetValue(fresh, property.GetValue(pattern));
            }
        }

        return fresh;
    }
}
