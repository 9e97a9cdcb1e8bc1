using System.Text.RegularExpressions;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Plugins;

namespace ReliabilityFramework.Host.Commands.Plugins;

/// <summary>The reference of some extensions, as Markdown.</summary>
internal static partial class ReferencePage
{
    public static IEnumerable<string> Lines(IReadOnlyList<Extension> extensions)
    {
        var sections = ExtensionSheet.ByContract(extensions).ToList();
        return
        [
            "# Extension reference",
            "",
            "`relia plugins --markdown` writes this page from the extensions' attributes. Any number may be an expression.",
            "",
            .. sections.Select(section => $"- [{Heading(section.Title)}](#{section.Title.Replace(' ', '-').ToLowerInvariant()})"),
            .. sections.SelectMany(section => Section(section.Title, section.Extensions)),
        ];
    }

    private static IEnumerable<string> Section(string title, List<Extension> extensions) =>
    [
        "",
        $"## {Heading(title)}",
        .. extensions.Select(extension => Declaration.Of(extension.Type).Common).OfType<Declaration>().Distinct().SelectMany(Shared),
        .. extensions.SelectMany(Entry),
    ];

    private static IEnumerable<string> Shared(Declaration common) => ["", $"Every {ExtensionSheet.OwnerOf(common)} also takes these.", .. Inputs(common)];

    private static IEnumerable<string> Entry(Extension extension)
    {
        var declaration = Declaration.Of(extension.Type);
        var role = extension.Type.IsAssignableTo(typeof(IDamageModel)) ? "A damage model, in"
            : extension.Type.IsAssignableTo(typeof(IExternalCode)) ? "An external code, in"
            : "In";
        return
        [
            "",
            $"### {Text(extension.Name)}",
            "",
            $"{Text(extension.Description)} {role} {Text(extension.Plugin.Name)}.",
            .. Inputs(declaration),
            .. Table(["Output", "Meaning"], ExtensionSheet.Outputs(declaration).Select(output => new[] { output.Name, output.Text })),
        ];
    }

    private static IEnumerable<string> Inputs(Declaration declaration) => Table(
        ["Input", "Meaning", "Takes"],
        ExtensionSheet.Inputs(declaration).Select(line => new[] { string.Join('.', line.Path), line.Input.Attribute.Description, line.Rules }));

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
