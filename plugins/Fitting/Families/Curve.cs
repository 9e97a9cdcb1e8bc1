namespace ReliabilityFramework.Fitting.Families;

internal enum Family
{
    Normal,
    Lognormal,
    Weibull,
    Weibull3,
    Gumbel,
    Exponential,
}

/// <summary>A member of a family: y = Mu + Sigma · Z, where y is the variable, or the logarithm of its excess over <c>Least</c>.</summary>
internal sealed record Curve(Family Family, double Mu = 0, double Sigma = 1, double Least = 0) : IDistribution
{
    public Standard Standard => Family switch
    {
        Family.Normal or Family.Lognormal => Standard.Normal,
        Family.Gumbel => Standard.Largest,
        _ => Standard.Smallest,
    };

    public bool IsLogarithmic => Family is not (Family.Normal or Family.Gumbel);

    public bool HasFixedScatter => Family == Family.Exponential;

    /// <summary>The parameters, by the names that a problem file gives them.</summary>
    public IReadOnlyList<(string Name, double Value)> Parameters => Family switch
    {
        Family.Normal => [("mean", Mu), ("std", Sigma)],
        Family.Lognormal => [("mu", Mu), ("sigma", Sigma)],
        Family.Weibull => [("shape", 1 / Sigma), ("scale", Math.Exp(Mu))],
        Family.Weibull3 => [("shape", 1 / Sigma), ("scale", Math.Exp(Mu)), ("location", Least)],
        Family.Gumbel => [("location", Mu), ("scale", Sigma)],
        _ => [("mean", Math.Exp(Mu))],
    };

    /// <summary>The variable, ready to paste.</summary>
    public string Variable => $"{{ \"distribution\": \"{(Family == Family.Weibull3 ? Family.Weibull : Family).ToString().ToLowerInvariant()}\""
        + $"{string.Concat(Parameters.Select(parameter => FormattableString.Invariant($", \"{parameter.Name}\": {parameter.Value:G10}")))} }}";

    public double Stretched(double x) => IsLogarithmic ? Math.Log(Math.Max(x - Least, 0)) : x;

    public double Z(double x) => (Stretched(x) - Mu) / Sigma;

    public double ValueAt(double z) => IsLogarithmic ? Least + Math.Exp(Mu + Sigma * z) : Mu + Sigma * z;

    public double LogDensity(double x) => Standard.LogDensity(Z(x)) - Math.Log(Sigma) - (IsLogarithmic ? Stretched(x) : 0);

    public double Density(double x) => double.IsFinite(Z(x)) ? Math.Exp(LogDensity(x)) : 0;

    public double Cdf(double x) => Standard.Cdf(Z(x));

    public double Survival(double x) => Standard.Survival(Z(x));

    public double LowerQuantile(double p) => ValueAt(Standard.LowerQuantile(p));

    public double UpperQuantile(double q) => ValueAt(Standard.UpperQuantile(q));

    /// <summary>With K(s) = ln E[exp(s Z)], the excess has ln mean = Mu + K(Sigma), and ln(1 + cov²) = K(2 Sigma) − 2 K(Sigma).</summary>
    public IDistribution? WithMoments(double mean, double std)
    {
        if (!IsLogarithmic || HasFixedScatter)
        {
            return null;
        }

        var spread = Elementary.Log1p(Math.Pow(std / (mean - Least), 2));
        var sigma = Roots.Find((wanted, s) => Cumulant(2 * s) - 2 * Cumulant(s) - wanted, spread, Sigma / 2, 2 * Sigma);
        return this with { Mu = Math.Log(mean - Least) - Cumulant(sigma), Sigma = sigma };

        double Cumulant(double s) => Family == Family.Lognormal ? s * s / 2 : MathNet.Numerics.SpecialFunctions.GammaLn(1 + s);
    }
}
