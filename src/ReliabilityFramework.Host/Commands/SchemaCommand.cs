using Microsoft.Extensions.Options;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

internal sealed class SchemaCommand(PluginCatalog catalog, IOptions<Defaults> defaults, Streams streams) : ICommand
{
    public ExitCode Execute(CancellationToken interrupted)
    {
        streams.Out.WriteLine(new ProblemSchema(catalog, defaults.Value).Build());
        return ExitCode.Success;
    }
}
