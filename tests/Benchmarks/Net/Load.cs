namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>One variable, and the load that it puts on a member.</summary>
/// <param name="Kind">The variable's kind.</param>
/// <param name="Name">Its name.</param>
/// <param name="Definition">Its entry in the problem file.</param>
/// <param name="Law">What it adds to the total load, independently of every other variable's part.</param>
internal sealed record Load(Kind Kind, string Name, object Definition, Law Law)
{
    /// <summary>The load as an expression of the variable.</summary>
    public string Expression { get; init; } = Name;

    /// <summary>The same as a function, for a simulation.</summary>
    public Func<double, double> Of { get; init; } = value => value;

    /// <summary>Its correlation with the member's strength.</summary>
    public double Correlation { get; init; }

    /// <summary>The value that 'set' gives it.</summary>
    public double? FixedAt { get; init; }
}
