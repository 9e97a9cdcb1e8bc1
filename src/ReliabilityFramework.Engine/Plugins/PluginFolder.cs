namespace ReliabilityFramework.Engine.Plugins;

/// <summary>A folder of plugins, each FOLDER/NAME/NAME.dll.</summary>
internal static class PluginFolder
{
    /// <summary>Its plugins, of which none is loaded yet. What is no plugin goes to the faults.</summary>
    public static List<Plugin> Inspect(string folder, List<PluginFault> faults)
    {
        var found = new List<Plugin>();
        try
        {
            foreach (var stray in Directory.EnumerateFiles(folder, "*.dll").Order(StringComparer.Ordinal))
            {
                faults.Add(PluginFault.NotLoaded(stray, "a plugin needs a folder of its own, as FOLDER/NAME/NAME.dll. Name the folder above it."));
            }

            foreach (var child in Directory.EnumerateDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal))
            {
                var path = Path.Combine(child, Path.GetFileName(child) + ".dll");
                try
                {
                    found.Add(PluginMetadata.Inspect(path));
                }
                catch (PluginException exception)
                {
                    faults.Add(PluginFault.NotLoaded(path, exception.Message));
                }
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            faults.Add(new(folder, $"this folder of plugins cannot be read: {exception.Message}"));
        }

        return found;
    }
}
