using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Host;

/// <summary>Most of a short run is spent loading code. While the host is built, a second core loads what every run needs later.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        try
        {
            Load();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The run itself meets the same fault, and reports it.
        }
    }

    private static void Load()
    {
        _ = new PluginCatalog([Application.Installation]);
        var file = new SourceFile("", """{ "a": [1, "b"] }"""u8.ToArray());
        JsonFileReader.Read(file, new());
        PluginLoader.Identify(typeof(WarmUp).Assembly.Location);
        foreach (var operation in new[] { Operations.Multiply, Operations.Divide, Operations.Add, Operations.Subtract, Operations.Less })
        {
            operation.Apply([1, 2]);
        }

        var result = new AnalysisResult
        {
            Status = AnalysisStatus.Converged,
            Probability = 0.5,
            Values = new Dictionary<string, double> { ["a"] = 1 },
            Tables = new Dictionary<string, ResultTable> { ["a"] = new(["a"], [[1]]) { Plot = new(PlotKind.Line, "a", "a") } },
        };
        var provenance = new Provenance(Problem.EngineVersion, file.Sha256, [], new Dictionary<string, double>());
        new StudyResult(null, provenance, new Dictionary<string, AnalysisResult> { ["a"] = result }).ToJson();
    }
}
