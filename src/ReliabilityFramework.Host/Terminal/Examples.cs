namespace ReliabilityFramework.Host.Terminal;

/// <summary>What each command's help ends with.</summary>
internal static class Examples
{
    private static readonly (string Commands, string Line, string Meaning)[] All =
    [
        ("", "new study", "Start a problem in the folder 'study'"),
        ("", "run study", "Solve it, and write study/results/report.html"),
        ("", "run --help", "One command's flags and examples"),
        ("run", "run study", "Solve study/problem.json"),
        ("run", "run study --set service=2e5 --analysis risk", "One analysis, with another constant"),
        ("run", "run study --solver monte-carlo --json", "Check by another method, for a script"),
        ("run", "run tree.xml", "Solve an Open-PSA fault tree"),
        ("eval", "eval study", "Every value at the medians"),
        ("eval", "eval study --set load=9000 --keep-runs", "At another load, keeping the FE run's folder"),
        ("check", "check study", "Mistakes, unused names and the variables' ranges"),
        ("check", "check study --json", "The mistakes with their places, for an editor"),
        ("plugins", "plugins", "All that is installed"),
        ("plugins", "plugins crack-growth", "One model's inputs and outputs"),
        ("plugins", "plugins Acme --markdown --plugins mine", "A reference page for a plugin of yours"),
        ("report", "report study/results/result.json", "Write report.html again"),
        ("report", "report study/results --format markdown --format csv", "Other formats"),
        ("compare", "compare before/result.json study/results", "What changed, and whether it matters"),
        ("new", "new study", "A commented problem"),
        ("new", "new joint --sample lap-joint", "A copy of a sample"),
        ("schema", "schema > schema.json", "For \"$schema\": \"schema.json\" in a problem"),
        ("runs list", "runs list study", "What is stored, and why runs failed"),
        ("runs export", "runs export study > runs.csv", "Every run's inputs and outputs"),
        ("runs retry", "runs retry study", "Solve, making the failed runs again"),
        ("runs clear", "runs clear study", "Forget all runs"),
    ];

    /// <param name="command">The command's name; empty for the program itself.</param>
    /// <param name="plugged">The commands that plugins add, which bring their own.</param>
    /// <param name="writer">Where to print.</param>
    public static void Print(string command, IEnumerable<PluginCommand> plugged, TextWriter writer)
    {
        var ofPlugins = from one in plugged
                        from example in one.Command.Examples
                        select (Commands: one.Name, Line: $"{one.Name} {example.Arguments}", example.Meaning);
        var examples = All.Concat(ofPlugins).Where(example => example.Commands.Split(' ').Contains(command)).ToList();
        writer.WriteLine("Examples:");
        foreach (var (_, line, meaning) in examples)
        {
            writer.WriteLine($"  relia {line.PadRight(examples.Max(example => example.Line.Length))}  # {meaning}");
        }
    }
}
