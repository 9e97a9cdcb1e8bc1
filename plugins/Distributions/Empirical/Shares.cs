namespace ReliabilityFramework.Distributions.Empirical;

/// <summary>Probabilities that share out a whole, one to each item. Where they are absent, the shares are equal.</summary>
internal static class Shares
{
    /// <summary>Allows for thirds and the like, typed to four places.</summary>
    private const double Rounding = 2e-4;

    public static void Validate(IReadOnlyList<double>? shares, int items, string input, IMistakes mistakes)
    {
        if (items == 0)
        {
            mistakes.Add("this distribution has an empty list. Give at least one item.");
        }
        else if (shares is not null && shares.Count != items)
        {
            mistakes.Add($"there must be one of these for each of the {items} items, but there are {shares.Count}.", input);
        }
        else if (Math.Abs(Total(shares) - 1) > Rounding)
        {
            mistakes.Add($"these must add up to 1, but add up to {Total(shares):G6}.", input);
        }
    }

    /// <summary>Writes each item's share, scaled to add up to exactly 1.</summary>
    public static void Normalise(IReadOnlyList<double>? shares, Span<double> result)
    {
        var total = Total(shares);
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = shares is null ? 1.0 / result.Length : shares[i] / total;
        }
    }

    private static double Total(IReadOnlyList<double>? shares) => shares?.Sum() ?? 1;
}
