namespace ReliabilityFramework.ExternalCodes.Reading;

/// <summary>Which of many values becomes the output.</summary>
internal enum Take
{
    First,
    Last,
    Max,
    Min,

    /// <summary>The largest magnitude, without its sign.</summary>
    MaxAbs,
    Sum,
}

internal static class Taking
{
    /// <summary>Only what is needed is read as a number. So every value of a maximum must be one, and a NaN is never passed over.</summary>
    public static double From<T>(this Take take, IEnumerable<T> items, Func<T, double> read) => take switch
    {
        Take.First => read(items.First()),
        Take.Last => read(items.Last()),
        Take.Max => items.Max(read),
        Take.Min => items.Min(read),
        Take.MaxAbs => items.Max(item => Math.Abs(read(item))),
        _ => items.Sum(read),
    };
}
