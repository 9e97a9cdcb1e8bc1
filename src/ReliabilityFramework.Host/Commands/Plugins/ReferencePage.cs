using System.Text.RegularExpressions;

namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>The reference of some extensions, as Markdown.</summary>
internal static partial class ReferencePage
{
    public static IEnumerable<string> Lines(List<(string Title, List<ExtensionDescription> Extensions)> groups)
    {
        List<string> lines =
        [
            "# Extension reference",
            "",
            "`relia plugins --markdown` writes this page from the extensions' attributes. Any number may be an expression.",
            "",
            .. groups.Select(group => $"- [{Heading(group.Title)}](#{Anchor(group.Title)})"),
        ];
        var described = new HashSet<string?> { null };
        foreach (var (title, extensions) in groups)
        {
            lines.AddRange(["", $"## {Heading(title)}"]);
            foreach (var first in extensions.Where(extension => described.Add(extension.CommonTo)))
            {
                lines.AddRange(["", $"Every {first.CommonTo} also takes these.", .. Inputs(first.CommonInputs)]);
            }

            lines.AddRange(extensions.SelectMany(Entry));
        }

        return lines;
    }

    private static IEnumerable<string> Entry(ExtensionDescription extension)
    {
        var role = extension.Type switch
        {
            var type when type.IsAssignableTo(typeof(IDamageModel)) => "A damage model, in",
            var type when type.IsAssignableTo(typeof(IExternalCode)) => "An external code, in",
            _ => "In",
        };
        return
        [
            "",
            $"### {Text(extension.Name)}",
            "",
            $"{Text(extension.Description)}{ExtensionWords.Takes(extension)} {role} {Text(extension.Plugin.Name)}.",
            .. Inputs(extension.Inputs),
            .. Table(["Output", "Meaning"], extension.Outputs.Select(output => new[] { output.Name, ExtensionWords.Meaning(output) })),
        ];
    }

    private static IEnumerable<string> Inputs(IEnumerable<InputDescription> inputs) => Table(
        ["Input", "Meaning", "Takes"], inputs.Select(input => new[] { string.Join('.', input.Path), input.Description, ExtensionWords.Rules(input) }));

    private static string Anchor(string title) => title.Replace(",", "", StringComparison.Ordinal).Replace(' ', '-').ToLowerInvariant();

    private static IEnumerable<string> Table(string[] headings, IEnumerable<string[]> rows) => rows.ToList() is [_, ..] some
        ? ["", Row(headings), "|" + string.Concat(headings.Select(_ => "---|")), .. some.Select(Row)]
        : [];

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Text))} |";

    private static string Heading(string title) => char.ToUpperInvariant(title[0]) + title[1..];

    /// <summary>A plugin's words stay words.</summary>
    private static string Text(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>|&#~$]")]
    private static partial Regex Markup();
}
