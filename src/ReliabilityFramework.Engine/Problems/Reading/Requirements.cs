using NuGet.Versioning;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Engine.Problems.Reading;

/// <summary>Checks an entry of the section 'requires': a plugin's name, and the versions of it that the problem accepts.</summary>
internal static class Requirements
{
    private const string Forms = "text such as \"1.2\" for that version or a later one, \"[1.2.3]\" for that one alone, or \"[1.2, 2.0)\"";

    public static void Check(JsonMember member, PluginCatalog catalog, Diagnostics diagnostics)
    {
        var subject = $"the version of '{member.Key}'";
        if (member.Value.As<JsonText>(subject, Forms, diagnostics) is not { } text)
        {
            return;
        }

        var wanted = text.Value.Trim();
        if (!VersionRange.TryParse(wanted.StartsWith(">=", StringComparison.Ordinal) ? wanted[2..] : wanted, allowFloating: false, out var range))
        {
            diagnostics.Error(text.Location, $"{subject} must be {Forms}.");
            return;
        }

        var plugins = catalog.Named(member.Key);
        if (plugins.Count == 0)
        {
            var names = catalog.Plugins.Select(plugin => plugin.Name).ToList();
            var whole = names.Find(name => name.EndsWith($".{member.Key}", StringComparison.OrdinalIgnoreCase));
            var hint = (whole ?? Wording.Nearest(member.Key, names)) is { } nearest
                ? $"It is not installed. Did you mean '{nearest}'?"
                : $"It is not installed. Name its folder with {catalog.Names.PluginFolders}; {catalog.Names.Catalog} lists those that are there.";
            var reason = catalog.WhyNotLoaded(member.Key) is { } fault ? $"In {fault.Path}, the {fault.Reason}" : hint;
            diagnostics.Error(member.Location, $"this problem requires the plugin '{member.Key}'. {reason}");
        }

        foreach (var plugin in plugins.Where(plugin => !NuGetVersion.TryParse(plugin.Identity.Version, out var version) || !range.Satisfies(version)))
        {
            var found = plugin.Identity.Version is "" ? "states no version" : $"is version {plugin.Identity.Version}";
            diagnostics.Error(text.Location, $"this problem requires '{member.Key}' {range.PrettyPrint()}, but {plugin.Path} {found}. Install one that fits.");
        }
    }
}
