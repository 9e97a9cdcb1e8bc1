using Microsoft.Extensions.Logging;
using Newtonsoft.Json;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class EvalCommand(ReliabilityEngine engine, ProblemLoader loader, Arguments arguments, Streams streams, ILogger<EvalCommand> logger)
    : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.OpenSound(engine, interrupted) is not { } study)
        {
            return ExitCode.BadInput;
        }

        var medians = study.Evaluate(withCurves: arguments.Json, interrupted);
        Print(medians);
        foreach (var warning in medians.Warnings)
        {
            logger.Warning($"relia: warning: {warning}.");
        }

        foreach (var failure in medians.Failures)
        {
            logger.Error($"relia: error: {failure}");
        }

        return medians.Failures.Count == 0 ? ExitCode.Success : ExitCode.NoAnswer;
    }

    private void Print(MedianValues medians)
    {
        if (arguments.Json)
        {
            // The library writes an infinite number as the string "Infinity", as result.json has it.
            var tables = medians.Curves.ToDictionary(curve => curve.Key, curve => new { columns = curve.Value.Columns, rows = curve.Value.Rows });
            streams.Out.WriteLine(JsonConvert.SerializeObject(new { values = medians.Values, tables, warnings = medians.Warnings }, Formatting.Indented));
            return;
        }

        var width = medians.Values.Keys.Select(name => name.Length).DefaultIfEmpty().Max();
        foreach (var (name, value) in medians.Values)
        {
            streams.Out.WriteLine(Streams.Printable($"{name.PadRight(width)}  {Wording.Number(value)}"));
        }
    }
}
