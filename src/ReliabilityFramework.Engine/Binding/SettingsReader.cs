using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Plugins;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>Matches the objects of a problem file to extensions, and their keys to inputs.</summary>
/// <param name="catalog">The extensions.</param>
/// <param name="folder">The problem's folder, to which paths are relative.</param>
/// <param name="defaultRunner">The runner of an external code that names none.</param>
/// <param name="diagnostics">Where mistakes go.</param>
internal sealed class SettingsReader(PluginCatalog catalog, string folder, string defaultRunner, Diagnostics diagnostics)
{
    private readonly HashSet<Plugin> used = [];

    public IReadOnlyCollection<Plugin> UsedPlugins => used;

    public Expression? Number(JsonItem item, string subject) => item is JsonNumber number
        ? Expression.Of(number.Value, number.Location)
        : Parse(item.As<JsonText>(subject, "a number or an expression", diagnostics), isCondition: false);

    public Expression? Condition(JsonItem item, string subject) =>
        Parse(item.As<JsonText>(subject, "a condition, such as \"stress > strength\"", diagnostics), isCondition: true);

    /// <summary>The keys of an object that chooses an extension. A name alone stands for an object with no other keys.</summary>
    public Keys? KeysOf(JsonItem item, Contract contract, string subject)
    {
        var map = item is JsonText name
            ? new JsonMap(name.Location, [new(contract.Key, name.Location, name)])
            : item.As<JsonMap>(subject, $"an object with a '{contract.Key}'", diagnostics);
        return map is null ? null : new(map, diagnostics);
    }

    /// <summary>Reads an object that names an extension, and reports the keys that are left over.</summary>
    public ObjectSetting? Extension(Keys keys, Contract contract, bool withCommon = true) =>
        Choose(keys, contract) is { } extension ? Finish(keys, Inputs(keys, extension, withCommon)) : null;

    public Extension? Choose(Keys keys, Contract contract)
    {
        if (keys.Optional(contract.Key) is null)
        {
            var hint = Wording.Nearest(contract.Key, keys.Unknown.Select(member => member.Key)) is { } meant
                ? $"Is '{meant}' a misspelling of it?"
                : $"{catalog.Names.Catalog} lists the {contract.Plural}.";
            diagnostics.Error(keys.Location, $"this object needs the key '{contract.Key}'. {hint}");
            return null;
        }

        if (keys.Text(contract.Key) is not { } name || catalog.Find(contract, name.Value, name.Location, diagnostics) is not { } extension)
        {
            return null;
        }

        used.UnionWith(extension.Plugin.WithBases);
        return IsUsable(extension.Type, $"'{extension.Name}' of {extension.Plugin.Path}", name.Location) ? extension : null;
    }

    /// <summary>The extension that an object names, if it is installed. Nothing is reported, and it does not count as used.</summary>
    public Extension? Peek(Keys keys, Contract contract) =>
        keys.Optional(contract.Key) is JsonText name ? catalog.Find(contract, name.Value, name.Location, new()) : null;

    /// <summary>An extension with none of its inputs given, if it is installed and needs none.</summary>
    public ObjectSetting? Plain(Contract contract, string name)
    {
        var quiet = new SettingsReader(catalog, folder, defaultRunner, new());
        var setting = quiet.KeysOf(new JsonText(Location.Options, name), contract, "") is { } keys ? quiet.Extension(keys, contract, false) : null;
        used.UnionWith(quiet.used);
        return setting;
    }

    public ObjectSetting Inputs(Keys keys, Extension extension, bool withCommon)
    {
        var declaration = Declaration.Of(extension.Type);
        var common = withCommon ? declaration.Common : null;
        if (common?.Type == typeof(RunSettings))
        {
            keys.SetDefault(RunSettings.RunnerKey, defaultRunner);
        }

        var title = $"'{extension.Name}'";
        var setting = Inputs(keys, declaration, declaration.Inputs, title) with { Extension = extension };
        if (common is null)
        {
            return setting;
        }

        foreach (var overruled in common.Inputs.Except(declaration.CommonInputs))
        {
            if (keys.Optional(overruled.Key) is { } given)
            {
                diagnostics.Note(given.Location, $"'{overruled.Key}' is an input of {title} itself, so it does not have its general meaning here.");
            }
        }

        return setting with { Common = Inputs(keys, common, declaration.CommonInputs, title) };
    }

    /// <summary>Reads an object of a known class.</summary>
    public ObjectSetting? Object(JsonItem item, Type type, string title)
    {
        if (item.As<JsonMap>(title, "an object", diagnostics) is not { } map || !IsUsable(type, title, map.Location))
        {
            return null;
        }

        var keys = new Keys(map, diagnostics);
        return Finish(keys, Inputs(keys, Declaration.Of(type), Declaration.Of(type).Inputs, title));
    }

    private static ObjectSetting Finish(Keys keys, ObjectSetting setting) => setting with { IsComplete = keys.Finish(setting.Title) };

    private bool IsUsable(Type type, string title, Location location)
    {
        string? fault;
        try
        {
            fault = Declaration.Of(type).Faults.FirstOrDefault();
        }
        catch (Exception exception)
            when (exception is IOException or TypeLoadException or MissingMemberException or System.Reflection.CustomAttributeFormatException)
        {
            fault = Wording.Reason(exception).TrimEnd('.');
        }

        if (fault is not null)
        {
            diagnostics.Error(location, $"{title} cannot be used: {fault}. Its author must mend the plugin.");
        }

        return fault is null;
    }

    private ObjectSetting Inputs(Keys keys, Declaration declaration, IEnumerable<InputInfo> wanted, string title)
    {
        var inputs = new Dictionary<InputInfo, Setting>();
        foreach (var input in wanted)
        {
            var item = input.IsRequired ? keys.Required(input.Key, input.Attribute.Description) : keys.Optional(input.Key);

            // For an optional input, null is the same as leaving it out.
            if (item is not null && (item is not JsonNull || input.IsRequired))
            {
                inputs[input] = Value(item, InputType.Of(input.Property.PropertyType), input, $"'{input.Key}'");
            }
        }

        return new(keys.Location, title, declaration, inputs);
    }

    private Setting Value(JsonItem item, InputType type, InputInfo input, string subject) => type switch
    {
        { IsNullableValue: true } when item is JsonNull => new FixedSetting(item.Location, null),
        { Kind: InputKind.Number } when item is JsonText text && input.Property.IsDefined(typeof(MayBeInfiniteAttribute), inherit: false)
            && MayBeInfiniteAttribute.Read(text.Value) is { } infinity => new FixedSetting(item.Location, infinity),
        { Kind: InputKind.Number or InputKind.WholeNumber } => Number(item, subject) is { } number ? new NumberSetting(number) : null,
        { Kind: InputKind.Formula } => (type.Type == typeof(ICondition) ? Condition(item, subject) : Number(item, subject)) is { } formula
            ? new FixedSetting(item.Location, new Formula(formula, type.Type == typeof(ICondition)))
            : null,
        { Kind: InputKind.Flag } => Fixed(item, item.As<JsonFlag>(subject, "true or false", diagnostics)?.Value),
        { Kind: InputKind.Text } => Fixed(item, Text(item, subject)),
        { Kind: InputKind.Choice } => Fixed(item, Choice(item, type, subject)),
        { Kind: InputKind.File } => Fixed(item, ExistingFile(item, subject) is { } path ? new FileInfo(path) : null),
        { Kind: InputKind.Template } when item is JsonText name && Directory.Exists(PathOf(name.Value)) => Folder(name),
        { Kind: InputKind.Template } => TemplateFile(item, subject),
        { Kind: InputKind.TextTemplate } => TemplateText(item, subject),
        { Kind: InputKind.List, Item: { Kind: InputKind.Number or InputKind.Text, IsNullableValue: false } of } when item is JsonMap column =>
            Fixed(item, FileColumn.Read(column, input, of.Kind == InputKind.Text, file => ExistingFile(file, "'file'"), diagnostics)),
        { Kind: InputKind.List, Item: { } itemType } => List(item, itemType, input, subject),
        { Kind: InputKind.Map, Item: { } itemType } => Map(item, itemType, input, subject),
        { Kind: InputKind.Extension } => NestedExtension(item, Contract.Of(type.Type), subject),
        _ => (Setting?)Object(item, type.Type, subject),
    } ?? new BadSetting(item.Location);

    private static FixedSetting? Fixed(JsonItem item, object? value) => value is null ? null : new(item.Location, value);

    private Expression? Parse(JsonText? text, bool isCondition) =>
        text is null ? null : Parser.Parse(text.Value, isCondition, text.Locate, diagnostics);

    private string? Text(JsonItem item, string subject) => item.As<JsonText>(subject, "text in quotation marks", diagnostics)?.Value;

    private object? Choice(JsonItem item, InputType type, string subject)
    {
        if (Text(item, subject) is not { } text)
        {
            return null;
        }

        var index = type.Choices.ToList().FindIndex(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            diagnostics.Error(item.Location, $"{subject} cannot be '{text}'. {Wording.Suggestion(text, type.Choices, "choices")}");
        }

        return index < 0 ? null : Enum.GetValues(type.Type).GetValue(index);
    }

    /// <summary>A problem written on Windows runs elsewhere too.</summary>
    private string PathOf(string text) => Path.Combine(folder, text.Replace('\\', '/').Replace('\0', '?'));

    private FolderSetting? Folder(JsonText name)
    {
        var root = PathOf(name.Value);
        var fault = Path.GetRelativePath(root, Path.Combine(folder, ".")).Split(Path.DirectorySeparatorChar)[0] != ".."
            ? "it holds the problem itself, and so its results. Put the files in a folder of their own."
            : null;
        try
        {
            if (fault is null)
            {
                return new(name.Location, TemplateFolder.Read(root, name.Location, diagnostics));
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            fault = exception.Message;
        }

        diagnostics.Error(name.Location, $"the folder '{name.Value}' cannot be a template: {fault}");
        return null;
    }

    private string? ExistingFile(JsonItem item, string subject)
    {
        var path = Text(item, subject) is { } text ? PathOf(text) : null;
        return path is not null && SourceFile.Exists(path, item.Location, diagnostics) ? path : null;
    }

    private TemplateSetting? TemplateFile(JsonItem item, string subject) =>
        ExistingFile(item, subject) is { } path && SourceFile.Read(path, item.Location, diagnostics) is { } file
            ? new(item.Location, Template.Of(file, diagnostics))
            : null;

    private TemplateSetting? TemplateText(JsonItem item, string subject) => item.As<JsonText>(subject, "text in quotation marks", diagnostics) is { } text
        ? new(item.Location, Template.Parse(text.Value, text.Locate, diagnostics))
        : null;

    private ListSetting? List(JsonItem item, InputType itemType, InputInfo input, string subject) =>
        item.As<JsonList>(subject, "a list in square brackets", diagnostics) is { } list
            ? new(list.Location, [.. list.Items.Select(entry => Value(entry, itemType, input, $"an item of {subject}"))])
            : null;

    private MapSetting? Map(JsonItem item, InputType itemType, InputInfo input, string subject) =>
        item.As<JsonMap>(subject, "an object", diagnostics) is { } map
        ? new(map.Location, map.Named(diagnostics).ToDictionary(member => member.Key, member => Value(member.Value, itemType, input, $"'{member.Key}'")))
        : null;

    private ObjectSetting? NestedExtension(JsonItem item, Contract contract, string subject) =>
        KeysOf(item, contract, subject) is { } keys ? Extension(keys, contract, withCommon: false) : null;
}
