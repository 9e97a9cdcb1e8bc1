using ReliabilityFramework.Engine.Resources;

namespace ReliabilityFramework.Engine.Binding;

/// <summary>One worker's own object of an extension, with the means to give it each sample's inputs.</summary>
/// <param name="value">The extension's object.</param>
/// <param name="common">The object of the inputs that the engine adds.</param>
/// <param name="feeds">Every number of both, nested objects included.</param>
/// <param name="changing">The objects that hold a varying number, inner ones first.</param>
/// <param name="restorers">Each puts a constant input back, in case the extension's code has written to it.</param>
internal sealed class Instance(object value, object? common, IReadOnlyList<Feed> feeds, IReadOnlyList<object> changing, Action[] restorers)
    : IMistakes, IDisposable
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

    public required IReadOnlyList<FileList> FileLists { get; init; }

    /// <summary>The extension's object and all those within it, inner ones first.</summary>
    public required IReadOnlyList<object> Parts { get; init; }

    public required StudyResources Resources { get; init; }

    /// <summary>How many random numbers of its own the extension needs. Their columns come after those of the varying inputs.</summary>
    public int RandomCount => normals.Length;

    /// <summary>Why the last <see cref="TryLoad"/> failed; null if an input was NaN, which has its cause further up the chain.</summary>
    public string? Failure { get; private set; }

    /// <summary>Sets the varying inputs from one row of their columns, and validates and prepares. The extension's own code may throw.</summary>
    public bool TryLoad(double[][] columns, int row)
    {
        loaded = (columns, row);
        if (!TrySetInputs())
        {
            return false;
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

    /// <summary>An object with no varying input is prepared when it is made. This does it again, for a model that has used up what it prepared.</summary>
    public void PrepareConstantParts()
    {
        foreach (var restore in restorers)
        {
            restore();
        }

        foreach (var part in Parts.Except(changing, ReferenceEqualityComparer.Instance).OfType<IPreparable>())
        {
            part.Prepare();
        }
    }

    /// <summary>Sets the inputs to those of the row that was loaded last, and no more.</summary>
    public bool TrySetInputs()
    {
        Failure = null;
        foreach (var restore in restorers)
        {
            restore();
        }

        foreach (var feed in varying)
        {
            var number = loaded.Columns[feed.Column][loaded.Row];
            if (double.IsNaN(number) || !feed.Allows(number))
            {
                Failure = double.IsNaN(number) ? null : feed.Complaint(number);
                return false;
            }

            feed.Set(number);
        }

        return true;
    }

    /// <summary>What an input was last given.</summary>
    public double ValueOf(Feed feed) => feed.Column < 0 ? feed.Constant : loaded.Columns[feed.Column][loaded.Row];

    /// <summary>This instance, to be disposed of when a lifetime ends.</summary>
    public Instance Within(Lifetime lifetime)
    {
        if (Parts.Any(part => part is IDisposable or IAsyncDisposable))
        {
            lifetime.Add(this);
        }

        return this;
    }

    /// <summary>An object goes before those within it, which it may still use.</summary>
    public void Dispose()
    {
        for (var i = Parts.Count - 1; i >= 0; i--)
        {
            Resources.Release(Parts[i]);
        }
    }

    void IMistakes.Add(string message, string? input) => Failure ??= message;

    void IMistakes.Warn(string message, string? input)
    {
    }
}
