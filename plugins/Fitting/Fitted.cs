using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting;

[Extension("fitted", "A distribution that is fitted to data when the problem is read, as 'relia fit' would.")]
internal sealed class Fitted : DataFit, IDistribution, IPreparable
{
    private Curve curve = new(Family.Normal);

    public void Prepare() => curve = Estimator.Fit(Observations) ?? throw new InvalidDataException("the data have no fit.");

    public double Density(double x) => curve.Density(x);

    public double Cdf(double x) => curve.Cdf(x);

    public double Survival(double x) => curve.Survival(x);

    public double LowerQuantile(double p) => curve.LowerQuantile(p);

    public double UpperQuantile(double q) => curve.UpperQuantile(q);
}
