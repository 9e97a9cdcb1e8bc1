using System.Collections;
using System.Reflection;

namespace ReliabilityFramework.Sdk.Testing;

/// <summary>An extension with its inputs set, which is handled as the engine handles it.</summary>
internal sealed class Specimen : IMistakes
{
    private readonly List<(object Owner, PropertyInfo Input, object? Value)> inputs;

    public Specimen(object extension)
    {
        ArgumentNullException.ThrowIfNull(extension);
        Parts = [.. PartsOf(extension)];
        Attach(Parts);
        inputs =
        [
            .. from owner in Parts
               from input in Marked<InputAttribute>(owner)
               where input.CanWrite && !PartsOf(input.GetValue(owner)).Any()
               select (owner, input, input.GetValue(owner)),
        ];
        Load();
    }

    /// <summary>The objects among its inputs, inner ones first, and then itself.</summary>
    public List<object> Parts { get; }

    public static IEnumerable<PropertyInfo> Marked<TAttribute>(object owner)
        where TAttribute : Attribute =>
        from property in owner.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        where property.IsDefined(typeof(TAttribute))
        select property.DeclaringType?.GetProperty(property.Name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic) ?? property;

    /// <summary>Sets the inputs again, because a model may step them forward. Random numbers of its own are at their medians.</summary>
    /// <param name="sample">Another specimen whose inputs to take, as a worker takes the next sample.</param>
    public void Load(Specimen? sample = null)
    {
        var theirs = (sample ?? this).inputs;
        Require.That(
            inputs.Select(given => given.Input).SequenceEqual(theirs.Select(given => given.Input)),
            $"The samples must be objects of the same classes, which differ only in their numbers.");
        foreach (var (own, next) in inputs.Zip(theirs))
        {
            own.Input.SetValue(own.Owner, next.Value);
        }

        foreach (var part in Parts)
        {
            (part as IValidatable)?.Validate(this);
            if (part is IStochastic stochastic)
            {
                stochastic.Draw(new double[stochastic.RandomCount]);
            }

            (part as IPreparable)?.Prepare();
        }
    }

    /// <summary>A numeric input of one of the <see cref="Parts"/>, or an item of one such as <c>Loads[wing][2]</c>; null if it is absent.</summary>
    public double? Number(int part, string input)
    {
        var path = input.Split('[');
        var value = inputs.Find(given => given.Owner == Parts[part] && given.Input.Name.Equals(path[0], StringComparison.OrdinalIgnoreCase)).Value;
        foreach (var key in path.Skip(1).Select(key => key.TrimEnd(']')))
        {
            value = value switch
            {
                IDictionary map => map.Contains(key) ? map[key] : null,
                IEnumerable list when int.TryParse(key, out var index) => list.Cast<object?>().ElementAtOrDefault(index),
                _ => null,
            };
        }

        return value switch { double number => number, int number => number, long number => number, _ => null };
    }

    void IMistakes.Add(string message, string? input) => throw new CheckFailedException($"The extension refuses the inputs of this check: {message}");

    void IMistakes.Warn(string message, string? input)
    {
    }

    private static void Attach(List<object> parts)
    {
        var resources = new PlainResources();
        foreach (var user in parts.OfType<IResourceUser>())
        {
            user.Attach(resources);
        }
    }

    private static IEnumerable<object> PartsOf(object? value) => value switch
    {
        null or string or ValueType => [],
        IDictionary map => map.Values.Cast<object?>().SelectMany(PartsOf),
        IEnumerable list => list.Cast<object?>().SelectMany(PartsOf),
        _ => Marked<InputAttribute>(value).SelectMany(input => PartsOf(input.GetValue(value))).Append(value),
    };
}
