using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Outputs;

/// <summary>The folder that outputs write to. A file appears whole or not at all.</summary>
/// <param name="folder">The folder.</param>
/// <param name="terminal">Where text for the user goes, if anywhere.</param>
/// <param name="keepEarlier">Whether the run has no full answer, and so must not replace the files of one that had.</param>
internal sealed class ResultsFolder(string folder, OutputTerminal? terminal, bool keepEarlier) : IOutputTarget
{
    private const string Incomplete = "incomplete";

    private readonly List<string> written = [];

    /// <summary>Whether a file went to a folder of its own, to leave an earlier one whole.</summary>
    private bool keptEarlier;

    public TextWriter Terminal => terminal?.Writer ?? TextWriter.Null;

    public bool HasColour => terminal?.HasColour == true;

    /// <summary>Finds an unwritable folder before the solving starts, and not after.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="option">What chooses another.</param>
    /// <exception cref="ProblemException">It cannot be written.</exception>
    public static void Probe(string folder, string option)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var message = $"cannot write to the results folder '{folder}': {exception.Message} Choose another with {option}.";
            throw new ProblemException([new(Location.Options, Severity.Error, message)]);
        }
    }

    /// <summary>Gives a result to each output.</summary>
    public WrittenFiles Write(IEnumerable<NamedOutput> outputs, StudyResult result)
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

        return new([.. written.Distinct()], failures, keptEarlier);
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
            keptEarlier = true;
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
