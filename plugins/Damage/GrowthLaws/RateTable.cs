using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Loading;

namespace ReliabilityFramework.Damage.GrowthLaws;

/// <summary>At each rate, ln ΔK is linear in ln(1 − R) between the columns. Then the rate is log-log in ΔK. The scheme is our own.</summary>
[Extension("table", "Measured growth rates: one list of rates, and a list of ΔK for each stress ratio.")]
internal sealed class RateTable : ICrackGrowthLaw, IValidatable
{
    [Input("Growth rates, rising; below the first a crack does not grow, and above the last it is unstable", Above = 0)]
    public required IReadOnlyList<double> Rates { get; set; }

    [Input("Stress ratios, rising", Below = 1)]
    public required IReadOnlyList<double> Ratios { get; set; }

    [Input("For each stress ratio, the ΔK at each rate", Above = 0)]
    public required IReadOnlyList<IReadOnlyList<double>> DeltaK { get; set; }

    public void Validate(IMistakes mistakes)
    {
        Series.RequireRising(Rates, leastCount: 2, nameof(Rates), mistakes);
        Series.RequireRising(Ratios, leastCount: 1, nameof(Ratios), mistakes);
        Series.RequireCount(DeltaK.Count, Ratios.Count, "stress ratios", nameof(DeltaK), mistakes);
        for (var column = 0; column < DeltaK.Count; column++)
        {
            Series.RequireCount(DeltaK[column].Count, Rates.Count, "rates", nameof(DeltaK), mistakes);
            Series.RequireRising(DeltaK[column], leastCount: 0, nameof(DeltaK), mistakes);
        }
    }

    public double Toughness(double stressRatio) => RangeAt(Rates.Count - 1, Columns(stressRatio)) / (1 - Counted(stressRatio));

    public string? OutOfRange(double stressRatio) => stressRatio switch
    {
        _ when stressRatio < Counted(stressRatio) - 1e-9 =>
            "a stress ratio lies outside the table of rates: the nearest column is used, and further compression does nothing",
        _ when stressRatio < Ratios[0] - 1e-9 || stressRatio > Ratios[^1] + 1e-9 =>
            "a stress ratio lies outside the table of rates, and the nearest column is used",
        _ => null,
    };

    public double Rate(in CrackTip tip)
    {
        var columns = Columns(tip.R);
        var (low, high) = (0, Rates.Count - 1);
        var range = tip.KMax * (1 - Counted(tip.R));
        if (range < RangeAt(low, columns) || range > RangeAt(high, columns))
        {
            return range < RangeAt(low, columns) ? 0 : double.PositiveInfinity;
        }

        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = RangeAt(middle, columns) <= range ? (middle, high) : (low, middle);
        }

        return Interpolation.LogLog(RangeAt(low, columns), Rates[low], RangeAt(high, columns), Rates[high], range);
    }

    /// <summary>
    /// Whether the cycles below the table would matter if its first segment went on. A steep segment is a threshold, and does not go on.
    /// </summary>
    /// <param name="load">One pass.</param>
    /// <param name="intensity">K for a unit stress.</param>
    /// <param name="size">The crack's size.</param>
    public bool CutsGrowthShort(Load load, double intensity, double size)
    {
        const double ThresholdSlope = 6;
        const double LeastShare = 0.1;
        const double MostCyclesToDouble = 1e6;
        var (counted, lost) = (0.0, 0.0);
        for (var i = 0; i < load.Count; i++)
        {
            if (load[i].Cycles == 0 || CrackedPart.Tip(intensity, load[i], size) is not { } tip)
            {
                continue;
            }

            var columns = Columns(tip.R);
            var first = RangeAt(0, columns);
            var range = tip.KMax * (1 - Counted(tip.R));
            if (range >= first)
            {
                counted += load[i].Cycles * Rate(tip);
                continue;
            }

            var slope = Math.Log(Rates[1] / Rates[0]) / Math.Log(RangeAt(1, columns) / first);
            lost += slope < ThresholdSlope ? load[i].Cycles * Rates[0] * Math.Pow(range / first, slope) : 0;
        }

        return lost > LeastShare * counted && MostCyclesToDouble * lost / load.Cycles > size;
    }

    /// <summary>A closed crack feels no more compression, so ΔK reaches down only as far as the table was measured, or to zero.</summary>
    private double Counted(double stressRatio) => Math.Max(stressRatio, Math.Min(Ratios[0], 0));

    private (int Left, double Fraction) Columns(double stressRatio)
    {
        var left = Interpolation.Segment(Ratios, stressRatio);
        var fraction = Ratios.Count == 1 ? 0 : Math.Log((1 - stressRatio) / (1 - Ratios[left])) / Math.Log((1 - Ratios[left + 1]) / (1 - Ratios[left]));
        return (left, Math.Clamp(fraction, 0, 1));
    }

    private double RangeAt(int row, (int Left, double Fraction) columns) =>
        DeltaK[columns.Left][row] * (columns.Fraction == 0 ? 1 : Math.Pow(DeltaK[columns.Left + 1][row] / DeltaK[columns.Left][row], columns.Fraction));
}
