namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>Periods of constant severity, which repeat.</summary>
internal abstract class PeriodicEnvironment : IEnvironment
{
    // The time and the exposure at the start of each period, and at the end of the last.
    private readonly List<double> times = [0];
    private readonly List<double> exposures = [0];

    public double Exposure(double time)
    {
        var rounds = Math.Floor(time / times[^1]);
        var within = Math.Clamp(time - rounds * times[^1], 0, times[^1]);
        return rounds * exposures[^1] + Interpolation.Linear(times, exposures, within);
    }

    public virtual string? OutOfRange(double time) => null;

    protected void Clear()
    {
        times.RemoveRange(1, times.Count - 1);
        exposures.RemoveRange(1, exposures.Count - 1);
    }

    protected void Add(double duration, double severity)
    {
        if (!(severity >= 0))
        {
            throw new ArithmeticException($"a 'severity' must be at least 0, but is {severity:G6}.");
        }

        times.Add(times[^1] + duration);
        exposures.Add(exposures[^1] + duration * severity);
    }
}

[Extension("schedule", "Periods of given length and severity, such as seasons or bases, in order and repeated.")]
internal sealed class Schedule : PeriodicEnvironment, IValidatable, IPreparable
{
    [Input("The length of each period", Above = 0, Below = double.PositiveInfinity)]
    public required IReadOnlyList<double> Durations { get; set; }

    [Input("The factor on the rate of corrosion in each", Minimum = 0, Below = double.PositiveInfinity)]
    public required IReadOnlyList<double> Severities { get; set; }

    public void Validate(IMistakes mistakes) => Series.RequireCount(Severities.Count, Math.Max(Durations.Count, 1), "periods", nameof(Severities), mistakes);

    public void Prepare()
    {
        Clear();
        for (var i = 0; i < Durations.Count; i++)
        {
            Add(Durations[i], Severities[i]);
        }
    }
}

/// <summary>Airport rotation (Ghiocel and Tuegel, section 2.5): the severity is drawn for each stay, and not once for each aircraft.</summary>
[Extension("rotation", "Stays of equal length, each with a severity drawn afresh, as when an aircraft rotates among airports.")]
internal sealed class Rotation : PeriodicEnvironment, IStochastic
{
    [Input("The length of one stay", Above = 0, Below = double.PositiveInfinity)]
    public required double Stay { get; set; }

    [Input("The number of stays, each a random input; after them the same ones come round again", Minimum = 1, Maximum = 10_000)]
    public required int Stays { get; set; }

    [Input("The distribution of the factor on the rate of corrosion")]
    public required IDistribution Severity { get; set; }

    public int RandomCount => Stays;

    public override string? OutOfRange(double time) =>
        time > Stay * Stays * (1 + 1e-9) ? "the time lies past the last stay, so the same ones come again and the scatter is too large; raise 'stays'" : null;

    public void Draw(ReadOnlySpan<double> normals)
    {
        Clear();
        foreach (var z in normals)
        {
            var tail = StandardNormal.Cdf(-Math.Abs(z));
            Add(Stay, z <= 0 ? Severity.LowerQuantile(tail) : Severity.UpperQuantile(tail));
        }
    }
}
