namespace ReliabilityFramework.Inspection;

internal enum Severity
{
    Catastrophic,
    Critical,
    Marginal,
    Negligible,
}

/// <summary>The limits of MIL-STD-1530C, and the hazard risk index of AFRL-RQ-WP-TR-2013-0132, figure 2.</summary>
internal sealed class Criteria : IValidatable
{
    private const int Severities = 4;

    [Input("The single-flight probability of failure up to which the risk is acceptable", Above = 0, Below = 1)]
    public double Acceptable { get; set; } = 1e-7;

    [Input("The one above which it is unacceptable", Above = 0, Below = 1)]
    public double Unacceptable { get; set; } = 1e-5;

    [Input("The worst credible outcome of a failure")]
    public Severity Severity { get; set; }

    [Input("The hours of one flight, because the index is by the rate per flight hour", Above = 0)]
    public double HoursPerFlight { get; set; } = 1;

    [Input("The rates per flight hour at which the levels of the index begin, rising", Above = 0)]
    public IReadOnlyList<double> Rates { get; set; } = [1e-7, 1e-5, 1e-4, 1e-3];

    [Input("The index by level, from the rarest, and within each level by severity")]
    public IReadOnlyList<double> Indices { get; set; } = [12, 15, 17, 20, 8, 10, 14, 19, 4, 6, 11, 18, 2, 5, 9, 16, 1, 3, 7, 13];

    public void Validate(IMistakes mistakes)
    {
        TableChecks.RequireRising(Rates, nameof(Rates), mistakes);
        if (Indices.Count != Severities * (Rates.Count + 1))
        {
            mistakes.Add($"{Rates.Count} rates make {Rates.Count + 1} levels, which need {Severities * (Rates.Count + 1)} indices.", nameof(Indices));
        }

        if (Acceptable > Unacceptable)
        {
            mistakes.Add("'acceptable' must not be above 'unacceptable'.", nameof(Acceptable));
        }
    }

    /// <summary>The hazard risk index; 1 is the worst.</summary>
    public double Index(double sfpof) => Indices[Severities * Rates.Count(rate => sfpof / HoursPerFlight >= rate) + (int)Severity];

    /// <param name="sfpof">The peak.</param>
    /// <param name="reach">Half the width of its 95 % interval.</param>
    public string Verdict(double sfpof, double reach = 0) => $"The single-flight risk (hazard form) peaks at {sfpof:0.##e0}: " + sfpof switch
    {
        _ when Math.Abs(sfpof - Acceptable) < reach => $"too close to the acceptable {Acceptable:0.##e0} to tell. Lower 'targetCov'.",
        _ when Math.Abs(sfpof - Unacceptable) < reach => $"too close to the unacceptable {Unacceptable:0.##e0} to tell. Lower 'targetCov'.",
        _ when sfpof <= Acceptable => $"within the acceptable {Acceptable:0.##e0}.",
        _ when sfpof <= Unacceptable => $"above the acceptable {Acceptable:0.##e0}, and within {Unacceptable:0.##e0}.",
        _ => $"above {Unacceptable:0.##e0}, which is unacceptable for long.",
    };
}
