namespace ReliabilityFramework.Engine.Binding;

internal enum InputKind
{
    Unsupported,
    Number,
    WholeNumber,
    Flag,
    Text,
    Choice,
    File,
    Template,
    TextTemplate,
    Formula,
    List,
    Map,
    Extension,
    Object,
}

/// <summary>How a problem file gives a value of a .NET type. <c>Type</c> is without its nullable wrapper.</summary>
internal sealed record InputType(InputKind Kind, Type Type, Type Declared, InputType? Item = null)
{
    public bool IsNullableValue => Type != Declared;

    public bool IsSupported => Kind != InputKind.Unsupported && Item?.IsSupported != false;

    /// <summary>An enum's members as users type them: NetSection is net-section.</summary>
    public IEnumerable<string> Choices => Enum.GetNames(Type).Select(System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName);

    public static InputType Of(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var item = type.IsArray ? type.GetElementType() : type.GenericTypeArguments.LastOrDefault();
        var kind = type switch
        {
            _ when type == typeof(double) => InputKind.Number,
            _ when type == typeof(int) || type == typeof(long) => InputKind.WholeNumber,
            _ when type == typeof(bool) => InputKind.Flag,
            _ when type == typeof(string) => InputKind.Text,
            _ when type.IsEnum => InputKind.Choice,
            _ when type == typeof(FileInfo) => InputKind.File,
            _ when type == typeof(ITemplate) => InputKind.Template,
            _ when type == typeof(ITextTemplate) => InputKind.TextTemplate,
            _ when type.IsAssignableTo(typeof(IFormula)) => InputKind.Formula,
            _ when item is not null && type.IsAssignableFrom(item.MakeArrayType()) => InputKind.List,
            _ when item is not null && type.IsAssignableFrom(MapOf(item)) => InputKind.Map,
            _ when type.IsInterface && !type.IsGenericType => InputKind.Extension,
            _ when type.IsClass && type.GetProperties().Any(property => property.IsDefined(typeof(InputAttribute), true)) => InputKind.Object,
            _ => InputKind.Unsupported,
        };
        return new(kind, type, declared, kind is InputKind.List or InputKind.Map && item is not null ? Of(item) : null);
    }

    public static Type MapOf(Type item) => typeof(Dictionary<,>).MakeGenericType(typeof(string), item);
}
