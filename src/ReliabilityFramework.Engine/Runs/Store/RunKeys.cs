using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ReliabilityFramework.Engine.Binding;

namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>
/// The keys of one model's runs. A key hashes the run's folder, its commands with their programs, the wrapper's revision, and the
/// wrapper's inputs, which hold the rules for its outputs. What goes in is part of the store's format: a change makes every run new.
/// </summary>
internal sealed class RunKeys(ObjectSetting setting, Instance instance)
{
    /// <summary>The hashes of programs and of other files outside the run folder, while their size and date stay.</summary>
    private readonly Dictionary<(string Path, long Length, DateTime Written), string> outside = [];

    private string? build;

    public string Of(ExternalRun run, IReadOnlyList<Command> commands)
    {
        var numbers = instance.Feeds.Where(feed => feed.Input is not null && feed.Owner is not (RunSettings or IJobRunner));
        string[] parts =
        [
            ((IExternalCode)instance.Value).Revision ?? (build ??= BuildOf(instance.Value.GetType())),
            .. Describe(setting),
            .. numbers.Select(feed => Text(instance.ValueOf(feed))),
            .. Contents(run.Folder),
            .. commands.SelectMany(command => Describe(command, run)),
        ];

        // With its length in front, no part can pass for two.
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part.Length}:{part}")))));
    }

    private static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>The wrapper's own code, and every library beside it, of which any may read its results.</summary>
    private static string BuildOf(Type wrapper)
    {
        var folder = Path.GetDirectoryName(wrapper.Assembly.Location) is [_, ..] own ? own : AppContext.BaseDirectory;
        var runtimes = Path.Combine(folder, "runtimes");
        var files = Directory.GetFiles(folder).Concat(Directory.Exists(runtimes) ? Directory.GetFiles(runtimes, "*", SearchOption.AllDirectories) : []);
        var libraries = files.Where(file => Path.GetFileName(file).Split('.').Skip(1).Intersect(["dll", "so", "dylib"]).Any()).Order(StringComparer.Ordinal);
        return string.Join(' ', libraries.Select(Hash).Prepend(wrapper.Module.ModuleVersionId.ToString()));
    }

    private static IEnumerable<string> Contents(string folder) =>
        from path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        from part in new[] { Path.GetRelativePath(folder, path), Hash(path) }
        select part;

    /// <summary>Numbers and templates count by what they give, and not by how they are written.</summary>
    private IEnumerable<string> Describe(Setting given) => given switch
    {
        FixedSetting { Value: FileInfo file } => [Outside(file.FullName)],
        FixedSetting { Value: IEnumerable<double> column } => column.Select(value => Text(value)),
        FixedSetting value => [Text(value.Value)],
        ListSetting list => ["[", .. list.Items.SelectMany(Describe), "]"],
        MapSetting map => ["{", .. map.Items.SelectMany(item => Describe(item.Value).Prepend(item.Key)), "}"],
        ObjectSetting item => [item.Declaration.Type.Name, .. item.Inputs.SelectMany(input => Describe(input.Value).Prepend(input.Key.Key)), "}"],
        _ => ["#"],
    };

    /// <summary>An argument that is the full path of a file, alone or after an =, counts with that file's content.</summary>
    private IEnumerable<string> Describe(Command command, ExternalRun run)
    {
        string[] words = [command.Locate() ?? command.Program, .. command.Arguments];
        var variables = command.Environment.OrderBy(variable => variable.Key, StringComparer.Ordinal).Select(variable => $"{variable.Key}={variable.Value}");
        return
        [
            .. words.Select(word => word.Contains(run.Folder, StringComparison.Ordinal) ? word.Replace(run.Folder, ".", StringComparison.Ordinal)
                : Path.IsPathRooted(word) && File.Exists(word) ? Path.GetFileName(word) + Outside(word)
                : word.Split('=', 2) is [_, var path] && Path.IsPathRooted(path) && File.Exists(path) ? word + Outside(path)
                : word),
            "environment",
            .. variables,
            string.Join(' ', command.ExitCodes),
        ];
    }

    private string Outside(string path)
    {
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path);
        var state = (path, file.Length, file.LastWriteTimeUtc);
        try
        {
            // A device has no length, and may never end.
            return outside.TryGetValue(state, out var known) ? known : outside[state] = file.Length == 0 ? "" : Hash(path);
        }
        catch (UnauthorizedAccessException)
        {
            // A licensed program may be run but not read.
            return $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
        }
    }
}
