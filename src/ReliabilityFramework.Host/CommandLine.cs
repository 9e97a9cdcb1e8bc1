using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using ReliabilityFramework.Host.Commands;
using ReliabilityFramework.Host.Commands.Comparing;
using ReliabilityFramework.Host.Commands.Plugins;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host;

/// <summary>The commands and their flags.</summary>
internal sealed class CommandLine
{
    private readonly Argument<string> problem = new("PROBLEM") { Description = "A problem file, or a folder that holds problem.json" };
    private readonly Argument<string?> extension = new("NAME") { Description = "An extension or a plugin to describe", Arity = ArgumentArity.ZeroOrOne };
    private readonly Argument<string> stored = new("RESULT") { Description = "A result.json, or the folder that holds it" };
    private readonly Argument<string> other = new("OTHER") { Description = "Another, to hold against it" };
    private readonly Argument<string?> folder = new("FOLDER") { Description = "Where to write [default: here]", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> sample = new("--sample") { Description = $"Copy a sample: {string.Join(", ", NewCommand.Samples)}", HelpName = "NAME" };
    private readonly Option<string[]> formats =
        new("--format") { Description = "An output, such as markdown, csv or svg; may repeat [default: html]", HelpName = "NAME" };
    private readonly Option<string[]> set = new("--set") { Description = "Change a constant, or fix a variable; may repeat", HelpName = "NAME=VALUE" };
    private readonly Option<string[]> plugins =
        new("--plugins") { Description = "Add a folder of plugins, each DIR/NAME/NAME.dll; may repeat", HelpName = "DIR" };
    private readonly Option<string?> results = new("--out") { Description = "The results folder [default: results/ beside the problem]", HelpName = "DIR" };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON, and nothing else, on standard output" };
    private readonly Option<bool> markdown = new("--markdown") { Description = "Print a reference page with every input and output" };
    private readonly Option<string[]> analyses = new("--analysis") { Description = "Run only this analysis; may repeat", HelpName = "NAME" };
    private readonly Option<string?> solver = new("--solver") { Description = "Use this solver in place of the file's", HelpName = "NAME" };
    private readonly Option<bool> noCache = new("--no-cache") { Description = "Neither read nor write the store of external runs" };
    private readonly Option<bool> keepRuns = new("--keep-runs") { Description = "Keep the folders of external runs that succeed, too" };
    private readonly Option<long?> seed = WholeNumber("--seed", "Use this seed in place of the file's", 0, (1L << 53) - 1);
    private readonly Option<long?> threads = WholeNumber("--threads", "The number of cores to use [default: all]", 1, 4096);

    private readonly Option<string?> progress =
        new Option<string?>("--progress") { Description = "With json, each line of standard error is a JSON object" }.AcceptOnlyFromAmong("text", "json");

    private readonly Argument<string> data = new("DATA") { Description = "A CSV file or Excel workbook" };

    public static int Run(string[] args, Streams streams)
    {
        // Finding the commands that plugins add takes time, which one of ours can spare.
        var line = new CommandLine();
        var root = line.Root(streams);
        var isOurs = root.Subcommands.Any(command => command.Name == args.FirstOrDefault());
        var plugged = isOurs ? [] : line.AddPluginCommands(root, PluginFoldersIn(args), streams);
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
            {
                streams.Error.WriteLine(Streams.Printable($"relia: error: {error.Message}"));
            }

            streams.Error.WriteLine($"See 'relia {(parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ")}--help'.");
            return (int)ExitCode.BadInput;
        }

        // Ctrl-C belongs to the host's lifetime.
        var code = parsed.Invoke(new() { Output = streams.Out, Error = streams.Error, ProcessTerminationTimeout = null });
        if (parsed.Action is System.CommandLine.Help.HelpAction)
        {
            Examples.Print(parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name, plugged, streams.Out);
        }

        return code;
    }

    private static IEnumerable<string> PluginFoldersIn(string[] args)
    {
        var flag = new Option<string[]>("--plugins");
        var parsed = new RootCommand { flag }.Parse(args, new() { ResponseFileTokenReplacer = null });
        return (parsed.GetResult(flag)?.Tokens ?? []).Select(token => token.Value).Where(Directory.Exists);
    }

    private static Option<long?> WholeNumber(string name, string description, long least, long most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (long.TryParse(text, out var value) && value >= least && value <= most)
            {
                return value;
            }

            result.AddError($"{name} must be a whole number from {least} to {most}, not '{text}'.");
            return null;
        },
    };

    public RootCommand Root(Streams streams) => new("Tells how likely a structure is to fail.")
    {
        Verb<RunCommand>(Solving("run", "Solve the problem's analyses", noCache), streams),
        Verb<EvalCommand>(
            new("eval", "Evaluate every model once, at the variables' medians") { problem, results, json, set, plugins, noCache, keepRuns },
            streams),
        Verb<CheckCommand>(new("check", "Report every mistake, and echo the variables; runs no model") { problem, json, set, plugins }, streams),
        Verb<PluginsCommand>(new("plugins", "List what is installed, or one extension's inputs and outputs") { extension, markdown, plugins }, streams),
        Verb<ReportCommand>(new("report", "Render a stored result again, without solving") { stored, formats, results, plugins }, streams),
        Verb<CompareCommand>(new("compare", "Say what changed between two results, and whether the answers differ") { stored, other }, streams),
        Verb<NewCommand>(new("new", "Write a commented problem to start from, or a copy of a sample") { folder, sample }, streams),
        Verb<SchemaCommand>(new("schema", "Print the problem file's JSON Schema, with every installed extension") { plugins }, streams),
        new System.CommandLine.Command("runs", "Work with the store of external runs")
        {
            Verb<RunsCommand>(new("list", "Count the stored runs, and show why the latest failures failed") { problem, results }, streams),
            Verb<RunsCommand>(new("export", "Print every stored run as CSV") { problem, results }, streams),
            Verb<RunCommand>(Solving("retry", "Solve the analyses, and make the runs that have failed again"), streams),
            Verb<RunsCommand>(new("clear", "Remove every stored run, and the folders of earlier runs") { problem, results }, streams),
        },
    };

    /// <returns>Those that were added. One with the name of ours is not.</returns>
    public List<PluginCommand> AddPluginCommands(RootCommand root, IEnumerable<string> pluginFolders, Streams streams)
    {
        var plugged = Application.NewEngine(pluginFolders).Catalog.Commands().ExceptBy(root.Subcommands.Select(ours => ours.Name), one => one.Name).ToList();
        foreach (var one in plugged)
        {
            var flags = one.Command.Flags.Select(
                flag => new Option<string>($"--{flag.Name}") { Description = flag.Description, HelpName = flag.ValueName, Required = flag.IsRequired })
                .ToList();
            var command = new System.CommandLine.Command(one.Name, one.Description) { data };
            Array.ForEach<Option>([.. flags, results, json, plugins], command.Add);
            command.SetAction(parsed =>
            {
                var given = flags.Where(flag => parsed.GetResult(flag) is not null).ToDictionary(flag => flag.Name[2..], flag => parsed.GetValue(flag) ?? "");
                var arguments = ToArguments(parsed) with { Flags = given };
                return (int)Application.Run(arguments, streams, services => ActivatorUtilities.CreateInstance<DataCommand>(services, one.Command));
            });
            root.Add(command);
        }

        return plugged;
    }

    private System.CommandLine.Command Solving(string name, string description, params Option[] further)
    {
        var command = new System.CommandLine.Command(name, description) { problem, results, json, analyses, solver, seed, threads, set, plugins, keepRuns };
        Array.ForEach([progress, .. further], command.Add);
        return command;
    }

    private System.CommandLine.Command Verb<TCommand>(System.CommandLine.Command verb, Streams streams)
        where TCommand : ICommand
    {
        verb.SetAction(parsed => (int)Application.Run(ToArguments(parsed), streams, services => ActivatorUtilities.CreateInstance<TCommand>(services)));
        return verb;
    }

    private Arguments ToArguments(ParseResult parsed) => new()
    {
        Verb = parsed.CommandResult.Command.Name,
        Subject = parsed.CommandResult.Command.Arguments is [var argument, ..] ? parsed.GetValue<string?>(argument.Name) : null,
        Other = parsed.CommandResult.Command.Arguments is [_, var second] ? parsed.GetValue<string?>(second.Name) : null,
        HasJsonProgress = parsed.GetValue(progress) == "json",
        Sample = parsed.GetValue(sample),
        Formats = parsed.GetValue(formats) ?? [],
        Set = parsed.GetValue(set) ?? [],
        PluginFolders = parsed.GetValue(plugins) ?? [],
        ResultsFolder = parsed.GetValue(results),
        Json = parsed.GetValue(json),
        Markdown = parsed.GetValue(markdown),
        Analyses = parsed.GetValue(analyses) ?? [],
        Solver = parsed.GetValue(solver),
        Seed = parsed.GetValue(seed),
        Threads = (int)(parsed.GetValue(threads) ?? Environment.ProcessorCount),
        NoCache = parsed.GetValue(noCache),
        KeepRuns = parsed.GetValue(keepRuns),
    };
}
