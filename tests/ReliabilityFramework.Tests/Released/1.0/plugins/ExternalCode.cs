using System.Globalization;
using ReliabilityFramework.Sdk;

[Extension("first-code", "A program that prints its input.")]
public sealed class Code : IExternalCode
{
    [Input("The load")] public required double Load { get; set; }

    public IReadOnlyList<string> OutputNames => ["stress"];

    public IReadOnlyList<Command> WriteInputs(ExternalRun run)
    {
        File.WriteAllText(Path.Combine(run.Folder, "in"), Load.ToString("R", CultureInfo.InvariantCulture));
        return [new Command("sh", ["-c", "cat in"])];
    }

    public IReadOnlyList<double> ReadOutputs(ExternalRun run) => [double.Parse(File.ReadAllText(run.StandardOutput), CultureInfo.InvariantCulture)];
}
