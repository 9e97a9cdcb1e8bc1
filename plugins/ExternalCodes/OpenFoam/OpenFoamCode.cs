using ReliabilityFramework.ExternalCodes.Reading;
using ReliabilityFramework.ExternalCodes.Wrappers;

namespace ReliabilityFramework.ExternalCodes.OpenFoam;

/// <summary>What shows that a run has its answer.</summary>
internal enum Convergence
{
    /// <summary>The solver says that the solution converged.</summary>
    Residuals,

    /// <summary>Each output has stopped changing.</summary>
    Settled,

    /// <summary>A transient run has come to its end.</summary>
    EndTime,
}

/// <summary>A run that has not converged also exits with 0 and prints End, so convergence is demanded apart from that.</summary>
[Extension("openfoam", "Runs an OpenFOAM case, checks that it converged, and reads probes, forces and the tables of other function objects.")]
internal sealed class OpenFoamCode : Wrapper
{
    private const string Home = "WM_PROJECT_DIR";

    /// <summary>Debian's package needs only this as its home, and its etc/bashrc does not work.</summary>
    private const string DebianHome = "/usr/share/openfoam";

    [Input("The case folder; any of its text files may hold placeholders")]
    public required ITemplate Case { get; set; }

    [Input("The commands, in order; if absent, blockMesh if the case has a dictionary for it, and then its application", Name = "commands")]
    public IReadOnlyList<IReadOnlyList<ITextTemplate>>? Sequence { get; set; }

    [Input("What shows that a run has its answer")]
    public Convergence Convergence { get; set; }

    [Input("For \"settled\": the relative change allowed over the last tenth of each output's rows", Above = 0, Below = 1)]
    public double Tolerance { get; set; } = 1e-5;

    [Input("Each output's name, with the place in a function object's table where it stands")]
    public required IReadOnlyDictionary<string, TableRule> Outputs { get; set; }

    public override IReadOnlyList<string> OutputNames => [.. Outputs.Keys];

    protected override IEnumerable<string> Programs => Sequence?.SelectMany(command => command.Take(1)).Select(word => word.Source) ?? ["blockMesh"];

    /// <summary>The case may hold any file.</summary>
    protected override bool MayHold(string file) => true;

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Sequence is not null)
        {
            RequirePrograms(Sequence, nameof(Sequence), mistakes);
        }
    }

    public override IReadOnlyList<double> ReadOutputs(ExternalRun run)
    {
        var log = Written.Log(run);
        if (LogSearch.First("FOAM FATAL", log) is { } fatal)
        {
            throw new InvalidDataException($"OpenFOAM says: {fatal.Line}");
        }

        // Only what follows the last time step counts.
        string? lastTime = null;
        var hasEnded = false;
        var hasConverged = false;
        foreach (var (match, _) in LogSearch.Matches("^Time = ([-+.0-9eE]+)|^(End)$|(solution converged|PIMPLE: converged in)", log))
        {
            var isStep = match.Groups[1].Success;
            lastTime = isStep ? match.Groups[1].Value : lastTime;
            hasEnded = !isStep && (hasEnded || match.Groups[2].Success);
            hasConverged = !isStep && (hasConverged || match.Groups[3].Success);
        }

        if (lastTime is null || !hasEnded)
        {
            throw new InvalidDataException("the log does not show a solver that ran to its End.");
        }

        var end = Written.Number(lastTime, "the last time");
        if (Convergence == Convergence.Residuals && !hasConverged)
        {
            throw new InvalidDataException($"the solution had not converged at {end}. Raise endTime, set residualControl, or choose another 'convergence'.");
        }

        return [.. Outputs.Select(output => output.Value.Read(output.Key, run, end, Convergence == Convergence.Settled ? Tolerance : null))];
    }

    protected override void WriteOwnFiles(ExternalRun run)
    {
        Case.WriteTo(run.Folder);

        // The tables of an earlier run in the case would stand beside the new ones.
        if (new DirectoryInfo(RunPath.Resolve(run, TableRule.Folder)) is { Exists: true } stale)
        {
            stale.Delete(recursive: true);
        }
    }

    protected override IEnumerable<Command> Commands(ExternalRun run)
    {
        var needsHome = System.Environment.GetEnvironmentVariable(Home) is null && Directory.Exists(DebianHome);
        Dictionary<string, string> variables = needsHome ? new() { [Home] = DebianHome } : [];

        // OpenFOAM refuses a folder with a blank or a quote in its path, and takes this other name for it.
        if (OperatingSystem.IsLinux() && run.Folder.Any(letter => char.IsWhiteSpace(letter) || letter is '"' or '\''))
        {
            variables["PWD"] = "/proc/self/cwd";
        }

        var commands = Sequence?.Select(words => words.Select(word => word.Render())) ?? UsualPrograms(run).Select(program => new[] { program });
        return commands.Select(words => CommandOf(words, run) with { Environment = variables });
    }

    private static string[] UsualPrograms(ExternalRun run)
    {
        var control = RunPath.Resolve(run, "system/controlDict");
        var application = Patterns.Of(@"^\s*application\s+(\w+)\s*;").Match(File.Exists(control) ? File.ReadAllText(control) : "");
        if (!application.Success)
        {
            throw new InvalidDataException("the case has no system/controlDict that names an application. Mend it, or give 'commands'.");
        }

        var solver = application.Groups[1].Value;
        return File.Exists(RunPath.Resolve(run, "system/blockMeshDict")) ? ["blockMesh", solver] : [solver];
    }
}
