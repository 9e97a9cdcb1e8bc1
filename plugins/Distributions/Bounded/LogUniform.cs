namespace ReliabilityFramework.Distributions.Bounded;

[Extension("log-uniform", "A variable whose logarithm is uniform, between two limits of the variable itself.")]
internal sealed class LogUniform : BoundedDistribution, IDistribution, IPreparable
{
    private double logWidth;

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Lower <= 0)
        {
            mistakes.Add($"'lower' must be above 0, but is {Lower}. The limits are those of the variable, not of its logarithm.", nameof(Lower));
        }
    }

    public void Prepare() => logWidth = Elementary.Log1p(Width / Lower);

    public double Density(double x) => Holds(x) ? 1 / (x * logWidth) : 0;

    public double Cdf(double x) => Elementary.Log1p((Clamped(x) - Lower) / Lower) / logWidth;

    public double Survival(double x) => Elementary.Log1p((Upper - Clamped(x)) / Clamped(x)) / logWidth;

    public double LowerQuantile(double p) => Lower * Math.Exp(p * logWidth);

    public double UpperQuantile(double q) => Upper * Math.Exp(-q * logWidth);

    /// <summary>With w = ln(upper / lower), mean = lower (eʷ − 1) / w, and 1 + cov² = (w / 2) / tanh(w / 2), which gives w.</summary>
    public IDistribution? WithMoments(double mean, double std)
    {
        // So narrow a range is as good as uniform, which shifting and stretching keep.
        const double LeastWidth = 0.01;
        if (logWidth < LeastWidth)
        {
            return null;
        }

        var width = Roots.Find((squaredCov, w) => w / 2 / Math.Tanh(w / 2) - 1 - squaredCov, Math.Pow(std / mean, 2), logWidth / 2, 2 * logWidth);
        var lower = mean * width / Elementary.Expm1(width);
        var other = new LogUniform { Lower = lower, Upper = lower * Math.Exp(width) };
        other.Prepare();
        return other;
    }

    [MethodImpl(Lanes.Kernel)]
    public bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            var normal = Lanes.Load(z, i);
            var inward = logWidth * StandardNormal.Tail(normal);
            (Lanes.If(normal <= 0, Lower, Upper) * Lanes.Exp(Lanes.If(normal <= 0, inward, -inward))).Store(x, i);
        }

        return true;
    }
}
