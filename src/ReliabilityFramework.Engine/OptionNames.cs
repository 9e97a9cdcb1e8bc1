namespace ReliabilityFramework.Engine;

/// <summary>
/// What the engine's messages call the things that a user can change or ask for. They are the library's own names, unless a program
/// with a command line or a window gives its own.
/// </summary>
public sealed record OptionNames
{
    /// <summary>How to change a constant.</summary>
    public string Set { get; init; } = "RunOptions.Set";

    /// <summary>How to choose analyses.</summary>
    public string Analyses { get; init; } = "RunOptions.Analyses";

    /// <summary>How to choose the results folder.</summary>
    public string ResultsFolder { get; init; } = "RunOptions.ResultsFolder";

    /// <summary>How to do without the run store.</summary>
    public string NoStore { get; init; } = "RunOptions.UseStore = false";

    /// <summary>How to make failed runs again.</summary>
    public string RetryFailed { get; init; } = "RunOptions.RetryFailed";

    /// <summary>How to add a folder of plugins.</summary>
    public string PluginFolders { get; init; } = "EngineOptions.PluginFolders";

    /// <summary>How to list what is installed.</summary>
    public string Catalog { get; init; } = "ReliabilityEngine.Catalog";

    /// <summary>How to evaluate the models once.</summary>
    public string Evaluate { get; init; } = "Study.Evaluate";
}
