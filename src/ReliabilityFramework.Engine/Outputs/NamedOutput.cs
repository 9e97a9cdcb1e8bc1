using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems.Compiling;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Outputs;

/// <summary>An output, with its title for messages.</summary>
internal sealed record NamedOutput(string Title, IOutput Output)
{
    public static List<NamedOutput> Of(IEnumerable<ObjectSetting> settings, Scope scope, Lifetime lifetime) =>
    [
        .. from setting in settings
           let output = scope.Create(setting)?.Within(lifetime).Value as IOutput
           where output is not null
           select new NamedOutput(setting.Title, output),
    ];

    /// <summary>Outputs by name, with their default options. They last as long as the resources.</summary>
    public static List<NamedOutput> Plain(IEnumerable<string> names, PluginCatalog catalog, StudyResources resources, Diagnostics diagnostics)
    {
        var reader = new SettingsReader(catalog, "", "", diagnostics);
        var keys = names.Select(name => reader.KeysOf(new JsonText(Location.Options, name), Contract.Output, "an output")).OfType<Keys>();
        var settings = keys.Select(output => reader.Extension(output, Contract.Output)).OfType<ObjectSetting>();
        return Of(settings, new(new(resources), diagnostics), new());
    }
}
