using System.Globalization;
using ReliabilityFramework.Sdk;

namespace MyNamespace;

/// <summary>The engine adds run folders, time-outs, retries, the run store, parallel runs and Slurm.</summary>
[Extension("my-prefix-beam", "Runs the beam program.")]
public sealed class BeamCode : IExternalCode
{
    private const string Deck = "job.inp";
    private const string Results = "job.out";

    [Input("The input deck, with placeholders such as {{ load }}")]
    public required ITemplate Template { get; set; }

    [Input("The program's assembly")]
    public required FileInfo Program { get; set; }

    public IReadOnlyList<string> OutputNames => ["deflection", "stress"];

    public IReadOnlyList<Command> WriteInputs(ExternalRun run)
    {
        Template.WriteTo(Path.Combine(run.Folder, Deck));
        return [new("dotnet", [Program.FullName, Deck, Results])];
    }

    public IReadOnlyList<double> ReadOutputs(ExternalRun run)
    {
        // Many codes exit with 0 after an error, so demand the sign of success. An exception is a failed evaluation.
        var lines = File.ReadAllLines(Path.Combine(run.Folder, Results));
        if (lines is not [.., "END OF JOB"])
        {
            throw new InvalidDataException($"the program did not finish: {lines.LastOrDefault()}");
        }

        var values = lines.SkipLast(1).Select(line => line.Split('=')).ToDictionary(parts => parts[0].Trim(), parts => parts[1]);
        return [.. OutputNames.Select(name => double.Parse(values[name], CultureInfo.InvariantCulture))];
    }
}
