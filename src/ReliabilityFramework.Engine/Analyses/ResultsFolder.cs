using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Engine.Analyses;

/// <summary>The folder that outputs write to. A file appears whole or not at all.</summary>
/// <param name="folder">The folder.</param>
/// <param name="terminal">Where text for the user goes.</param>
/// <param name="keepEarlier">Whether the run has no full answer, and so must not replace the files of one that had.</param>
internal sealed class ResultsFolder(string folder, TextWriter terminal, bool keepEarlier) : IOutputTarget
{
    private const string Incomplete = "incomplete";

    private readonly List<string> written = [];

    public TextWriter Terminal { get; } = terminal;

    public bool HasColour { get; init; }

    public IReadOnlyList<string> Written => written;

    /// <summary>Whether a file went to a folder of its own, to leave an earlier one whole.</summary>
    public bool KeptEarlier { get; private set; }

    /// <summary>Finds an unwritable folder before the solving starts, and not after.</summary>
    /// <returns>The reason, or null if the folder can be written.</returns>
    public static string? Probe(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return exception.Message;
        }
    }

    /// <summary>Gives a result to each output.</summary>
    /// <returns>Why any of them failed.</returns>
    public List<string> Write(IEnumerable<NamedOutput> outputs, StudyResult result)
    {
        var failures = new List<string>();
        foreach (var (title, output) in outputs)
        {
            try
            {
                output.Write(result, this);
            }
            catch (Exception exception)
            {
                // One output's failure must not cost the others.
                failures.Add($"the output {title} failed: {Wording.Reason(exception)}");
            }
        }

        return failures;
    }

    public void WriteFile(string name, ReadOnlySpan<byte> content)
    {
        var path = Path.Combine(folder, name);
        if (Path.IsPathRooted(name) || name.Split('/', '\\').Contains(".."))
        {
            throw new ArgumentException($"'{name}' lies outside the results folder.");
        }

        if (keepEarlier && File.Exists(path))
        {
            path = Path.Combine(folder, Incomplete, name);
            KeptEarlier = true;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? folder);
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var file = File.Create(temporary))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
            written.Add(path);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
