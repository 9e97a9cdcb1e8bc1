using System.CommandLine;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Problems;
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
        .. Commands(new CommandLine().Root(new(TextWriter.Null, TextWriter.Null)), "relia"),
        .. Enum.GetValues<ExitCode>().Select(code => $"exit code {(int)code}: {code}"),
        .. from section in new ProblemSchema(InProcess.Catalog).Build()["properties"]?.Children<Newtonsoft.Json.Linq.JProperty>() ?? []
           select $"problem: {section.Name}",
        .. Operations.FunctionNames.Select(name => $"function {name}"),
        .. Inputs("table", Declaration.Of(typeof(Table))),
        .. InProcess.OurExtensions.Select(extension => Declaration.Of(extension.Type).Common).OfType<Declaration>().Distinct().SelectMany(Common),
        .. InProcess.OurExtensions.OrderBy(extension => extension.Name, StringComparer.Ordinal).SelectMany(Keys),
    ];

    private static IEnumerable<string> Commands(System.CommandLine.Command command, string name) =>
    [
        string.Join(' ', command.Arguments.Select(argument => argument.Arity.MinimumNumberOfValues > 0 ? argument.Name : $"[{argument.Name}]").Prepend(name)),
        .. command.Options.Select(option => $"{name} {option.Name}{Value(option)}{(option.Required ? ", required" : "")}"),
        .. command.Subcommands.SelectMany(inner => Commands(inner, $"{name} {inner.Name}")),
    ];

    private static string Value(Option option) => option.HelpName is null ? "" : option.ValueType.IsArray ? " VALUE, may repeat" : " VALUE";

    private static IEnumerable<string> Common(Declaration declaration) => Inputs($"every {ExtensionSheet.OwnerOf(declaration)}", declaration);

    private static IEnumerable<string> Keys(Extension extension)
    {
        var declaration = Declaration.Of(extension.Type);
        var name = $"{Contract.All.FirstOrDefault(contract => contract.IsMetBy(extension.Type))?.Noun} {extension.Name}";
        return [$"{name}: in {extension.Plugin.Name}", .. Inputs(name, declaration), .. declaration.Outputs.Select(output => $"{name}: output {output.Name}")];
    }

    /// <summary>Each choice has a line of its own, so that a new one changes none.</summary>
    private static IEnumerable<string> Inputs(string owner, Declaration declaration) =>
        from line in ExtensionSheet.Inputs(declaration)
        let key = $"{owner}: {string.Join('.', line.Path)}"
        let held = line.Type.Item ?? line.Type
        from fact in held.Kind == InputKind.Choice
            ? held.Choices.Select(choice => $"{key} may be {choice}").Prepend($"{key} (choice{(line.Input.IsRequired ? "; required" : Default(line))})")
            : [$"{key} ({line.Rules})"]
        select fact;

    private static string Default(InputLine line) => line.Default is null ? "" : $"; default {line.Default}";
}
