namespace ReliabilityFramework.Solvers.Sensitivities;

internal static class SensitivityTable
{
    /// <summary>A sampled derivative within this many standard errors of 0 is noise. With fewer, one variable in twenty would show by chance.</summary>
    private const double LeastErrors = 3;

    private const int MostNamed = 5;

    public static Dictionary<string, double> Importance(IFailureRegion region, IStandardSpace space)
    {
        var shares = region.Shares(space);
        var total = shares.Sum();
        return total > 0 ? new(space.Axes.Zip(shares).AggregateBy(pair => pair.First.Name, 0.0, (sum, pair) => sum + pair.Second / total)) : [];
    }

    /// <param name="region">Where the failures lie.</param>
    /// <param name="space">The variables.</param>
    /// <param name="probability">The region's probability; negative if the region is that of the opposite event.</param>
    /// <returns>The derivatives of the probability, the variable with the largest effect first, and a note on those left out. Either may be null.</returns>
    public static (ResultTable? Table, string? LeftOut) Of(IFailureRegion region, IStandardSpace space, double probability)
    {
        var all = (from axis in space.Axes.Index()
                   let marginal = space.MarginalOf(axis.Index)
                   where marginal is not null
                   let log = region.LogDerivatives(space, axis.Index, marginal)
                   where double.IsFinite(log.ByMean + log.ByStd)
                   orderby marginal.Std * Math.Max(Math.Abs(log.ByMean), Math.Abs(log.ByStd)) descending
                   select (axis.Item.Name, Marginal: marginal, Log: WithoutNoise(log))).ToList();
        var noise = all.FindAll(row => double.IsNaN(row.Log.ByMean) && double.IsNaN(row.Log.ByStd)).ConvertAll(row => row.Name);
        var rows = all.FindAll(row => !noise.Contains(row.Name));
        var isSampled = all.Exists(row => row.Log.MeanError > 0);
        string[] columns = ["mean", "std", "dP/dmean", "dP/dstd", "scaled", .. isSampled ? ["meanError", "stdError"] : Array.Empty<string>()];
        var table = new ResultTable(columns, [.. rows.Select(row => Row(row.Marginal, row.Log, probability)[..columns.Length])])
        {
            Labels = [.. rows.Select(row => row.Name)],
            Caption = "Sensitivity: the change in ln P as a mean rises by one std, the std held",
            Plot = new(PlotKind.Bars, null, "scaled"),
        };
        var named = noise.Count <= MostNamed ? $"'{string.Join("', '", noise)}'" : $"{noise.Count} variables";
        return (rows.Count > 0 ? table : null, noise.Count > 0 ? $"The sensitivities to {named} are within their errors of 0, and are left out." : null);
    }

    private static Sensitivity WithoutNoise(Sensitivity log) => log with
    {
        ByMean = Math.Abs(log.ByMean) < LeastErrors * log.MeanError ? double.NaN : log.ByMean,
        ByStd = Math.Abs(log.ByStd) < LeastErrors * log.StdError ? double.NaN : log.ByStd,
    };

    private static double[] Row(IMarginal marginal, Sensitivity log, double probability) =>
    [
        marginal.Mean,
        marginal.Std,
        probability * log.ByMean,
        probability * log.ByStd,
        Math.Sign(probability) * marginal.Std * log.ByMean,
        Math.Abs(probability) * log.MeanError,
        Math.Abs(probability) * log.StdError,
    ];
}
