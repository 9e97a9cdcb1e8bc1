using System.Globalization;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>The key under which a run is stored, and the one under which 1.0 would have stored it, if it could have made that run.</summary>
internal sealed record RunKey(string Current, string? Released = null)
{
    /// <summary>The hash of its model: all that the key holds, but the values of the expressions that name something.</summary>
    public string? Family { get; init; }

    /// <summary>Those values, and then the model's own random numbers.</summary>
    public IReadOnlyList<double> Numbers { get; init; } = [];
}

/// <summary>
/// The keys of one model's runs. A key hashes what the user wrote and what that gave: the extensions by their names, their inputs by their
/// keys in alphabetical order, and an external code's folder and commands. No C# name or order goes in, so a wrapper can be reshaped
/// without a run being repeated. What does go in is part of the store's format: a change makes every run new.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="inputs">The columns of its varying numbers, and then of its own random numbers.</param>
internal sealed class RunKeys(BoundObject model, double[][] inputs)
{
    private readonly Dictionary<Expression, int> columns = model.Varying.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    private readonly FileHashes files = model.Resources.Hashes;

    private string? ownFamily;

    private ObjectSetting Setting => model.Setting;

    /// <summary>The expressions whose values may differ between the runs of one model: those that are no plain numbers, each once.</summary>
    public static List<Expression> NamingIn(ObjectSetting setting) =>
    [
        .. setting.Inputs.OrderBy(input => input.Key.Key, StringComparer.OrdinalIgnoreCase).SelectMany(input => input.Value.Expressions)
            .Concat(setting.Common?.Given(nameof(DamageSettings.Time))?.Expressions ?? [])
            .Where(IsNaming)
            .DistinctBy(expression => expression.Text.Trim()),
    ];

    public static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>With its length in front, no part can pass for two.</summary>
    public static string Hash(IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part.Length}:{part}")))));

    /// <summary>The value of each expression that varies.</summary>
    public Dictionary<string, double> InputsAt(int row) => model.Varying.DistinctBy(input => input.Text.Trim())
        .ToDictionary(input => input.Text.Trim(), input => ValueOf(input, row));

    /// <summary>The key of a run of an external code, whose inputs have been written.</summary>
    public RunKey OfRun(int row, string? revision, ExternalRun run, IReadOnlyList<Command> commands)
    {
        // A revision vouches for the wrapper's own plugin, but not for a part from another that fills one of its contracts.
        var own = Setting.Extension?.Plugin;
        var others = revision is null ? own?.WithBases.Skip(1) ?? [] : [];
        var foreign = PluginsOfParts().Where(plugin => plugin != own && plugin.WithBases.Intersect(own?.WithBases ?? []).Any());
        var code = revision ?? BuildOf(Setting.Declaration.Type.Assembly);
        List<string> made = [.. FileHashes.Contents(run.Folder), .. commands.SelectMany(command => Describe(command, run))];
        List<string> wrapper = ["run", code, .. Builds(others.Union(foreign))];
        List<string> surroundings = [.. Surroundings()];
        var current = Hash([.. wrapper, .. Describe(Setting, ValuesAt(row), templatesAreWritten: true), .. made, .. surroundings]);
        var released = ReleasedKey.Describe(Setting, expression => ValueOf(expression, row), files);
        var programs = commands.SelectMany(command => FilesOf(command, run));
        return new(current, released is null || surroundings.Count > 0 ? null : Hash([code, .. released, .. made]))
        {
            Family = Hash([.. wrapper, OwnFamily(), .. programs, .. surroundings]),
            Numbers = NumbersAt(row),
        };
    }

    /// <summary>The key of a costly model's evaluation.</summary>
    /// <param name="row">The sample.</param>
    /// <param name="asked">The outputs that are computed only when they are needed.</param>
    public RunKey OfEvaluation(int row, IEnumerable<string> asked)
    {
        List<string> build = ["evaluation", .. Builds(PluginsOfParts().SelectMany(plugin => plugin.WithBases).Distinct())];
        var current = Hash(
        [
            .. build,
            .. WithTime(ValuesAt(row)),
            .. inputs.Skip(model.Varying.Count).Select(normals => Text(normals[row])),
            .. asked,
            .. Surroundings(),
        ]);
        return new(current) { Family = Hash([.. build, OwnFamily(), .. Surroundings()]), Numbers = NumbersAt(row) };
    }

    private static bool IsNaming(Expression expression) => expression.Terms.Any(term => term is ValueTerm or EventTerm);

    private double[] NumbersAt(int row) =>
        [.. NamingIn(Setting).Select(expression => ValueOf(expression, row)), .. inputs.Skip(model.Varying.Count).Select(normals => normals[row])];

    private Func<Expression, string> ValuesAt(int row) => expression => Text(ValueOf(expression, row));

    /// <summary>The settings, with each expression that names something as its text. The files are as they were at the first run.</summary>
    private string OwnFamily() =>
        ownFamily ??= Hash(WithTime(expression => IsNaming(expression) ? $"#{expression.Text.Trim()}" : Text(model.Constants[expression])));

    private IEnumerable<string> WithTime(Func<Expression, string> number) =>
    [
        .. Describe(Setting, number, templatesAreWritten: false),
        .. Setting.Common?.Given(nameof(DamageSettings.Time)) is { } time ? Describe(time, number, templatesAreWritten: false) : [],
    ];

    /// <summary>The model's 'version', and the content of what it 'dependsOn'; nothing if it has neither.</summary>
    private IEnumerable<string> Surroundings()
    {
        if (Setting.Common?.Given(nameof(ModelSettings.Version)) is FixedSetting { Value: string version })
        {
            yield return $"version {version}";
        }

        foreach (var path in Dependencies.Of(Setting, model.Resources.ProblemFolder))
        {
            foreach (var file in Dependencies.FilesUnder(path.Full))
            {
                yield return $"{Path.GetRelativePath(path.Full, file)} {files.Of(file)}";
            }
        }
    }

    private double ValueOf(Expression expression, int row) =>
        model.Constants.TryGetValue(expression, out var value) ? value : inputs[columns[expression]][row];

    /// <summary>After an edit, a resource may still hold a file's first content. The run is then that of neither, and has a key of its own.</summary>
    private string[] ContentOf(string path)
    {
        var now = files.Of(path);
        return model.Resources.FirstContentOf(path) is { } first && !first.Equals(now, StringComparison.OrdinalIgnoreCase) ? [first, now] : [now];
    }

    private IEnumerable<Plugin> PluginsOfParts() =>
        Setting.Parts.OfType<ObjectSetting>().Select(part => part.Extension?.Plugin).OfType<Plugin>().Distinct();

    private IEnumerable<string> Builds(IEnumerable<Plugin> plugins) =>
        plugins.Select(plugin => plugin.Assembly).OfType<Assembly>().Select(BuildOf).Order(StringComparer.Ordinal);

    private string BuildOf(Assembly assembly) =>
        model.Resources.GetOrCreate(
            $"build {assembly.Location} {assembly.ManifestModule.ModuleVersionId}", () => new Build(FileHashes.BuildOf(assembly))).Hashes;

    /// <summary>Numbers count by their values, and not by how they are written. So do templates, where the run's files and commands hold them.</summary>
    private string[] Describe(Setting given, Func<Expression, string> number, bool templatesAreWritten)
    {
        return given switch
        {
            NumberSetting one => [number(one.Expression)],
            FixedSetting { Value: FileInfo file } => ContentOf(file.FullName),
            FixedSetting { Value: Array column } => ["[", .. column.Cast<object>().Select(Text), "]"],
            FixedSetting { Value: Enum choice } => [JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()).Replace("-", "", StringComparison.Ordinal)],
            FixedSetting value => [Text(value.Value)],
            ListSetting list => ["[", .. list.Items.SelectMany(Inner), "]"],

            // The order of the user's own names stays, because a wrapper may read its outputs by position.
            MapSetting map => ["{", .. map.Items.SelectMany(item => Inner(item.Value).Prepend(item.Key)), "}"],
            ObjectSetting item => ["{", item.Extension?.Name.ToLowerInvariant() ?? "", .. Members(item), "}"],
            TemplateSetting { Template: var template } when !templatesAreWritten => [template.Text, .. Numbers(given)],
            FolderSetting { Folder: var folder } when !templatesAreWritten => [.. FileHashes.Contents(folder.Root), .. Numbers(given)],
            _ => ["#"],
        };

        IEnumerable<string> Inner(Setting inner) => Describe(inner, number, templatesAreWritten);

        IEnumerable<string> Numbers(Setting template) => template.Expressions.Select(number);

        IEnumerable<string> Members(ObjectSetting item) => item.Inputs
            .Select(input => (Key: input.Key.Key.ToLowerInvariant(), input.Value))
            .OrderBy(input => input.Key, StringComparer.Ordinal)
            .SelectMany(input => Inner(input.Value).Prepend(input.Key));
    }

    /// <summary>A command's program, and the other files outside the run's folder that it names, by their content.</summary>
    private IEnumerable<string> FilesOf(Command command, ExternalRun run) =>
        from word in command.Arguments.Prepend(command.Locate() ?? command.Program)
        let path = Path.IsPathRooted(word) ? word : word.Split('=', 2)[^1]
        where Path.IsPathRooted(path) && !path.Contains(run.Folder, StringComparison.Ordinal) && File.Exists(path)
        select files.Of(path);

    /// <summary>An argument that is the full path of a file, alone or after an =, counts with that file's content.</summary>
    private IEnumerable<string> Describe(Command command, ExternalRun run)
    {
        string[] words = [command.Locate() ?? command.Program, .. command.Arguments];
        var variables = command.Environment.OrderBy(variable => variable.Key, StringComparer.Ordinal);
        return [.. words.Select(Word), "environment", .. variables.Select(one => $"{one.Key}={one.Value}"), string.Join(' ', command.ExitCodes)];

        string Word(string word)
        {
            if (word.Contains(run.Folder, StringComparison.Ordinal))
            {
                return word.Replace(run.Folder, ".", StringComparison.Ordinal);
            }

            if (Path.IsPathRooted(word) && File.Exists(word))
            {
                return Path.GetFileName(word) + files.Of(word);
            }

            return word.Split('=', 2) is [_, var path] && Path.IsPathRooted(path) && File.Exists(path) ? word + files.Of(path) : word;
        }
    }

    private sealed record Build(string Hashes);
}
