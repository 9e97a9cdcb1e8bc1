using Newtonsoft.Json.Linq;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The extensions that a problem gets where it names none. They come with the installed plugins, because the engine names no plugin.</summary>
internal sealed record Defaults
{
    public const string FileName = "defaults.json";

    public string Solver { get; init; } = "";

    public string Runner { get; init; } = "";

    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>The outputs that are made again from a stored result.</summary>
    public IReadOnlyList<string> Reports { get; init; } = [];

    /// <summary>For each ending of a file name, such as xml, the event type that reads such a file in place of a problem.</summary>
    public Dictionary<string, string> Importers { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="PluginException">The file cannot be read.</exception>
    public static Defaults Read(string path)
    {
        try
        {
            // The serialiser would take longer to start than a small problem takes to solve.
            var file = JObject.Parse(File.ReadAllText(path));
            var importers = file["importers"]?.Children<JProperty>() ?? [];
            return new()
            {
                Solver = Text(file["solver"]),
                Runner = Text(file["runner"]),
                Outputs = Texts(file["outputs"]),
                Reports = Texts(file["reports"]),
                Importers = importers.ToDictionary(ending => ending.Name, ending => Text(ending.Value), StringComparer.OrdinalIgnoreCase),
            };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException or Newtonsoft.Json.JsonException)
        {
            throw new PluginException($"the defaults cannot be read, so a problem must name each solver, runner and output: {exception.Message}");
        }
    }

    private static string Text(JToken? token) => (string?)token ?? "";

    private static List<string> Texts(JToken? token) => [.. (token?.Children() ?? []).Select(Text)];
}
