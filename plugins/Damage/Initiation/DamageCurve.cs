namespace ReliabilityFramework.Damage.Initiation;

/// <summary>How the damage of different levels adds up.</summary>
internal enum Accumulation
{
    /// <summary>Palmgren and Miner.</summary>
    Linear,

    /// <summary>Manson and Halford (1981).</summary>
    DamageCurve,

    /// <summary>Manson and Halford (1986).</summary>
    DoubleDamageCurve,
}

/// <summary>
/// Damage against the cycle ratio r on a level of life N: D = r (q₁^γ + (1 − q₁^γ) r^(γ (q₂ − 1)))^(1 / γ), with q₂ = (N / Nref)^0.4;
/// Ghiocel and Tuegel, equations 2.10 to 2.12. The single curve has q₁ = 0. Both are kept as logarithms, because D may underflow.
/// </summary>
internal readonly record struct DamageCurve(double Life, double LinearShare, double Exponent)
{
    private const double Gamma = 5;

    /// <param name="rule">The rule.</param>
    /// <param name="life">The level's life.</param>
    /// <param name="shortest">The shortest life in the spectrum.</param>
    public static DamageCurve Of(Accumulation rule, double life, double shortest)
    {
        var x = Math.Pow(shortest / life, 0.25);
        var linearShare = rule == Accumulation.DoubleDamageCurve ? Math.Pow(0.35 * x / (1 - 0.65 * x), Gamma) : 0;
        return new(life, linearShare, rule == Accumulation.Linear ? 1 : Math.Pow(life / shortest, 0.4));
    }

    public double LogDamage(double logRatio) => LinearShare == 0 ? Exponent * logRatio : logRatio + Math.Log(Bracket(logRatio)) / Gamma;

    /// <summary>The inverse. D lies between r^q₂ and r. On a long-lived level ln r is tiny, so its logarithm is what is sought.</summary>
    public double LogRatio(double logDamage)
    {
        if (LinearShare == 0 || Exponent == 1 || !(logDamage is < -1e-14 and > double.NegativeInfinity))
        {
            return logDamage / Exponent;
        }

        var (least, most) = (Math.Log(-0.5 * logDamage / Exponent), Math.Log(-2 * logDamage));
        return -Math.Exp(Roots.Find(static (s, y) => s.Curve.LogDamage(-Math.Exp(y)) - s.Wanted, (Curve: this, Wanted: logDamage), least, most));
    }

    /// <summary>ln D after further cycles. A small gain is added to the damage as it is, so that rounding neither makes nor loses any.</summary>
    public double After(double cycles, double logDamage, double logRatio)
    {
        var logGain = Math.Log(cycles / Life);
        var logSum = Math.Max(logRatio, logGain) + Elementary.Log1p(Math.Exp(-Math.Abs(logRatio - logGain)));
        return logGain < logRatio ? logDamage + (LogDamage(logSum) - LogDamage(logRatio)) : LogDamage(logSum);
    }

    /// <summary>d ln D / dn.</summary>
    public double Slope(double logDamage)
    {
        var logRatio = LogRatio(logDamage);
        var curved = LinearShare == 0 ? 1 : 1 - LinearShare / Bracket(logRatio);
        return (1 + (Exponent - 1) * curved) / (Math.Exp(logRatio) * Life);
    }

    private double Bracket(double logRatio) => LinearShare + (1 - LinearShare) * Math.Exp(Gamma * (Exponent - 1) * logRatio);
}
