namespace ReliabilityFramework.Inspection.Parts;

/// <summary>The largest load of each flight, and the load that the damaged part can bear.</summary>
internal sealed class FlightLoad : IValidatable
{
    [Input("The distribution of a flight's largest load, drawn anew for each flight")]
    public required IDistribution Largest { get; set; }

    [Input("The stress for a unit of that load", Above = 0)]
    public double StressScale { get; set; } = 1;

    [Input("The toughness, for a residual strength of toughness / (Y √(πa))", Above = 0)]
    public double? Toughness { get; set; }

    [Input("The geometry that gives Y")]
    public ICrackGeometry? Geometry { get; set; }

    [Input("In place of those two: sizes of the damage, rising", Minimum = 0)]
    public IReadOnlyList<double>? Sizes { get; set; }

    [Input("The residual strength at each size. It is linear between them, and 0 beyond the last", Minimum = 0)]
    public IReadOnlyList<double>? Strengths { get; set; }

    public void Validate(IMistakes mistakes)
    {
        if ((Toughness, Geometry, Sizes, Strengths) is (null, null, { } sizes, { } strengths))
        {
            TableChecks.Validate(sizes, strengths, nameof(Sizes), mistakes);
        }
        else if ((Toughness, Geometry, Sizes, Strengths) is not ({ }, not (null or IPartThroughGeometry), null, null))
        {
            mistakes.Add("the residual strength needs either 'toughness' and a through crack's 'geometry', or 'sizes' and 'strengths'.");
        }
    }

    /// <summary>The probability that one flight breaks the part.</summary>
    public double Breaks(double size) => Strength(size) switch
    {
        > 0 and var strength => Largest.Survival(strength / StressScale),
        0 => 1,
        var other => throw new ArithmeticException($"the residual strength is {other} at a size of {size:G6}."),
    };

    /// <summary>What is doubtful about the residual strength at a size, or null.</summary>
    public string? OutOfRange(double size) => Geometry?.OutOfRange(size) is { } range
        ? $"In the residual strength of the part's 'load', {range}. Give a 'geometry' that covers these sizes, or 'sizes' and 'strengths'."
        : null;

    private double Strength(double size)
    {
        if (Sizes is null || Strengths is null)
        {
            return size < Geometry?.LargestSize ? Toughness.GetValueOrDefault() / (Geometry.Factor(size) * Math.Sqrt(Math.PI * size)) : 0;
        }

        return size > Sizes[^1] ? 0 : Interpolation.Clamped(Sizes, Strengths, size);
    }
}
