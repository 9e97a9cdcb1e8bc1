using ReliabilityFramework.Engine.Input;
using ReliabilityFramework.Engine.Templates;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>A number that an input receives. <c>Column</c> is its place among the varying expressions, or −1 for a constant.</summary>
internal sealed record Feed(object Owner, InputInfo? Input, InputType Type, Action<double> Set, int Column, double Constant)
{
    /// <summary>For a placeholder, how it is written.</summary>
    public FieldFormat? Format { get; init; }

    public bool Allows(double value) =>
        Input?.Allows(value) != false && (Type.Kind == InputKind.Number || (double.IsInteger(value) && Math.Abs(value) <= Largest));

    /// <summary>Beyond 2⁵³ a double cannot tell whole numbers apart.</summary>
    private double Largest => Type.Type == typeof(int) ? int.MaxValue : (1L << 53) - 1;

    public string Complaint(double value)
    {
        var rule = Input?.Allows(value) == false ? Input.Range : $"a whole number of at most {Largest:0}";
        return $"'{Input?.Key}' must be {rule}, but is {Wording.Number(value)}.";
    }
}

/// <summary>One worker's own object of an extension, with the means to give it each sample's inputs.</summary>
/// <param name="value">The extension's object.</param>
/// <param name="common">The object of the inputs that the engine adds.</param>
/// <param name="feeds">Every number of both, nested objects included.</param>
/// <param name="changing">The objects that hold a varying number, inner ones first.</param>
/// <param name="restorers">Each puts a constant input back, in case the extension's code has written to it.</param>
internal sealed class Instance(object value, object? common, IReadOnlyList<Feed> feeds, IReadOnlyList<object> changing, Action[] restorers) : IMistakes
{
    private readonly Feed[] varying = [.. feeds.Where(feed => feed.Column >= 0)];
    private readonly (IValidatable? Validatable, IStochastic? Stochastic, IPreparable? Preparable)[] hooks =
    [
        .. from owner in changing
           where owner is IValidatable or IStochastic or IPreparable
           select (owner as IValidatable, owner as IStochastic, owner as IPreparable),
    ];

    private readonly double[] normals = new double[changing.OfType<IStochastic>().Sum(owner => owner.RandomCount)];

    private (double[][] Columns, int Row) loaded = ([], 0);

    public object Value { get; } = value;

    public object? Common { get; } = common;

    public IReadOnlyList<Feed> Feeds { get; } = feeds;

    /// <summary>How many random numbers of its own the extension needs. Their columns come after those of the varying inputs.</summary>
    public int RandomCount => normals.Length;

    /// <summary>Why the last <see cref="TryLoad"/> failed; null if an input was NaN, which has its cause further up the chain.</summary>
    public string? Failure { get; private set; }

    /// <summary>Sets the varying inputs from one row of their columns. The extension's own code may throw.</summary>
    public bool TryLoad(double[][] columns, int row)
    {
        Failure = null;
        loaded = (columns, row);
        foreach (var restore in restorers)
        {
            restore();
        }

        foreach (var feed in varying)
        {
            var number = columns[feed.Column][row];
            if (double.IsNaN(number) || !feed.Allows(number))
            {
                Failure = double.IsNaN(number) ? null : feed.Complaint(number);
                return false;
            }

            feed.Set(number);
        }

        for (var i = 0; i < normals.Length; i++)
        {
            normals[i] = columns[columns.Length - normals.Length + i][row];
        }

        var drawn = 0;
        foreach (var (validatable, stochastic, preparable) in hooks)
        {
            validatable?.Validate(this);
            if (Failure is not null)
            {
                return false;
            }

            stochastic?.Draw(normals.AsSpan(drawn, stochastic.RandomCount));
            drawn += stochastic?.RandomCount ?? 0;
            preparable?.Prepare();
        }

        return true;
    }

    /// <summary>What an input was last given.</summary>
    public double ValueOf(Feed feed) => feed.Column < 0 ? feed.Constant : loaded.Columns[feed.Column][loaded.Row];

    void IMistakes.Add(string message, string? input) => Failure ??= message;

    void IMistakes.Warn(string message, string? input)
    {
    }
}
