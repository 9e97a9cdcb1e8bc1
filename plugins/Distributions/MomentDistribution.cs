namespace ReliabilityFramework.Distributions;

/// <summary>A family that can be given by its mean and its scatter, in place of its own parameters.</summary>
internal abstract class MomentDistribution : IDistribution, IValidatable, IPreparable
{
    [Input("Mean")]
    public double? Mean { get; set; }

    [Input("Standard deviation", Above = 0, Below = double.PositiveInfinity)]
    public double? Std { get; set; }

    [Input("Coefficient of variation, std / |mean|, in place of std", Above = 0, Below = double.PositiveInfinity)]
    public double? Cov { get; set; }

    /// <summary>The mean and standard deviation, if the distribution is given by them.</summary>
    protected (double Mean, double Std)? Moments => Mean is { } mean ? (mean, Std ?? Cov * Math.Abs(mean) ?? double.NaN) : null;

    protected bool HasOneScatter => (Std is null) != (Cov is null);

    protected bool HasNoMoments => Mean is null && Std is null && Cov is null;

    public abstract void Validate(IMistakes mistakes);

    public abstract void Prepare();

    public abstract double Density(double x);

    public abstract double Cdf(double x);

    public abstract double Survival(double x);

    public abstract double LowerQuantile(double p);

    public abstract double UpperQuantile(double q);

    public virtual bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x) => false;

    /// <summary>A family's limits and location stay as they are. Its <see cref="Prepare"/> puts the moments before its own parameters.</summary>
    public IDistribution WithMoments(double mean, double std)
    {
        var other = (MomentDistribution)MemberwiseClone();
        (other.Mean, other.Std, other.Cov) = (mean, std, null);
        other.Prepare();
        return other;
    }

    /// <summary>Demands either both of the family's own parameters, or the mean with one of std and cov.</summary>
    protected void RequireOneForm(IMistakes mistakes, double? first, double? second, string forms)
    {
        var byParameters = first is not null && second is not null && HasNoMoments;
        var byMoments = first is null && second is null && Mean is not null && HasOneScatter;
        if (!byParameters && !byMoments)
        {
            mistakes.Add($"this distribution takes {forms}, and no more. 'cov' may replace 'std'.");
        }
        else if (Mean == 0 && Cov is not null)
        {
            mistakes.Add("'cov' gives no scatter around a mean of 0. Give 'std'.", nameof(Cov));
        }
    }

    protected void RequireMeanAbove(IMistakes mistakes, double least)
    {
        if (Mean <= least)
        {
            mistakes.Add($"'mean' must be above {least}, where this distribution's values start, but is {Mean}.", nameof(Mean));
        }
    }
}
