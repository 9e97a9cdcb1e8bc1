using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Runs a plugin's command: solves each analysis that it makes of a data file, and shows what it says of their results.</summary>
internal sealed class DataCommand(
    IDataCommand command, ReliabilityEngine engine, ResultWriter writer, Arguments arguments, Streams streams, ILogger<DataCommand> logger) : ICommand
{
    private string Data => arguments.Subject ?? "";

    /// <summary>The problems are in no file, and their paths start beside the data.</summary>
    private string ProblemPath => $"{Data} (problem)";

    public ExitCode Execute(CancellationToken interrupted)
    {
        var (results, refused) = Solve(interrupted);
        if (results.Count == 0)
        {
            refused.Take(1).SelectMany(analysis => analysis.Mistakes).ToList().ForEach(mistake => logger.Error(Words(mistake)));
            return ExitCode.BadInput;
        }

        refused.ForEach(analysis => logger.Warning($"relia: warning: {analysis.Name} is left out: {analysis.Mistakes[0].Message}"));
        var analyses = results.SelectMany(result => result.Analyses).ToDictionary();
        var answer = command.Present(Data, arguments.Flags, analyses);
        var ordered = answer.Order.ToDictionary(name => name, name => analyses[name]);
        var provenance = results[0].Provenance with { ProblemSha256 = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Data))), ProblemText = "" };
        var folder = arguments.ResultsFolder ?? $"{Path.ChangeExtension(Data, null)}-{arguments.Verb}";
        var written = engine.Render(new(answer.Title, provenance, ordered), folder, terminal: writer.Terminal);

        streams.Out.Write(arguments.Json ? answer.Json : Streams.Printable(answer.Text));
        foreach (var (name, result) in ordered)
        {
            result.Warnings.ToList().ForEach(warning => logger.Warning($"relia: warning: {name}: {warning}"));
        }

        var isSound = ordered.Values.FirstOrDefault()?.Status == AnalysisStatus.Converged;
        return writer.Tell(written, folder) && isSound ? ExitCode.Success : ExitCode.NoAnswer;
    }

    private (List<StudyResult> Results, List<(string Name, IReadOnlyList<Diagnostic> Mistakes)> Refused) Solve(CancellationToken interrupted)
    {
        List<StudyResult> results = [];
        List<(string, IReadOnlyList<Diagnostic>)> refused = [];
        foreach (var (name, analysis) in command.Analyses(Data, arguments.Flags))
        {
            var text = $$"""{ "analyses": { "{{JsonEncodedText.Encode(name)}}": {{analysis}} } }""";
            using var study = engine.Open(Problem.FromText(text, ProblemPath), cancellation: interrupted);
            if (study.HasErrors)
            {
                refused.Add((name, [.. study.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)]));
            }
            else
            {
                results.Add(study.RunAsync(interrupted).GetAwaiter().GetResult().Result);
            }
        }

        return (results, refused);
    }

    /// <summary>A place in the problem that was made up would mean nothing to the user.</summary>
    private string Words(Diagnostic mistake) => mistake.File == ProblemPath ? $"{Data}: error: {mistake.Message}" : mistake.ToString();
}
