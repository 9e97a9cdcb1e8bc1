using MathNet.Numerics;

namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>X = location ± scale · ln E, with E a unit exponential: Gumbel's distribution of minima for +, and of maxima for −.</summary>
internal abstract class LogOfExponential(int sign) : MomentDistribution
{
    private double location;
    private double scale;

    [Input("Location, which is the mode")]
    public double? Location { get; set; }

    [Input("Scale", Above = 0)]
    public double? Scale { get; set; }

    public override void Validate(IMistakes mistakes) => RequireOneForm(mistakes, Location, Scale, "'mean' and 'std'; or 'location' and 'scale'");

    public override void Prepare()
    {
        (location, scale) = (Location.GetValueOrDefault(), Scale.GetValueOrDefault());
        if (Moments is var (mean, std))
        {
            // ln E has mean −γ and standard deviation π / √6.
            scale = std * Math.Sqrt(6) / Math.PI;
            location = mean + sign * Constants.EulerMascheroni * scale;
        }
    }

    public override double Density(double x)
    {
        var e = ExponentialAt(x);
        return double.IsFinite(e) ? e * Math.Exp(-e) / scale : 0;
    }

    public override double Cdf(double x) => sign > 0 ? UnitExponential.Cdf(ExponentialAt(x)) : UnitExponential.Survival(ExponentialAt(x));

    public override double Survival(double x) => sign > 0 ? UnitExponential.Survival(ExponentialAt(x)) : UnitExponential.Cdf(ExponentialAt(x));

    public override double LowerQuantile(double p) => ValueAt(sign > 0 ? UnitExponential.LowerQuantile(p) : UnitExponential.UpperQuantile(p));

    public override double UpperQuantile(double q) => ValueAt(sign > 0 ? UnitExponential.UpperQuantile(q) : UnitExponential.LowerQuantile(q));

    [MethodImpl(Lanes.Kernel)]
    public override bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        UnitExponential.FromStandardNormal(z, sign, x);
        Lanes.Log(x, x);
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            (location + sign * scale * Lanes.Load(x, i)).Store(x, i);
        }

        return true;
    }

    private double ExponentialAt(double x) => Math.Exp(sign * (x - location) / scale);

    private double ValueAt(double exponential) => location + sign * scale * Math.Log(exponential);
}

[Extension("gumbel", "Gumbel distribution of maxima, by mean and std, or by location and scale.")]
internal sealed class Gumbel() : LogOfExponential(sign: -1);

[Extension("gumbel-min", "Gumbel distribution of minima, by mean and std, or by location and scale.")]
internal sealed class GumbelMin() : LogOfExponential(sign: 1);
