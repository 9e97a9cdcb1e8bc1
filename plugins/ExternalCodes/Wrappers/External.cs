using ReliabilityFramework.ExternalCodes.Reading;

namespace ReliabilityFramework.ExternalCodes.Wrappers;

[Extension("external", "Runs any program: fills in templates, starts commands, and reads numbers from what they wrote.")]
internal sealed class External : Wrapper
{
    [Input("The program and its arguments, such as [\"ccx\", \"-i\", \"job\"]; no shell reads them")]
    public IReadOnlyList<ITextTemplate>? Command { get; set; }

    [Input("In place of 'command': several, run in order", Name = "commands")]
    public IReadOnlyList<IReadOnlyList<ITextTemplate>>? Sequence { get; set; }

    [Input("The exit codes that mean success; only 0 if absent")]
    public IReadOnlyList<int> ExitCodes { get; set; } = [0];

    [Input("A regular expression that the log must match")]
    public string? Success { get; set; }

    [Input("A regular expression that the log must not match")]
    public string? Failure { get; set; }

    [Input("The file in which 'success' and 'failure' are sought, in place of standard output and error; other patterns see all three")]
    public string? Log { get; set; }

    [Input("Each output's name, with the rule that finds it")]
    public required IReadOnlyDictionary<string, OutputRule> Outputs { get; set; }

    public override IReadOnlyList<string> OutputNames => [.. Outputs.Keys];

    protected override IEnumerable<string> Programs => All.SelectMany(command => command.Take(1)).Select(program => program.Source);

    private IReadOnlyList<IReadOnlyList<ITextTemplate>> All => Sequence ?? (Command is null ? [] : [Command]);

    public override void Validate(IMistakes mistakes)
    {
        if ((Command is null) == (Sequence is null))
        {
            mistakes.Add("this model needs either 'command', such as [\"ccx\", \"-i\", \"job\"], or a list of them as 'commands'.");
        }
        else
        {
            RequirePrograms(All, Command is null ? nameof(Sequence) : nameof(Command), mistakes);
        }

        RunPath.RequireInside(Log is null ? [] : [Log], nameof(Log), mistakes);
        Patterns.Check(Success, nameof(Success), mistakes);
        Patterns.Check(Failure, nameof(Failure), mistakes);
        base.Validate(mistakes);
    }

    public override IReadOnlyList<double> ReadOutputs(ExternalRun run)
    {
        string[] log = (Success ?? Failure) is null ? [] : Log is null ? Written.Log(run) : [Written.Path(run, Log)];
        if (Failure is not null && LogSearch.First(Failure, log) is { } match)
        {
            throw new InvalidDataException($"the log matches 'failure': {match.Line}");
        }

        return Success is null || LogSearch.First(Success, log) is not null
            ? [.. Outputs.Select(output => output.Value.Read(output.Key, run))]
            : throw new InvalidDataException($"the log does not match 'success', which is {Success}.");
    }

    public override IReadOnlyList<string> Logs(ExternalRun run) =>
        Log is not null && RunPath.Resolve(run, Log) is var own && !InputFiles.IsUntouched(own) ? [own, .. base.Logs(run)] : base.Logs(run);

    protected override IEnumerable<Command> Commands(ExternalRun run) =>
        All.Select(words => CommandOf(words.Select(word => word.Render()), run) with { ExitCodes = ExitCodes });
}
