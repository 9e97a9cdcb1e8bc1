using System.CommandLine;
using ReliabilityFramework.Engine;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Catalog;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Host;
using ReliabilityFramework.Host.Commands.Plugins;

namespace ReliabilityFramework.Tests.Released;

/// <summary>All that users type, one fact to a line. Users' files and scripts depend on each line of interface.txt.</summary>
public sealed class InterfaceTests
{
    private static readonly string[] Approved = File.ReadAllLines(Places.Released("interface.txt"));

    [Fact]
    public void Nothing_that_was_released_is_gone_or_changed() => Assert.True(
        !Approved.Except(Facts()).Any(), $"This breaks users' files or scripts. Bring back:\n{string.Join('\n', Approved.Except(Facts()))}");

    [Fact]
    public void All_that_is_offered_is_on_record() => Assert.True(
        !Facts().Except(Approved).Any(), $"Add these to interface.txt, if they are to stay for good:\n{string.Join('\n', Facts().Except(Approved))}");

    private static IEnumerable<string> Facts() =>
    [
        .. Commands(Root(), "relia"),
        .. Enum.GetValues<ExitCode>().Select(code => $"exit code {(int)code}: {code}"),
        .. from section in new ProblemSchema(InProcess.Catalog).Build()["properties"]?.Children<Newtonsoft.Json.Linq.JProperty>() ?? []
           select $"problem: {section.Name}",
        .. Operations.FunctionNames.Select(name => $"function {name}"),
        .. Inputs("table", ExtensionSheet.Inputs(Declaration.Of(typeof(Table)))),
        .. Ours.DistinctBy(extension => extension.CommonTo).SelectMany(extension => Inputs($"every {extension.CommonTo}", extension.CommonInputs)),
        .. Ours.OrderBy(extension => extension.Name, StringComparer.Ordinal).SelectMany(Keys),
    ];

    private static IReadOnlyList<ExtensionDescription> Ours => InProcess.Engine.Catalog.Extensions();

    private static RootCommand Root()
    {
        var line = new CommandLine();
        var root = line.Root(new(TextWriter.Null, TextWriter.Null));
        line.AddPluginCommands(root, [], new(TextWriter.Null, TextWriter.Null));
        return root;
    }

    private static IEnumerable<string> Commands(System.CommandLine.Command command, string name) =>
    [
        string.Join(' ', command.Arguments.Select(argument => argument.Arity.MinimumNumberOfValues > 0 ? argument.Name : $"[{argument.Name}]").Prepend(name)),
        .. command.Options.Select(option => $"{name} {option.Name}{Value(option)}{(option.Required ? ", required" : "")}"),
        .. command.Subcommands.SelectMany(inner => Commands(inner, $"{name} {inner.Name}")),
    ];

    private static string Value(Option option) => option.HelpName is null ? "" : option.ValueType.IsArray ? " VALUE, may repeat" : " VALUE";

    private static IEnumerable<string> Keys(ExtensionDescription extension)
    {
        var name = $"{(extension.Contracts is [var role, ..] ? role.Noun : "")} {extension.Name}";
        return
        [
            $"{name}: in {extension.Plugin.Name}",
            .. Inputs(name, extension.Inputs),
            .. extension.Outputs.Select(output => $"{name}: output {output.Name}"),
        ];
    }

    /// <summary>Each choice has a line of its own, so that a new one changes none.</summary>
    private static IEnumerable<string> Inputs(string owner, IEnumerable<InputDescription> inputs) =>
        from input in inputs
        let key = $"{owner}: {string.Join('.', input.Path)}"
        from fact in input.Choices.Count > 0
            ? input.Choices.Select(choice => $"{key} may be {choice}").Prepend($"{key} (choice{(input.IsRequired ? "; required" : Default(input))})")
            : [$"{key} ({ExtensionWords.Rules(input)})"]
        select fact;

    private static string Default(InputDescription input) => input.Default is null ? "" : $"; default {input.Default}";
}
