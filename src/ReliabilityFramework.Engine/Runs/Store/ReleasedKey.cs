using ReliabilityFramework.Engine.Binding;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>
/// A wrapper's inputs as the keys of release 1.0 held them: with the names of its classes, and in the order of their properties. For our
/// own wrappers those come from the record of that release. For a customer's they come from the classes as they are now. Never change it.
/// </summary>
internal sealed class ReleasedKey(Func<Expression, double> valueOf, FileHashes files)
{
    private readonly List<string> words = [];
    private readonly List<string> numbers = [];

    /// <returns>The parts of the key; null if 1.0 did not have one of these extensions or inputs.</returns>
    public static List<string>? Describe(ObjectSetting wrapper, Func<Expression, double> valueOf, FileHashes files)
    {
        var key = new ReleasedKey(valueOf, files);
        if (!key.TryAdd(wrapper, record: null, path: ""))
        {
            return null;
        }

        // Of a runner, only the numbers in objects within it counted.
        var withinRunner = (wrapper.Common?.Given(nameof(RunSettings.Runner))?.Parts ?? []).OfType<ObjectSetting>()
            .Where(part => !part.Declaration.Type.IsAssignableTo(typeof(IJobRunner)))
            .SelectMany(part => part.Inputs.Values.OfType<NumberSetting>());
        return [.. key.words, .. key.numbers, .. withinRunner.Select(number => RunKeys.Text(valueOf(number.Expression)))];
    }

    private bool TryAdd(Setting given, FirstRelease? record, string path)
    {
        switch (given)
        {
            case ObjectSetting item:
                return item.Extension is { } extension
                    ? TryAddObject(item, extension.Plugin.StockRecord, extension.Name)
                    : TryAddObject(item, record, path);
            case ListSetting list:
                return TryAddAll("[", list.Items.Select(item => ((string?)null, item, path)), "]", record);
            case MapSetting map:
                return TryAddAll("{", map.Items.Select(item => ((string?)item.Key, item.Value, path)), "}", record);
            case FixedSetting { Value: FileInfo file }:
                words.Add(files.Of(file.FullName));
                break;
            case FixedSetting { Value: IEnumerable<double> column }:
                words.AddRange(column.Select(value => RunKeys.Text(value)));
                break;
            case FixedSetting value:
                words.Add(RunKeys.Text(value.Value));
                break;
            case NumberSetting number:
                words.Add("#");
                numbers.Add(RunKeys.Text(valueOf(number.Expression)));
                break;
            default:
                words.Add("#");
                break;
        }

        return true;
    }

    private bool TryAddObject(ObjectSetting item, FirstRelease? record, string path)
    {
        var released = record is null
            ? new(item.Declaration.Type.Name, [.. item.Declaration.Inputs.Select(input => input.Key)])
            : record.ClassAt(path);
        var given = item.Inputs.ToDictionary(input => input.Key.Key, input => input.Value, StringComparer.OrdinalIgnoreCase);
        if (released is null || given.Keys.Except(released.Keys, StringComparer.OrdinalIgnoreCase).Any())
        {
            return false;
        }

        var members = released.Keys.Where(given.ContainsKey).Select(key => ((string?)key, given[key], $"{path}.{key}"));
        return TryAddAll(released.Name, members, "}", record);
    }

    private bool TryAddAll(string opening, IEnumerable<(string? Key, Setting Value, string Path)> members, string closing, FirstRelease? record)
    {
        words.Add(opening);
        foreach (var (key, value, path) in members)
        {
            if (key is not null)
            {
                words.Add(key);
            }

            if (!TryAdd(value, record, path))
            {
                return false;
            }
        }

        words.Add(closing);
        return true;
    }
}
