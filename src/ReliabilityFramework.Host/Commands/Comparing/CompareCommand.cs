using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands.Comparing;

/// <summary>Says what changed in the inputs between two results, and whether their answers differ by more than their errors.</summary>
internal sealed class CompareCommand(Arguments arguments, Streams streams) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        var first = ReliabilityEngine.ReadResult(arguments.Subject ?? "");
        var second = ReliabilityEngine.ReadResult(arguments.Other ?? "");
        Print("Inputs", InputChanges.Between(first.Provenance, second.Provenance).DefaultIfEmpty("Nothing that is recorded has changed."));
        streams.Out.WriteLine();
        Print("Answers", AnswerChanges.Between(first.Analyses, second.Analyses));
        return ExitCode.Success;
    }

    private void Print(string heading, IEnumerable<string> lines)
    {
        streams.Out.WriteLine(heading);
        foreach (var line in lines)
        {
            streams.Out.WriteLine(Streams.Printable($"  {line}"));
        }
    }
}
