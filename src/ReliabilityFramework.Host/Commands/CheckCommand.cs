using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class CheckCommand(ProblemLoader loader, Streams streams) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        if (loader.Load() is not { } problem)
        {
            return ExitCode.BadInput;
        }

        streams.Out.WriteLine(Streams.Printable($"{problem.Path}: no mistakes found."));
        foreach (var plan in problem.Analyses)
        {
            var dimensions = plan.Space.Axes.Count;
            streams.Out.WriteLine(
                Streams.Printable($"  {plan.Name}: {plan.Definition.SolverName}, over {dimensions} random input{(dimensions == 1 ? "" : "s")}"));
        }

        return ExitCode.Success;
    }
}
