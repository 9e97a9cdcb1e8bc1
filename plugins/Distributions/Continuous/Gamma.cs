namespace ReliabilityFramework.Distributions.Continuous;

[Extension("gamma", "Gamma distribution, by shape and scale, or by mean and std.")]
internal sealed class Gamma : MomentDistribution
{
    private double shape;
    private double scale;

    [Input("Shape", Above = 0, Maximum = 1e12)]
    public double? Shape { get; set; }

    [Input("Scale", Above = 0)]
    public double? Scale { get; set; }

    public override void Validate(IMistakes mistakes)
    {
        RequireOneForm(mistakes, Shape, Scale, "'shape' and 'scale'; or 'mean' and 'std'");
        RequireMeanAbove(mistakes, 0);
        if (Moments is var (mean, std) && std > 0 && std < 1e-6 * mean)
        {
            mistakes.Add("a gamma distribution with a cov below 1e-6 is a normal one. Use 'normal'.");
        }
    }

    public override void Prepare() => (shape, scale) = Moments is var (mean, std)
        ? (Math.Pow(mean / std, 2), std * std / mean)
        : (Shape.GetValueOrDefault(), Scale.GetValueOrDefault());

    public override double Density(double x) => IncompleteGamma.Density(shape, x / scale) / scale;

    public override double Cdf(double x) => IncompleteGamma.Tails(shape, x / scale).Lower;

    public override double Survival(double x) => IncompleteGamma.Tails(shape, x / scale).Upper;

    public override double LowerQuantile(double p) => scale * IncompleteGamma.LowerQuantile(shape, p);

    public override double UpperQuantile(double q) => scale * IncompleteGamma.UpperQuantile(shape, q);
}
