namespace ReliabilityFramework.Solvers.Sensitivities;

internal static class SensitivityTable
{
    public static Dictionary<string, double> Importance(IFailureRegion region, IStandardSpace space)
    {
        var shares = region.Shares(space);
        var total = shares.Sum();
        return total > 0 ? new(space.Axes.Zip(shares).AggregateBy(pair => pair.First.Name, 0.0, (sum, pair) => sum + pair.Second / total)) : [];
    }

    /// <param name="region">Where the failures lie.</param>
    /// <param name="space">The variables.</param>
    /// <param name="probability">The region's probability; negative if the region is that of the opposite event.</param>
    /// <returns>The derivatives of the probability, the variable with the largest effect first; null if no variable has any.</returns>
    public static ResultTable? Of(IFailureRegion region, IStandardSpace space, double probability)
    {
        var rows = (from axis in space.Axes.Index()
                    let marginal = space.MarginalOf(axis.Index)
                    where marginal is not null
                    let log = region.LogDerivatives(space, axis.Index, marginal)
                    where double.IsFinite(log.ByMean + log.ByStd)
                    orderby marginal.Std * Math.Max(Math.Abs(log.ByMean), Math.Abs(log.ByStd)) descending
                    let perStd = Math.Sign(probability) * marginal.Std * log.ByMean
                    select (axis.Item.Name, Row: new[] { marginal.Mean, marginal.Std, probability * log.ByMean, probability * log.ByStd, perStd })).ToList();
        return rows.Count == 0
            ? null
            : new(["mean", "std", "dP/dmean", "dP/dstd", "scaled"], [.. rows.Select(row => row.Row)])
            {
                Labels = [.. rows.Select(row => row.Name)],
                Caption = "Sensitivity: the change in ln P as a mean rises by one std, the std held",
                Plot = new(PlotKind.Bars, null, "scaled"),
            };
    }
}
