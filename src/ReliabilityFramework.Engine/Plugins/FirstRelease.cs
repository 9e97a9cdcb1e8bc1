using Newtonsoft.Json.Linq;

namespace ReliabilityFramework.Engine.Plugins;

/// <summary>The name of a class in release 1.0, and the keys of its inputs in the order of its properties then.</summary>
internal sealed record ReleasedClass(string Name, IReadOnlyList<string> Keys);

/// <summary>What the engine must know of the stock plugins of 1.0. It comes with them, because the engine names no plugin.</summary>
internal sealed class FirstRelease(string installation)
{
    public const string FileName = "release-1.0.json";

    private readonly Lazy<JObject?> record = new(() => Read(Path.Combine(installation, FileName)));

    /// <summary>Whether 1.0 had a stock extension of this name. Without the record, every one counts as released.</summary>
    public bool Had(Contract contract, string name) =>
        record.Value is null || record.Value["extensions"]?[contract.Noun]?.Any(released => (string?)released == name) == true;

    /// <param name="path">An extension's name, followed by the keys that lead to an object within it, as in <c>code.mesh</c>.</param>
    public ReleasedClass? ClassAt(string path) =>
        ((string?)record.Value?["runKeys"]?[path])?.Split(' ') is [var name, .. var keys] ? new(name, keys) : null;

    private static JObject? Read(string path)
    {
        try
        {
            return JObject.Parse(File.ReadAllText(path));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or Newtonsoft.Json.JsonException)
        {
            return null;
        }
    }
}
