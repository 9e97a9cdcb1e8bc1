namespace ReliabilityFramework.Host.Commands;

internal sealed class ReportCommand(ReliabilityEngine engine, ResultWriter writer, Arguments arguments) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var path = arguments.Subject ?? "";
        var beside = Directory.Exists(path) ? path : Path.GetDirectoryName(path);
        var folder = arguments.ResultsFolder ?? (string.IsNullOrEmpty(beside) ? "." : beside);
        var written = engine.Render(ReliabilityEngine.ReadResult(path), folder, arguments.Formats, writer.Terminal);
        return writer.Tell(written, folder) ? ExitCode.Success : ExitCode.NoAnswer;
    }
}
