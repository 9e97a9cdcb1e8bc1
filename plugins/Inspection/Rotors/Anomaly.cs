namespace ReliabilityFramework.Inspection.Rotors;

/// <summary>P(size &gt; x) = Exc(x) / Exc(smallest), with Exc straight between the points on logarithmic axes, and beyond them.</summary>
[Extension("anomaly", "The size of a material anomaly, given that there is one, from an exceedance curve by mass, volume or surface.")]
internal sealed class Anomaly : IDistribution, IValidatable, IPreparable
{
    private double[] logSizes = [];
    private double[] rarities = [];

    [Input("The sizes, rising", Above = 0)]
    public required IReadOnlyList<double> Sizes { get; set; }

    [Input("How many anomalies exceed each size, in the amount 'per'", Above = 0)]
    public required IReadOnlyList<double> Exceedances { get; set; }

    [Input("The amount in which those are counted, in the zones' unit", Above = 0)]
    public double Per { get; set; } = 1;

    [Input("The smallest size that counts; the first of the table if absent", Above = 0)]
    public double? Smallest { get; set; }

    /// <summary>The anomalies in a unit of amount.</summary>
    public double Rate => Math.Exp(-Rarity(Least)) / Per;

    public double Least => Smallest ?? Sizes[0];

    public void Validate(IMistakes mistakes)
    {
        TableChecks.Validate(Sizes, Exceedances, nameof(Sizes), mistakes);
        if (Enumerable.Range(0, Exceedances.Count).FirstOrDefault(i => i > 0 && Exceedances[i] >= Exceedances[i - 1]) is > 0 and var row)
        {
            mistakes.Add($"exceedances must fall with size, but entry {row + 1}, {Exceedances[row]}, follows {Exceedances[row - 1]}.", nameof(Exceedances));
        }
    }

    public void Prepare() => (logSizes, rarities) = ([.. Sizes.Select(size => Math.Log(size))], [.. Exceedances.Select(count => -Math.Log(count))]);

    public double Density(double x)
    {
        var i = Interpolation.Segment(logSizes, Math.Log(x));
        return x >= Least ? Survival(x) / x * (rarities[i + 1] - rarities[i]) / (logSizes[i + 1] - logSizes[i]) : 0;
    }

    public double Cdf(double x) => x > Least ? -Elementary.Expm1(Rarity(Least) - Rarity(x)) : 0;

    public double Survival(double x) => x > Least ? Math.Exp(Rarity(Least) - Rarity(x)) : 1;

    public double LowerQuantile(double p) => Math.Exp(Interpolation.Linear(rarities, logSizes, Rarity(Least) - Elementary.Log1p(-p)));

    public double UpperQuantile(double q) => Math.Exp(Interpolation.Linear(rarities, logSizes, Rarity(Least) - Math.Log(q)));

    /// <summary>−ln Exc.</summary>
    private double Rarity(double size) => Interpolation.Linear(logSizes, rarities, Math.Log(size));
}
