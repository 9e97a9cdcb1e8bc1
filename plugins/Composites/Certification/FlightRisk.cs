namespace ReliabilityFramework.Composites.Certification;

/// <summary>A calculation whose result is a risk for each flight, and which sets it beside the certification targets.</summary>
internal abstract class FlightRisk
{
    protected const string OverTarget = "overTarget";

    [Input("The hours of one flight", Above = 0, Below = double.PositiveInfinity)]
    public double HoursPerFlight { get; set; } = 1;

    [Input("The target for each flight; proposals run from 1e-7 to 1e-9", Above = 0, Below = 1)]
    public double TargetRisk { get; set; } = 1e-7;

    [Input("The flight hours of the whole fleet's life, in which less than one failure is wanted", Above = 0)]
    public double? FleetHours { get; set; }

    /// <param name="result">The risk for each flight.</param>
    /// <param name="life">The flight hours over which it is the mean; 0 if it is for one age.</param>
    protected AnalysisResult Beside(AnalysisResult result, double life)
    {
        var perFlight = result.Probability ?? double.NaN;
        var perHour = perFlight / HoursPerFlight;
        List<Comparison> comparisons = [new("each flight", perFlight, TargetRisk)];
        if (FleetHours is { } hours)
        {
            comparisons.Add(new("each flight hour", perHour, 1 / hours));
        }

        var strictest = comparisons.OrderByDescending(one => one.Ratio).First();
        var values = new Dictionary<string, double> { ["perHour"] = perHour, [OverTarget] = strictest.Ratio };
        if (life > 0)
        {
            values["perLife"] = Math.Abs(Elementary.Expm1(-perHour * life));
        }

        var table = new ResultTable(["risk", "target", "ratio"], [.. comparisons.Select(one => new[] { one.Risk, one.Target, one.Ratio })])
        {
            Caption = "The risk beside the certification targets",
            Labels = comparisons.ConvertAll(one => one.Period),
        };
        return result with
        {
            Values = values,
            Conclusion = Verdict(result, strictest),
            Tables = result.Tables.Prepend(new("targets", table)).ToDictionary(),
            Notes = ["The probability is for one flight.", .. result.Notes],
        };
    }

    private static string Verdict(AnalysisResult result, Comparison strictest)
    {
        var measure = $"{strictest.Ratio:G3} times the target of {strictest.Target:0.##e0} for {strictest.Period}";
        var allowed = result.Probability / strictest.Ratio;
        if (result.Interval is var (lower, upper) && lower <= allowed && allowed <= upper)
        {
            return $"The risk is {measure}, which is too close to judge at this sampling error.";
        }

        return $"The risk is {(strictest.Ratio <= 1 ? "within" : "ABOVE")} the targets: it is {measure}.";
    }

    private sealed record Comparison(string Period, double Risk, double Target)
    {
        public double Ratio => Risk / Target;
    }
}
