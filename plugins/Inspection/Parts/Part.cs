namespace ReliabilityFramework.Inspection.Parts;

/// <summary>Its own life and size are those of the damage alone. The loads and the inspections count in the solvers of risk over time.</summary>
[Extension("part", "Any damage model in service: with a time of formation, flight loads and inspections, for 'risk-over-time' and its kin.")]
internal sealed class Part : IDamageModel
{
    [Input("The damage model")]
    public required IDamageModel Damage { get; set; }

    [Input("The time before the damage starts to grow", Minimum = 0)]
    public double Formation { get; set; }

    [Input("A factor on the time that growth takes, such as a random scatter of life", Above = 0, Below = double.PositiveInfinity)]
    public double LifeFactor { get; set; } = 1;

    [Input("A random largest load for each flight, which can break the part before its life ends")]
    public FlightLoad? Load { get; set; }

    [Input("The methods of inspection, each with its times")]
    public IReadOnlyList<Procedure> Inspections { get; set; } = [];

    public string? CaveatOf(string output) => Load is null && Inspections.Count == 0
        ? null
        : "is that of the damage alone, so the part's inspections and flight loads do not count here. For those, use 'risk-over-time' on its life";

    public void Evaluate() => Damage.Evaluate();

    public void Warn(Action<string> warn) => Damage.Warn(warn);

    public double Life() => Formation + LifeFactor * Damage.Life();

    public double SizeAt(double time) => Damage.SizeAt(time > Formation ? (time - Formation) / LifeFactor : 0);
}
