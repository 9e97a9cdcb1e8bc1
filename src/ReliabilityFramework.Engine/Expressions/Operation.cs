namespace ReliabilityFramework.Engine.Expressions;

/// <summary>Computes a column from others. The result is none of the operands, and its length a multiple of <see cref="Operands.Lanes"/>.</summary>
internal delegate void ColumnKernel(Operands x, Span<double> result);

/// <summary>The columns that a kernel reads, cut to one length.</summary>
internal readonly ref struct Operands(double[][] columns, int length)
{
    /// <summary>Columns are padded to whole vectors, so a value does not depend on its place in a block.</summary>
    public const int Lanes = 8;

    public int Count => columns.Length;

    public ReadOnlySpan<double> this[int index] => columns[index].AsSpan(0, length);

    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;
}

/// <summary>An operator or built-in function.</summary>
internal sealed class Operation(string name, int arity, ColumnKernel kernel)
{
    public string Name { get; } = name;

    public int Arity { get; } = arity;

    public ColumnKernel Kernel { get; } = kernel;

    /// <summary>Whether any number of further arguments may follow.</summary>
    public bool TakesMore { get; init; }

    /// <summary>The logic, if this is a gate of the fault tree.</summary>
    public GateKind? Gate { get; init; }

    /// <summary>For which arguments it has a value, where that is not common knowledge.</summary>
    public string? Domain { get; init; }

    /// <summary>Why the result is NaN, for arguments that are not.</summary>
    public string Explain(IEnumerable<double> arguments)
    {
        var shown = arguments.Select(Wording.Number).ToList();
        var call = char.IsLetter(Name[0]) ? $"{Name}({Wording.List(shown)})" : string.Join($" {Name} ", shown.Select(Bracketed));
        return $"{call} is NaN{(Domain is null ? "" : $": {Domain}")}";

        static string Bracketed(string number) => number.StartsWith('-') ? $"({number})" : number;
    }

    /// <summary>One value, by the very code that computes columns.</summary>
    public double Apply(IEnumerable<double> arguments)
    {
        Span<double> result = stackalloc double[Operands.Lanes];
        Kernel(new([.. arguments.Select(argument => Enumerable.Repeat(argument, Operands.Lanes).ToArray())], Operands.Lanes), result);
        return result[0];
    }
}
