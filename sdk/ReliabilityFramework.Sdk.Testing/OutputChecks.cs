using System.Text;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>Checks of an <see cref="IOutput"/>. Give them an object whose inputs are set.</summary>
public static class OutputChecks
{
    /// <summary>
    /// The output writes something for a result with every kind of analysis: <c>converged</c>, <c>not-converged</c>, <c>failed</c> with no
    /// numbers, <c>impossible</c> with an infinite index, and <c>response</c> with a table and no probability.
    /// </summary>
    /// <param name="output">The output.</param>
    /// <returns>The text of each file by its name, and under the empty name what went to the terminal.</returns>
    /// <exception cref="CheckFailedException">It throws, writes nothing, or writes outside the results folder.</exception>
    public static IReadOnlyDictionary<string, string> AnyResult(IOutput output)
    {
        _ = new Specimen(output);
        using var target = new Memory();
        try
        {
            output.Write(Awkward(), target);
        }
        catch (Exception exception) when (exception is not CheckFailedException)
        {
            throw new CheckFailedException($"The output threw. Any number of a result may be absent, NaN or infinite. {exception}");
        }

        target.Files[""] = $"{target.Terminal}";
        Require.That(target.Files.Values.Any(text => text.Length > 0), $"The output wrote nothing.");
        return target.Files;
    }

    private static StudyResult Awkward()
    {
        var cdf = new ResultTable(["probability", "value"], [[0.1, 5], [0.5, double.NaN], [0.9, double.PositiveInfinity]])
        {
            Plot = new(PlotKind.Probability, "value", "probability"),
        };
        var analyses = new Dictionary<string, AnalysisResult>
        {
            ["converged"] = new() { Status = AnalysisStatus.Converged, Event = "a", Probability = 0.001, Beta = 3.09, Interval = new(0.0009, 0.0011) },
            ["not-converged"] = new() { Status = AnalysisStatus.NotConverged, Event = "a", Probability = 0.002, Warnings = ["The budget is spent."] },
            ["failed"] = new() { Status = AnalysisStatus.Failed, Event = "a", Warnings = ["Every evaluation failed."] },
            ["impossible"] = new() { Status = AnalysisStatus.Converged, Event = "b", Probability = 0, Beta = double.PositiveInfinity },
            ["response"] = new() { Status = AnalysisStatus.Converged, Response = "life", Tables = new Dictionary<string, ResultTable> { ["cdf"] = cdf } },
        };
        return new(Title: null, new("1.0.0", "", [], new Dictionary<string, double>()), analyses);
    }

    private sealed class Memory : IOutputTarget, IDisposable
    {
        public Dictionary<string, string> Files { get; } = [];

        public TextWriter Terminal { get; } = new StringWriter();

        public void WriteFile(string name, ReadOnlySpan<byte> content)
        {
            Require.That(!Path.IsPathRooted(name) && !name.Split('/', '\\').Contains(".."), $"The file '{name}' lies outside the results folder.");
            Files[name] = Encoding.UTF8.GetString(content);
        }

        public void Dispose() => Terminal.Dispose();
    }
}
