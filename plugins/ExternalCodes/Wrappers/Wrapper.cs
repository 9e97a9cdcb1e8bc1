using System.Text.RegularExpressions;
using ReliabilityFramework.ExternalCodes.Meshes;

namespace ReliabilityFramework.ExternalCodes.Wrappers;

/// <summary>What our wrappers share: the ways to put files into the run folder, and the environment of the commands.</summary>
internal abstract partial class Wrapper : IExternalCode, IValidatable
{
    private bool hasLookedAround;

    [Input("Each file or folder of the run folder, with the template or the tree of templates from which it is made")]
    public IReadOnlyDictionary<string, ITemplate> Templates { get; set; } = new Dictionary<string, ITemplate>();

    [Input("Files that are copied into the run folder as they are")]
    public IReadOnlyList<FileInfo> Files { get; set; } = [];

    [Input("Each file of the run folder that another wrapped code makes, with the output that keeps it")]
    public IReadOnlyDictionary<string, double> Receive { get; set; } = new Dictionary<string, double>();

    [Input("Moves the nodes of a deck in the run folder")]
    public MeshMapping? Mesh { get; set; }

    [Input("Environment variables for the commands")]
    public IReadOnlyDictionary<string, ITextTemplate> Environment { get; set; } = new Dictionary<string, ITextTemplate>();

    public abstract IReadOnlyList<string> OutputNames { get; }

    public string Revision => "1";

    /// <summary>The programs, as far as they are known before a run.</summary>
    protected abstract IEnumerable<string> Programs { get; }

    /// <summary>The files that the wrapper itself puts into the run folder.</summary>
    protected virtual IEnumerable<string> OwnFiles => [];

    private IEnumerable<string> Names => [.. OwnFiles, .. Templates.Keys, .. Receive.Keys, .. Files.Select(file => file.Name)];

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex VariableName { get; }

    public virtual void Validate(IMistakes mistakes)
    {
        if (OutputNames.Count == 0)
        {
            mistakes.Add("'outputs' is empty. Give each result a name, and the rule that finds it.", "Outputs");
        }

        RunPath.RequireInside(Templates.Keys, nameof(Templates), mistakes);
        RunPath.RequireInside(Receive.Keys, nameof(Receive), mistakes);
        if (Mesh is not null && !MayHold(RunPath.Plain(Mesh.File)))
        {
            mistakes.Add($"the mesh '{Mesh.File}' is not in the run folder, which has {string.Join(", ", Names)}. List it under 'files'.", nameof(Mesh));
        }

        foreach (var clash in Names.CountBy(RunPath.Plain).Where(name => name.Value > 1))
        {
            mistakes.Add($"two files of the run folder are named '{clash.Key}'. Rename or remove one.", nameof(Files));
        }

        foreach (var name in Environment.Keys.Where(name => !VariableName.IsMatch(name)))
        {
            mistakes.Add($"'{name}' cannot name an environment variable. Use letters, digits and '_'.", nameof(Environment));
        }

        if (!hasLookedAround)
        {
            hasLookedAround = true;
            WarnOfSurroundings(mistakes);
        }
    }

    public IReadOnlyList<Command> WriteInputs(ExternalRun run)
    {
        // A folder comes first, so that a single template may replace one of its files.
        WriteOwnFiles(run);
        foreach (var (name, template) in Templates.OrderBy(entry => RunPath.Plain(entry.Key).Length))
        {
            template.WriteTo(RunPath.Prepare(run, name));
        }

        var received = Receive.Select(entry => (Name: entry.Key, Source: new FileInfo(run.Kept.PathOf(entry.Value))));
        foreach (var (name, source) in Files.Select(file => (file.Name, file)).Concat(received))
        {
            source.CopyTo(RunPath.Prepare(run, name), overwrite: true).IsReadOnly = false;
        }

        Mesh?.Apply(run);
        InputFiles.MarkUntouched(run);
        return [.. Commands(run).Select(WithEnvironment)];
    }

    public abstract IReadOnlyList<double> ReadOutputs(ExternalRun run);

    public virtual IReadOnlyList<string> Logs(ExternalRun run) => [run.StandardOutput, run.StandardError];

    /// <summary>A program with a relative path is in the run folder if it was put there, and otherwise beside the problem.</summary>
    protected static Command CommandOf(IEnumerable<string> words, ExternalRun run)
    {
        List<string> all = [.. words];
        var copied = Path.GetFullPath(all[0], run.Folder);
        var program = Path.GetFileName(all[0]) == all[0] ? all[0] : File.Exists(copied) ? copied : Path.GetFullPath(all[0], run.ProblemFolder);
        return new(program, all[1..]);
    }

    protected static void RequirePrograms(IEnumerable<IReadOnlyList<ITextTemplate>> commands, string input, IMistakes mistakes)
    {
        if (!commands.Any() || commands.Any(command => command.Count == 0 || string.IsNullOrWhiteSpace(command[0].Source)))
        {
            mistakes.Add("a command must start with the program to run.", input);
        }
    }

    protected virtual bool MayHold(string file) =>
        Names.Select(RunPath.Plain).Any(name => name.Length == 0 || $"{file}/".StartsWith($"{name}/", StringComparison.Ordinal));

    protected virtual void WriteOwnFiles(ExternalRun run)
    {
    }

    /// <summary>The commands, once the run folder is complete.</summary>
    protected abstract IEnumerable<Command> Commands(ExternalRun run);

    private Command WithEnvironment(Command command)
    {
        var given = Environment.Select(variable => KeyValuePair.Create(variable.Key, variable.Value.Render()));
        return command with { Environment = given.UnionBy(command.Environment, variable => variable.Key).ToDictionary() };
    }

    private void WarnOfSurroundings(IMistakes mistakes)
    {
        var searched = Programs.Where(program => program.Length > 0 && Path.GetFileName(program) == program && !Environment.ContainsKey("PATH"));
        foreach (var program in searched.Distinct().Where(program => new Command(program, []).Locate() is null))
        {
            mistakes.Warn($"the program '{program}' is not on this machine's PATH.", "Command");
        }

        foreach (var file in Files)
        {
            if (InputFiles.FirstPlaceholder(file) is { } placeholder)
            {
                mistakes.Warn($"'{file.Name}' holds {placeholder}, but is copied as it is. To fill it in, list it under 'templates'.", nameof(Files));
            }
        }
    }
}
