using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Benchmarks;

/// <summary>The relia that users get: published, with its code precompiled.</summary>
internal static class Published
{
    public static string Build([CallerFilePath] string thisFile = "")
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "published");
        var host = Path.GetFullPath("../../../src/ReliabilityFramework.Host", thisFile);
        var run = TimedRun.Of("dotnet", ["publish", host, "-o", folder]);
        return run.ExitCode == 0 ? Path.Combine(folder, "relia") : throw new InvalidOperationException(run.Output);
    }

    /// <summary>The first analysis of a run's printed result.</summary>
    public static JsonNode Analysis(this TimedRun run) =>
        JsonNode.Parse(run.Output)?["analyses"]?[0] ?? throw new InvalidDataException($"There is no result in: {run.Output}");

    public static double Number(this JsonNode node, string key) => node[key]?.GetValue<double>() ?? double.NaN;
}
