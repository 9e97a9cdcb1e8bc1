using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems.Compiling;

namespace ReliabilityFramework.Engine.Problems;

/// <summary>An output, with its title for messages.</summary>
internal sealed record NamedOutput(string Title, IOutput Output)
{
    public static List<NamedOutput> Of(IEnumerable<ObjectSetting> settings, Scope scope) =>
    [
        .. from setting in settings
           let output = scope.Create(setting)?.Value as IOutput
           where output is not null
           select new NamedOutput(setting.Title, output),
    ];

    /// <summary>Outputs by name, with their default options.</summary>
    public static List<NamedOutput> Plain(IEnumerable<string> names, PluginCatalog catalog, Diagnostics diagnostics)
    {
        var reader = new SettingsReader(catalog, "", "", diagnostics);
        var keys = names.Select(name => reader.KeysOf(new JsonText(Location.CommandLine, name), Contract.Output, "an output")).OfType<Keys>();
        return Of(keys.Select(output => reader.Extension(output, Contract.Output)).OfType<ObjectSetting>(), new(new(), diagnostics));
    }
}
