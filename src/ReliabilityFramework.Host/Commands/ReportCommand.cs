using Microsoft.Extensions.Logging;
using ReliabilityFramework.Engine.Analyses;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class ReportCommand(PluginCatalog catalog, ResultWriter writer, Arguments arguments, ILogger<ReportCommand> logger)
    : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var path = Directory.Exists(arguments.Subject) ? Path.Combine(arguments.Subject, "result.json") : arguments.Subject ?? "";
        var folder = arguments.ResultsFolder ?? (Path.GetDirectoryName(path) is [_, ..] beside ? beside : ".");
        var diagnostics = new Diagnostics();
        var outputs = NamedOutput.Plain(arguments.Formats.Count > 0 ? arguments.Formats : catalog.Defaults.Reports, catalog, diagnostics);
        var result = Read(path, diagnostics);
        if (!diagnostics.HasErrors && ResultsFolder.Probe(folder) is { } reason)
        {
            diagnostics.Error(Location.CommandLine, $"cannot write to the folder '{folder}': {reason} Choose another with --out.");
        }

        foreach (var mistake in diagnostics.InOrder)
        {
            logger.Error(mistake.ToString());
        }

        return result is null || diagnostics.HasErrors ? ExitCode.BadInput
            : writer.Write(outputs, result, folder, isIncomplete: false) ? ExitCode.Success
            : ExitCode.NoAnswer;
    }

    private static StudyResult? Read(string path, Diagnostics diagnostics)
    {
        try
        {
            return SourceFile.Read(path, Location.CommandLine, diagnostics) is { } file ? StudyResult.FromJson(file.Text) : null;
        }
        catch (InvalidDataException exception)
        {
            diagnostics.Error(new(path), $"this cannot be rendered, because {exception.Message} Name the result.json that 'relia run' wrote.");
            return null;
        }
    }
}
