using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host.Commands;

/// <summary>Writes the starter problem or a sample, which are embedded in the program. It replaces no file.</summary>
internal sealed class NewCommand(Arguments arguments, Streams streams, ILogger<NewCommand> logger) : ICommand
{
    public static IEnumerable<string> Samples => SampleFiles.Select(file => file.Sample).Distinct().Order(StringComparer.Ordinal);

    private static IEnumerable<(string Sample, string Path, string Resource)> SampleFiles =>
        from resource in typeof(NewCommand).Assembly.GetManifestResourceNames()
        let parts = resource.Replace('\\', '/').Split('/', 3)
        where parts is ["samples", _, _]
        select (parts[1], parts[2], resource);

    public ExitCode Execute(CancellationToken interrupted)
    {
        var folder = arguments.Subject ?? arguments.Sample ?? ".";
        var files = arguments.Sample is not { } name
            ? [(Sample: "", Path: "problem.json", Resource: "starter.json")]
            : SampleFiles.Where(file => file.Sample.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var taken = files.Select(file => Path.Combine(folder, file.Path)).FirstOrDefault(Path.Exists);
        var mistake = (files, taken) switch
        {
            ([], _) => $"there is no sample '{arguments.Sample}'. {Wording.Suggestion(arguments.Sample ?? "", Samples, "samples")}",
            (_, not null) => $"'{taken}' exists already, so nothing was written. Name another folder.",
            _ => TryWrite(files, folder),
        };
        if (mistake is not null)
        {
            logger.Error($"relia: error: {mistake}");
            return ExitCode.BadInput;
        }

        var next = arguments.Sample is null ? $"Edit it, or try: relia run {folder}" : "Its README.md says how to run it.";
        streams.Out.WriteLine(Streams.Printable($"Wrote {(arguments.Sample is null ? Path.Combine(folder, "problem.json") : folder)}. {next}"));
        return ExitCode.Success;
    }

    /// <returns>Why the files cannot be written, or null.</returns>
    private static string? TryWrite(List<(string Sample, string Path, string Resource)> files, string folder)
    {
        try
        {
            foreach (var (sample, path, resource) in files)
            {
                using var content = new MemoryStream();
                typeof(NewCommand).Assembly.GetManifestResourceStream(resource)?.CopyTo(content);
                var target = Path.Combine(folder, path);
                Directory.CreateDirectory(Path.GetDirectoryName(target) ?? folder);
                File.WriteAllBytes(target, path == "README.md" ? OnItsOwn(content.ToArray(), sample) : content.ToArray());
            }

            return null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return $"cannot write to the folder '{folder}': {exception.Message}";
        }
    }

    /// <summary>A sample's README for use inside a copy: its commands start there, and its links to the manual become names.</summary>
    private static byte[] OnItsOwn(byte[] readme, string sample)
    {
        var text = Encoding.UTF8.GetString(readme)
            .Replace($"cd samples/{sample}\n", "", StringComparison.Ordinal)
            .Replace($"samples/{sample}", ".", StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(Regex.Replace(text, @"\[([^\]]*)\]\((?:\.\./)+([^)]*)\)", "$1 (`$2` in the manual)"));
    }
}
