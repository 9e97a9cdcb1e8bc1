using System.Text.RegularExpressions;

namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>A fenced block of a Markdown page. <c>File</c> is the name that the text before it says to save it as.</summary>
internal sealed record CodeBlock(string Language, string Text, string? File);

/// <summary>A page of the manual, by its path in the repository.</summary>
internal sealed partial class Page(string path)
{
    public static IEnumerable<string> All =>
        from file in Directory.EnumerateFiles(Places.Repository, "*.md", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Places.Repository, file).Replace('\\', '/')
        where !path.Split('/').Intersect(["bin", "obj", "results", "publish"]).Any()
        orderby path
        select path;

    public string Text { get; } = File.ReadAllText(Path.Combine(Places.Repository, path));

    public IEnumerable<CodeBlock> Blocks =>
        from match in Fence().Matches(Text)
        select new CodeBlock(match.Groups["language"].Value, match.Groups["text"].Value, match.Groups["file"] is { Success: true } file ? file.Value : null);

    public string Prose => Fence().Replace(Text, "");

    /// <summary>Does what a tutorial says: saves its files, runs its commands, and finds each line that it says they print.</summary>
    public void Follow(Scratch scratch)
    {
        var (folder, printed) = (".", "");
        foreach (var block in Blocks)
        {
            if (block.File is { } name)
            {
                scratch.Write(Path.Combine(folder, name), block.Text);
            }
            else if (block.Language == "sh")
            {
                var exit = scratch.Shell($"cd \"{folder}\"\n{block.Text}\npwd > \"{scratch["folder"]}\"");
                Assert.True(exit.Code == 0, $"{block.Text}{exit.Out}");
                (folder, printed) = (File.ReadAllText(scratch["folder"]).Trim(), exit.Out);
            }
            else
            {
                Assert.All(block.Text.Trim().Split('\n'), line => Assert.True(printed.Contains(line, StringComparison.Ordinal), printed));
            }
        }
    }

    [GeneratedRegex(@"(?:Save this as `(?<file>[^`]+)`:\n\n)?^ *```(?<language>\w*)\n(?<text>.*?)^ *```$", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();
}
