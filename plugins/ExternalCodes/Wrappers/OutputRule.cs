using System.Text.RegularExpressions;

namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>Finds one number in what a program wrote.</summary>
internal sealed class OutputRule : IValidatable
{
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(30);

    private Regex? compiled;

    [Input("The file of the run folder to read; standard output if absent")]
    public string? File { get; set; }

    [Input("A regular expression whose group 1, in its first match, is the number")]
    public required string Regex { get; set; }

    private Regex Pattern => compiled ??= new(Regex, RegexOptions.Multiline | RegexOptions.CultureInvariant, LongestSearch);

    public void Validate(IMistakes mistakes)
    {
        if (File is not null && !RunPath.IsInside(File))
        {
            mistakes.Add($"'{File}' does not lie inside the run folder, so it could be left from another run. Use a relative path with no '..'.", nameof(File));
        }

        try
        {
            if (!Pattern.GetGroupNumbers().Contains(1))
            {
                mistakes.Add("this 'regex' has no group. Put round brackets around the part that is the number.", nameof(Regex));
            }
        }
        catch (RegexParseException exception)
        {
            mistakes.Add($"this is no regular expression. {exception.Message}", nameof(Regex));
        }
    }

    public double Read(string name, ExternalRun run)
    {
        var path = File is null ? run.StandardOutput : RunPath.Resolve(run, File);
        var source = File is null ? "the standard output" : $"'{File}'";
        if (!System.IO.File.Exists(path))
        {
            throw new InvalidDataException($"the program wrote no file {source}.");
        }

        if (CopiedFiles.IsUntouched(path))
        {
            throw new InvalidDataException($"the program did not write {source}: it is still the copy from 'files'.");
        }

        // With one kind of line ending, $ and \n match as the user expects.
        var text = System.IO.File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var found = Pattern.Match(text).Groups[1];
        if (!found.Success)
        {
            throw new InvalidDataException($"the regex of the output '{name}' matches nothing in {source}.");
        }

        return PrintedNumber.Parse(found.Value)
            ?? throw new InvalidDataException($"the output '{name}' is '{found.Value[..Math.Min(found.Length, 80)]}', which is no finite number.");
    }
}
