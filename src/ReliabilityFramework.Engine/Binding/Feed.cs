using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>A number that an input receives. <c>Column</c> is its place among the varying expressions, or −1 for a constant.</summary>
internal sealed record Feed(object Owner, InputInfo? Input, InputType Type, Action<double> Set, int Column, double Constant)
{
    /// <summary>For a placeholder, how it is written.</summary>
    public FieldFormat? Format { get; init; }

    /// <summary>For a placeholder, its expression.</summary>
    public string Text { get; init; } = "";

    /// <summary>Its place within a list or dictionary, such as <c>[wing][2]</c>; empty if it is the input itself.</summary>
    public string Item { get; init; } = "";

    /// <summary>Beyond 2⁵³ a double cannot tell whole numbers apart.</summary>
    private double Largest => Type.Type == typeof(int) ? int.MaxValue : (1L << 53) - 1;

    public bool Allows(double value) =>
        Input?.Allows(value) != false && (Type.Kind == InputKind.Number || (double.IsInteger(value) && Math.Abs(value) <= Largest));

    public string Complaint(double value)
    {
        var rule = Input?.Allows(value) == false ? Input.Range : $"a whole number of at most {Largest:0}";
        return $"'{Input?.Key}' must be {rule}, but is {Wording.Number(value)}.";
    }
}

/// <summary>A list of numbers that came from a file, and so has no <see cref="Feed"/> for each.</summary>
internal sealed record FileList(object Owner, InputInfo Input, string Item, IReadOnlyList<double> Values);
