namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>A part of a disk in which an anomaly has much the same life anywhere.</summary>
internal sealed class Zone
{
    [Input("Its name in the result")]
    public string? Name { get; set; }

    [Input("Its mass, volume or surface, in the unit of the anomaly curve", Above = 0, Below = double.PositiveInfinity)]
    public required double Amount { get; set; }

    [Input("The constants of the problem in this zone, such as its stress", Name = "with")]
    public required IReadOnlyDictionary<string, double> Constants { get; set; }
}

/// <summary>Zones by columns, each of which may come from a file.</summary>
internal sealed class ZoneTable : IValidatable
{
    [Input("Each zone's amount", Above = 0, Below = double.PositiveInfinity)]
    public required IReadOnlyList<double> Amounts { get; set; }

    [Input("For each constant, its value in each zone", Name = "with")]
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Constants { get; set; }

    public IEnumerable<Zone> Zones =>
        Amounts.Select((amount, row) => new Zone { Amount = amount, Constants = Constants.ToDictionary(column => column.Key, column => column.Value[row]) });

    public void Validate(IMistakes mistakes)
    {
        foreach (var (name, values) in Constants.Where(column => column.Value.Count != Amounts.Count))
        {
            mistakes.Add($"there are {Amounts.Count} amounts, and {values.Count} values of '{name}'. Give one for each zone.", nameof(Constants));
        }
    }
}
