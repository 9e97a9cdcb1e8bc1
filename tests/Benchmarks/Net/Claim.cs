namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>A probability, and the range in which its source promises that the truth lies.</summary>
internal sealed record Claim(double Value, double Lower, double Upper)
{
    public static Claim Exact(double value) => new(value, value, value);

    /// <summary>The value is within this part of the truth.</summary>
    public static Claim Within(double value, double part) => new(value, value / (1 + part), value / (1 - part));

    public static Claim WithinFactor(double value, double factor) => new(value, value / factor, value * factor);

    public Claim OrWithin(Claim other) => new(Value, Math.Min(Lower, other.Lower), Math.Max(Upper, other.Upper));

    /// <summary>Whether both can hold. A claim that is NaN agrees with nothing.</summary>
    public bool Agrees(Claim other) => Lower <= other.Upper && other.Lower <= Upper;

    public override string ToString() =>
        Lower == Upper ? FormattableString.Invariant($"{Value:G5}") : FormattableString.Invariant($"{Value:G5} [{Lower:G4}, {Upper:G4}]");
}
