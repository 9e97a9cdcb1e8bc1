using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class SchemaCommand(PluginCatalog catalog, Streams streams) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        streams.Out.WriteLine(new ProblemSchema(catalog).Build());
        return ExitCode.Success;
    }
}
