using System.Reflection;
using ReliabilityFramework.Engine;

namespace MyNamespace.Tests;

/// <summary>The real engine, with the stock plugins and this one.</summary>
internal static class Bench
{
    public static ReliabilityEngine Engine { get; } = new(new() { Assemblies = { Assembly.Load("MyPlugin") } });

    /// <summary>The problem.json beside the solution.</summary>
    public static Problem Problem => Problem.FromFile(Path.Combine(AppContext.BaseDirectory, "../../../.."));
}
