namespace ReliabilityFramework.Kernel;

/// <summary>Chooses among outcomes by a standard normal value, each as often as its weight says.</summary>
internal sealed class Lottery
{
    private readonly double[] shares;

    // The probability of the first i + 1 outcomes, and of the last i + 1.
    private readonly double[] ofFirst;
    private readonly double[] ofLast;

    /// <summary>The v at which each outcome but the last ends.</summary>
    private readonly double[] ends;

    public Lottery(IReadOnlyList<double> weights)
    {
        var total = weights.Sum();
        shares = [.. weights.Select(weight => weight / total)];
        ofFirst = Cumulative(shares);
        ofLast = Cumulative(Enumerable.Reverse(shares));
        ends = [.. ofFirst.SkipLast(1).Select((below, i) => below < 0.5 ? StandardNormal.Quantile(below) : -StandardNormal.Quantile(ofLast[^(i + 2)]))];
    }

    public int Outcome(double v) => ends.AsSpan().BinarySearch(v) is var found && found < 0 ? ~found : found;

    /// <returns>The outcome, and the place within its stretch as another standard normal value, which is independent of the choice.</returns>
    public (int Outcome, double Place) Draw(double v)
    {
        const double LeastPart = 1e-300;
        const double LargestPart = 1 - 1e-16;
        if (shares.Length == 1)
        {
            return (0, v);
        }

        // Each half is counted from its own end, which keeps the tails.
        var outcome = Outcome(v);
        var (cumulative, fromEnd) = v < 0 ? (ofFirst, outcome) : (ofLast, shares.Length - 1 - outcome);
        var tail = StandardNormal.Cdf(-Math.Abs(v));
        var part = (tail - (fromEnd == 0 ? 0 : cumulative[fromEnd - 1])) / shares[outcome];
        var place = StandardNormal.Quantile(Math.Clamp(part, LeastPart, LargestPart));
        return (outcome, v < 0 ? place : -place);
    }

    private static double[] Cumulative(IEnumerable<double> shares)
    {
        var sum = 0.0;
        return [.. shares.Select(share => sum += share)];
    }
}
