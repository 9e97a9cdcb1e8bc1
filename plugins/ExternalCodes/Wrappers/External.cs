namespace ReliabilityFramework.ExternalCodes.Wrappers;

[Extension("external", "Runs any program: fills in templates, starts a command, and reads numbers from what it wrote.")]
internal sealed class External : IExternalCode, IValidatable
{
    private bool hasLookedAround;

    [Input("Each file of the run folder, with the template from which it is made")]
    public IReadOnlyDictionary<string, ITemplate> Templates { get; set; } = new Dictionary<string, ITemplate>();

    [Input("Files that are copied into the run folder as they are")]
    public IReadOnlyList<FileInfo> Files { get; set; } = [];

    [Input("The program and its arguments, such as [\"ccx\", \"-i\", \"job\"]; no shell reads them")]
    public required IReadOnlyList<ITextTemplate> Command { get; set; }

    [Input("Each output's name, with the rule that finds it")]
    public required IReadOnlyDictionary<string, OutputRule> Outputs { get; set; }

    public IReadOnlyList<string> OutputNames => [.. Outputs.Keys];

    public void Validate(IMistakes mistakes)
    {
        if (Command.Count == 0 || string.IsNullOrWhiteSpace(Command[0].Source))
        {
            mistakes.Add("'command' must start with the program to run.", nameof(Command));
        }

        if (Outputs.Count == 0)
        {
            mistakes.Add("'outputs' is empty. Give each result a name and a 'regex' that finds it.", nameof(Outputs));
        }

        foreach (var name in Templates.Keys.Where(name => !RunPath.IsInside(name)))
        {
            mistakes.Add($"'{name}' does not lie inside the run folder. Use a relative path with no '..'.", nameof(Templates));
        }

        foreach (var clash in Templates.Keys.Concat(Files.Select(file => file.Name)).CountBy(RunPath.Plain).Where(name => name.Value > 1))
        {
            mistakes.Add($"two files of the run folder are named '{clash.Key}'. Rename or remove one.", nameof(Files));
        }

        if (!hasLookedAround)
        {
            hasLookedAround = true;
            WarnOfSurroundings(mistakes);
        }
    }

    public Command WriteInputs(ExternalRun run)
    {
        foreach (var file in Files)
        {
            CopiedFiles.Copy(file, run);
        }

        foreach (var (name, template) in Templates)
        {
            var path = RunPath.Resolve(run, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? run.Folder);
            template.WriteTo(path);
        }

        return new(Program(run), [.. Command.Skip(1).Select(argument => argument.Render())]);
    }

    public IReadOnlyList<double> ReadOutputs(ExternalRun run, int exitCode) => exitCode == 0
        ? [.. Outputs.Select(output => output.Value.Read(output.Key, run))]
        : throw new InvalidDataException($"'{Command[0].Source}' ended with exit code {exitCode}.");

    private void WarnOfSurroundings(IMistakes mistakes)
    {
        if (Command is [{ Source: [_, ..] program }, ..] && Path.GetFileName(program) == program && Programs.Find(program) is null)
        {
            mistakes.Warn($"the program '{program}' is not on this machine's PATH.", nameof(Command));
        }

        foreach (var file in Files)
        {
            if (CopiedFiles.FirstPlaceholder(file) is { } placeholder)
            {
                mistakes.Warn($"'{file.Name}' holds {placeholder}, but is copied as it is. To fill it in, list it under 'templates'.", nameof(Files));
            }
        }
    }

    /// <summary>A program with a relative path is in the run folder if it was put there, and otherwise beside the problem.</summary>
    private string Program(ExternalRun run)
    {
        var program = Command[0].Render();
        if (Path.GetFileName(program) == program)
        {
            return program;
        }

        var copied = Path.GetFullPath(program, run.Folder);
        return File.Exists(copied) ? copied : Path.GetFullPath(program, run.ProblemFolder);
    }
}
