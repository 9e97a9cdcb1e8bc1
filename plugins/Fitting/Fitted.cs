using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting;

[Extension("fitted", "A distribution that is fitted to data when the problem is read, as 'relia fit' would.")]
internal sealed class Fitted : DataFit, IDistribution, IPreparable, IResourceUser
{
    private Curve curve = new(Family.Normal);

    private IStudyResources? resources;

    public void Attach(IStudyResources resources) => this.resources = resources;

    public void Prepare() => curve = Estimator.Fit(Observations) ?? throw new InvalidDataException("the data have no fit.");

    public double Density(double x) => curve.Density(x);

    public double Cdf(double x) => curve.Cdf(x);

    public double Survival(double x) => curve.Survival(x);

    public double LowerQuantile(double p) => curve.LowerQuantile(p);

    public double UpperQuantile(double q) => curve.UpperQuantile(q);

    public IDistribution? WithMoments(double mean, double std) => curve.WithMoments(mean, std);

    /// <summary>The test takes a thousand fits, so all instances share its outcome.</summary>
    protected override void WarnOfFit(IMistakes mistakes)
    {
        var data = Observations;
        var key = $"warnings of {Family} by {Method}: {string.Join(' ', data.Select(unit => $"{unit.Low:R}:{unit.High:R}"))}";
        foreach (var warning in resources?.GetOrCreate(key, () => FitReport.Warnings(Estimator, data, resources.Cancellation)) ?? [])
        {
            mistakes.Warn(warning, nameof(Family));
        }
    }
}
