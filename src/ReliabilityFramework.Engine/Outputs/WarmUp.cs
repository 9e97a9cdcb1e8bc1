using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Outputs;

/// <summary>Most of a short run is spent loading code. While the program starts, a second core loads what every run needs later.</summary>
internal static class WarmUp
{
    private static int rehearsalsWanted;

    public static void Start(string installation)
    {
        rehearsalsWanted = 1;
        InBackground(() => Load(installation));
    }

    /// <summary>
    /// While the first problem is read and solved, the installation's default outputs render a made-up result to nowhere. Only those are
    /// known to do nothing but render.
    /// </summary>
    public static void Rehearse(PluginCatalog catalog)
    {
        if (Interlocked.Exchange(ref rehearsalsWanted, 0) == 0)
        {
            return;
        }

        InBackground(() =>
        {
            using var resources = new StudyResources();
            NamedOutput.Plain(catalog.Defaults.Outputs, catalog, resources, new()).ForEach(output => output.Output.Write(MadeUpResult(), new Nowhere()));
        });
    }

    private static void InBackground(Action work)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }

        void Run()
        {
            try
            {
                work();
            }
            catch (Exception)
            {
                // If the fault matters, the run itself meets it, and reports it.
            }
        }
    }

    private static void Load(string installation)
    {
        _ = new PluginCatalog([installation]);
        var file = new SourceFile("", """{ "a": [1, "b"] }"""u8.ToArray());
        JsonFileReader.Read(file, new());
        PluginMetadata.Identify(typeof(WarmUp).Assembly.Location);
        foreach (var operation in new[] { Operations.Multiply, Operations.Divide, Operations.Add, Operations.Subtract, Operations.Less })
        {
            operation.Apply([1, 2]);
        }

        MadeUpResult().ToJson();
    }

    private static StudyResult MadeUpResult()
    {
        var numbers = new Dictionary<string, double> { ["a"] = 1 };
        var curve = new ResultTable(["a", "probability"], [[1, 1e-3], [2, 0.5]]) { Plot = new(PlotKind.Line, "a", "probability") };
        var result = new AnalysisResult
        {
            Status = AnalysisStatus.Converged,
            Probability = 0.01,
            Beta = 1,
            Values = numbers,
            Importance = numbers,
            DesignPoint = numbers,
            Tables = new Dictionary<string, ResultTable> { ["a"] = curve },
        };
        ChainLink[] chain = [new("a", LinkKind.Variable, "", []) { Statistics = numbers, Density = curve }, new("b", LinkKind.Question, "", ["a"])];
        return new(null, new("", "", [], numbers), new Dictionary<string, AnalysisResult> { ["a"] = result })
        {
            Outline = new(chain, new Dictionary<string, ResultTable>()),
        };
    }

    private sealed class Nowhere : IOutputTarget
    {
        public TextWriter Terminal => TextWriter.Null;

        public void WriteFile(string name, ReadOnlySpan<byte> content)
        {
        }
    }
}
