using System.Reflection;

namespace ReliabilityFramework.Engine;

/// <summary>Where an engine finds its extensions. Plugins run with the program's rights.</summary>
public sealed class EngineOptions
{
    /// <summary>The installed plugins: <c>plugins</c> beside the program, where the package ReliabilityFramework puts ours.</summary>
    public string Installation { get; set; } = Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>Further folders of plugins, each <c>FOLDER/NAME/NAME.dll</c>.</summary>
    public IList<string> PluginFolders { get; } = [];

    /// <summary>Assemblies of the program itself that hold extensions.</summary>
    public IList<Assembly> Assemblies { get; } = [];

    /// <summary>What messages call the options.</summary>
    public OptionNames Names { get; set; } = new();
}
