namespace ReliabilityFramework.Composites.Certification;

/// <summary>A calculation whose result is a risk for each flight, and which sets it beside the certification targets.</summary>
internal abstract class FlightRisk
{
    [Input("The hours of one flight", Above = 0, Below = double.PositiveInfinity)]
    public double HoursPerFlight { get; set; } = 1;

    [Input("The target for each flight; proposals run from 1e-7 to 1e-9", Above = 0, Below = 1)]
    public double Target { get; set; } = 1e-7;

    [Input("The flight hours of the whole fleet's life, in which less than one failure is wanted", Above = 0)]
    public double? FleetHours { get; set; }

    protected AnalysisResult Beside(AnalysisResult result, double life)
    {
        var perFlight = result.Probability ?? double.NaN;
        var perHour = perFlight / HoursPerFlight;
        List<(string Name, double[] Row)> rows = [("each flight", [perFlight, Target, perFlight / Target])];
        rows.AddRange(FleetHours is { } hours ? [("each flight hour", [perHour, 1 / hours, perHour * hours])] : []);
        var values = new Dictionary<string,
            double>
        { ["perHour"] = perHour, ["perLife"] = -Elementary.Expm1(-perHour * life), ["overTarget"] = rows.Max(row => row.Row[2]) };
        var table = new ResultTable(["risk", "target", "ratio"], [.. rows.Select(row => row.Row)]) { Labels = rows.ConvertAll(row => row.Name) };
        return result with
        {
            Values = values.Where(value => value.Key != "perLife" || life > 0).ToDictionary(),
            Tables = result.Tables.Prepend(new("targets", table)).ToDictionary(),
            Notes = [$"The probability is for one flight, and is {(values["overTarget"] <= 1 ? "within" : "ABOVE")} the targets.", .. result.Notes],
        };
    }
}
