using System.Collections;
using System.Globalization;
using System.Reflection;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Creates an extension's objects, sets their constant inputs, and checks all that can be checked before a sample exists.</summary>
internal sealed class InstanceBuilder(BoundObject bound, Diagnostics diagnostics)
{
    private static readonly InputType Number = InputType.Of(typeof(double));

    private readonly Dictionary<Expression, int> columns = bound.Varying.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    private readonly List<Feed> feeds = [];
    private readonly List<FileList> fileLists = [];
    private readonly List<object> parts = [];
    private readonly List<object> changing = [];
    private readonly List<Action> restorers = [];

    // Running counts. An object compares them before and after its inputs, to learn what lies anywhere inside it.
    private int varyingNumbers;
    private int unsetInputs;
    private int missingParts;

    /// <returns>The instance, or null if a part of it is missing. It may be used only if no mistake was reported.</returns>
    public static Instance? Build(BoundObject bound, Diagnostics diagnostics)
    {
        var builder = new InstanceBuilder(bound, diagnostics);
        var value = builder.BuildObject(bound.Setting);
        var common = bound.Setting.Common is { } setting ? builder.BuildObject(setting) : null;
        if (value is null || builder.missingParts > 0)
        {
            Enumerable.Reverse(builder.parts).ToList().ForEach(bound.Resources.Release);
            return null;
        }

        return new(value, common, builder.feeds, builder.changing, [.. builder.restorers])
        {
            FileLists = builder.fileLists,
            Parts = builder.parts,
            Resources = bound.Resources,
        };
    }

    private object? BuildObject(ObjectSetting setting)
    {
        var before = (Varying: varyingNumbers, Unset: unsetInputs + missingParts, Errors: diagnostics.ErrorsReported);
        missingParts += setting.IsComplete ? 0 : 1;
        try
        {
            var owner = setting.Create?.Invoke() ?? Activator.CreateInstance(setting.Declaration.Type, nonPublic: true) ?? throw new MissingMethodException();
            bound.Resources.Hold(owner, setting.Title);
            foreach (var (input, given) in setting.Inputs)
            {
                var slot = new Slot(value => input.Property.SetValue(owner, value), FastSetter(owner, input.Property), Item: "");
                Fill(slot, given, InputType.Of(input.Property.PropertyType), owner, input);
            }

            parts.Add(owner);
            if (owner is IResourceUser user)
            {
                var files = setting.Parts.OfType<FixedSetting>().Select(part => part.Value).OfType<FileInfo>();
                files.ToList().ForEach(file => bound.Resources.NoteContent(file.FullName));
                user.Attach(bound.Resources);
            }

            if (owner is ISolver solver && varyingNumbers == before.Varying)
            {
                SolverPatterns.Remember(solver, bound with { Setting = setting });
            }

            var hasEveryInput = unsetInputs + missingParts == before.Unset;
            if (hasEveryInput)
            {
                (owner as IValidatable)?.Validate(new LocatedMistakes(setting, diagnostics));
            }

            if (owner is IStochastic)
            {
                varyingNumbers++;
                RequireFixedCount(setting);
            }

            // What a single call of Prepare does to the inputs is meant to last.
            var varies = varyingNumbers > before.Varying;
            if (varies || owner is not IPreparable)
            {
                var constant = setting.Declaration.Inputs.Where(input => setting.Inputs.GetValueOrDefault(input)?.Expressions.Any(columns.ContainsKey) != true);
                restorers.AddRange(constant.Select(input => Restorer(owner, input.Property)).OfType<Action>());
            }

            if (varies)
            {
                changing.Add(owner);
            }
            else if (hasEveryInput && diagnostics.ErrorsReported == before.Errors)
            {
                (owner as IPreparable)?.Prepare();
            }

            return owner;
        }
        catch (Exception exception) when (exception is not OperationCanceledException || !bound.Resources.Cancellation.IsCancellationRequested)
        {
            // Constructors, setters and hooks are the plugin's code, which may throw anything.
            diagnostics.Error(setting.Location, $"{setting.Title} cannot be set up: {Wording.Reason(exception)}");
            missingParts++;
            return null;
        }
    }

    /// <summary>The axes of standard normal space are laid out before any sample exists.</summary>
    private void RequireFixedCount(ObjectSetting setting)
    {
        var counts = setting.Inputs.Where(input => InputType.Of(input.Key.Property.PropertyType).Kind == InputKind.WholeNumber);
        foreach (var (input, given) in counts.Where(input => input.Value.Expressions.Any(columns.ContainsKey)))
        {
            diagnostics.Error(given.Location, $"'{input.Key}' fixes a number of random inputs, so it must be constant.");
        }
    }

    private void Fill(Slot slot, Setting setting, InputType type, object owner, InputInfo input)
    {
        switch (setting, type.Item)
        {
            case (FixedSetting given, _):
                slot.Set(given.Value);
                if (given.Value is double[] column)
                {
                    fileLists.Add(new(owner, input, slot.Item, column));
                }

                break;
            case (NumberSetting number, _):
                var set = slot.SetNumber ?? (value => slot.Set(Convert.ChangeType(value, type.Type, CultureInfo.InvariantCulture)));
                FeedNumber(number.Expression, new(owner, input, type, set, Column: -1, Constant: 0) { Item = slot.Item });
                break;
            case (TemplateSetting template, _):
                slot.Set(BuildTemplate(template.Template, owner));
                break;
            case (FolderSetting { Folder: var folder }, _):
                slot.Set(new FilledFolder(folder.Root, folder.Templates.ToDictionary(file => file.Key, file => BuildTemplate(file.Value, owner))));
                break;
            case (ListSetting list, { } itemType):
                slot.Set(BuildList(list, itemType, owner, input, slot.Item));
                break;
            case (MapSetting map, { } itemType):
                slot.Set(BuildMap(map, itemType, owner, input, slot.Item));
                break;
            case (ObjectSetting nested, _):
                slot.Set(BuildObject(nested));
                break;
            default:
                missingParts++;
                break;
        }
    }

    private Array BuildList(ListSetting list, InputType itemType, object owner, InputInfo input, string within)
    {
        var array = Array.CreateInstance(itemType.Declared, list.Items.Count);
        foreach (var (index, item) in list.Items.Index())
        {
            Action<double>? setNumber = array switch
            {
                double[] numbers => value => numbers[index] = value,
                double?[] numbers => value => numbers[index] = value,
                _ => null,
            };
            Fill(new(value => array.SetValue(value, index), setNumber, $"{within}[{index}]"), item, itemType, owner, input);
        }

        return array;
    }

    private IDictionary BuildMap(MapSetting map, InputType itemType, object owner, InputInfo input, string within)
    {
        var dictionary = Activator.CreateInstance(InputType.MapOf(itemType.Declared)) as IDictionary ?? throw new MissingMethodException();
        foreach (var (key, item) in map.Items)
        {
            Action<double>? setNumber = dictionary is Dictionary<string, double> numbers ? value => numbers[key] = value : null;
            Fill(new(value => dictionary[key] = value, setNumber, $"{within}[{key}]"), item, itemType, owner, input);
        }

        return dictionary;
    }

    private FilledTemplate BuildTemplate(Template template, object owner)
    {
        var filled = new FilledTemplate(template);
        foreach (var (index, placeholder) in template.Placeholders.Index())
        {
            var feed = new Feed(owner, null, Number, value => filled.Values[index] = value, Column: -1, Constant: 0);
            FeedNumber(placeholder.Expression, feed with { Format = placeholder.Format, Text = placeholder.Expression.Text.Trim() });
            if (bound.Constants.TryGetValue(placeholder.Expression, out var constant))
            {
                WarnIfRounded(placeholder, constant);
            }
        }

        return filled;
    }

    private void WarnIfRounded(Placeholder placeholder, double constant)
    {
        const double LargestPartLost = 0.005;
        var written = placeholder.Format.AsWritten(constant);
        if (FieldFormat.PartLost(constant, written) > LargestPartLost)
        {
            diagnostics.Warning(
                placeholder.Expression.Location,
                $"this is {Wording.Number(constant)}, and {placeholder.Format.Name} writes it as {Wording.Number(written)}. "
                + "Give it a longer format, or an E one.");
        }
    }

    /// <summary>Connects an input to its expression: to its value if that is constant, and otherwise to its column.</summary>
    private void FeedNumber(Expression expression, Feed feed)
    {
        var isConstant = bound.Constants.TryGetValue(expression, out var value);
        feed = isConstant ? feed with { Constant = value } : feed with { Column = columns[expression] };
        feeds.Add(feed);
        varyingNumbers += isConstant ? 0 : 1;
        if (isConstant && feed.Allows(value))
        {
            feed.Set(value);
            return;
        }

        if (isConstant)
        {
            diagnostics.Error(expression.Location, feed.Complaint(value));
        }

        // An unknown value is shown to the object's rules as NaN. A whole number cannot be, so those rules wait for a sample.
        if (feed.Type.Kind == InputKind.Number)
        {
            feed.Set(double.NaN);
        }
        else
        {
            unsetInputs++;
        }
    }

    /// <summary>A setter that does not box, so that a sample allocates nothing.</summary>
    private static Action<double>? FastSetter(object owner, PropertyInfo property)
    {
        if (property.PropertyType == typeof(double?) && property.SetMethod?.CreateDelegate<Action<double?>>(owner) is { } set)
        {
            return value => set(value);
        }

        return property.PropertyType == typeof(double) ? property.SetMethod?.CreateDelegate<Action<double>>(owner) : null;
    }

    private static Action? Restorer(object owner, PropertyInfo property)
    {
        return (property.CanRead ? property.GetValue(owner) : null) switch
        {
            double value => FastSetter(owner, property) is { } set ? () => set(value) : null,
            int value when property.PropertyType == typeof(int) => Setting(value),
            long value when property.PropertyType == typeof(long) => Setting(value),
            _ => null,
        };

        Action? Setting<T>(T value) => property.SetMethod?.CreateDelegate<Action<T>>(owner) is { } set ? () => set(value) : null;
    }

    /// <summary>Where a value goes: a property, or an item of a list or dictionary.</summary>
    private readonly record struct Slot(Action<object?> Set, Action<double>? SetNumber, string Item);
}
