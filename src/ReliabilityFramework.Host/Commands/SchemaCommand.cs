using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class SchemaCommand(ReliabilityEngine engine, Streams streams) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        streams.Out.WriteLine(engine.Catalog.Schema());
        return ExitCode.Success;
    }
}
