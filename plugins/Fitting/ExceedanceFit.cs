using MathNet.Numerics;
using ReliabilityFramework.Fitting.Families;
using ReliabilityFramework.Fitting.Methods;

namespace ReliabilityFramework.Fitting;

/// <summary>
/// With E the exceedances in 1,000 flights, a flight's largest load has F = exp(−E / 1000). The fit makes Σ ((ln E − ln E′) / ln E)² least, as the
/// Northrop Grumman model does (DOT/FAA/AR-99/2, chapter 5). That sum weighs most the levels whose E is near 1.
/// </summary>
[Extension("exceedance-fit", "The largest load factor of a flight, as the normal, lognormal or Weibull that best fits exceedances in 1,000 flights.")]
internal sealed class ExceedanceFit : IDistribution, IValidatable, IPreparable
{
    private const double Flights = 1000;

    private Curve curve = new(Families.Family.Normal);

    [Input("The load levels")]
    public required IReadOnlyList<double> Levels { get; set; }

    [Input("How often each is exceeded in 1,000 flights", Above = 0, Below = 30_000)]
    public required IReadOnlyList<double> Counts { get; set; }

    [Input("The least value of a lognormal or Weibull")]
    public double Location { get; set; } = 1;

    [Input("The family; the best of the three if absent")]
    public Family? Family { get; set; }

    public void Validate(IMistakes mistakes)
    {
        var rows = Levels.Zip(Counts).Order().ToList();
        if (Levels.Count != Counts.Count || rows.Count < 3 || rows[0].First <= Location || rows.Zip(rows.Skip(1))
            .Any(pair => pair.Second.Second >= pair.First.Second))
        {
            mistakes.Add(
                "this needs at least three levels above the 'location', each with a count, and the counts must fall as the levels rise.", nameof(Counts));
        }
        else if (Counts.Contains(1))
        {
            mistakes.Add("a count of exactly 1 has an infinite weight in this fit. Give it more digits.", nameof(Counts));
        }
    }

    public void Prepare() => curve = (Family is { } family ? [family] : (Family[])[Families.Family.Normal, Families.Family.Lognormal, Families.Family.Weibull])
        .Select(Fit)
        .MinBy(Misfit) ?? curve;

    public double Density(double x) => curve.Density(x);

    public double Cdf(double x) => curve.Cdf(x);

    public double Survival(double x) => curve.Survival(x);

    public double LowerQuantile(double p) => curve.LowerQuantile(p);

    public double UpperQuantile(double q) => curve.UpperQuantile(q);

    private Curve Fit(Family family)
    {
        var line = ProbabilityPlot.Line(new(family, Least: Location), [.. Levels.Zip(Counts, (level, count) => (level, Math.Exp(-count / Flights)))], true);
        var (shift, stretch) = FindMinimum.OfFunction((a, b) => Misfit(Moved(a, b)) is var misfit && misfit < 1e9 ? misfit : 1e9, 0.1, 0.1, 1e-13, 20_000);
        return Moved(shift, stretch);

        Curve Moved(double a, double b) => line with { Mu = line.Mu + a * line.Sigma, Sigma = line.Sigma * Math.Exp(b) };
    }

    private double Misfit(Curve trial) =>
        Levels.Zip(Counts, (level, count) => Math.Pow(1 - Math.Log(-Flights * Elementary.Log1p(-trial.Survival(level))) / Math.Log(count), 2)).Sum();
}
