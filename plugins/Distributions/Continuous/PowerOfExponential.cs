using MathNet.Numerics;

namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>X = location + scale · Eˢ, with E a unit exponential: Weibull for s = 1 / shape, and Fréchet for s = −1 / shape.</summary>
/// <param name="widestPower">The s of the widest scatter that a mean and std may ask for.</param>
internal abstract class PowerOfExponential(double widestPower) : MomentDistribution
{
    private double power;
    private double scale;

    [Input("Shape", Above = 0)]
    public double? Shape { get; set; }

    [Input("Scale", Above = 0)]
    public double? Scale { get; set; }

    [Input("The least value")]
    public double Location { get; set; }

    private bool IsRising => widestPower > 0;

    public override void Validate(IMistakes mistakes)
    {
        RequireOneForm(mistakes, Shape, Scale, "'shape' and 'scale'; or 'mean' and 'std'");
        RequireMeanAbove(mistakes, Location);
    }

    public override void Prepare()
    {
        if (Moments is not var (mean, std))
        {
            power = Math.Sign(widestPower) / Shape.GetValueOrDefault();
            scale = Scale.GetValueOrDefault();
            return;
        }

        // E[Eˢ] = Γ(1 + s), so 1 + cov² = Γ(1 + 2s) / Γ(1 + s)².
        var logRatio = Elementary.Log1p(Math.Pow(std / (mean - Location), 2));
        power = Roots.Find(static (wanted, s) => LogMomentRatio(s) - wanted, logRatio, 0, widestPower);
        scale = (mean - Location) / SpecialFunctions.Gamma(1 + power);
    }

    public override double Density(double x)
    {
        var e = ExponentialAt(x);
        return e > 0 && double.IsFinite(e) ? e * Math.Exp(-e) / (Math.Abs(power) * (x - Location)) : 0;
    }

    public override double Cdf(double x) => IsRising ? UnitExponential.Cdf(ExponentialAt(x)) : UnitExponential.Survival(ExponentialAt(x));

    public override double Survival(double x) => IsRising ? UnitExponential.Survival(ExponentialAt(x)) : UnitExponential.Cdf(ExponentialAt(x));

    public override double LowerQuantile(double p) => ValueAt(IsRising ? UnitExponential.LowerQuantile(p) : UnitExponential.UpperQuantile(p));

    public override double UpperQuantile(double q) => ValueAt(IsRising ? UnitExponential.UpperQuantile(q) : UnitExponential.LowerQuantile(q));

    [MethodImpl(Lanes.Kernel)]
    public override bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
    {
        UnitExponential.FromStandardNormal(z, IsRising ? 1 : -1, x);
        Lanes.Log(x, x);
        Lanes.Exp(x, x, power);
        for (var i = 0; i < z.Length; i += Lanes.Count)
        {
            (Location + scale * Lanes.Load(x, i)).Store(x, i);
        }

        return true;
    }

    /// <summary>Near s = 0 the logarithms cancel, and their series ζ(2) s² − 2 ζ(3) s³ + 3.5 ζ(4) s⁴ takes over.</summary>
    private static double LogMomentRatio(double s) => Math.Abs(s) < 5e-4
        ? s * s * (1.6449340668482264 - s * (2.4041138063191885 - s * 3.7881313179889837))
        : SpecialFunctions.GammaLn(1 + 2 * s) - 2 * SpecialFunctions.GammaLn(1 + s);

    private double ExponentialAt(double x) => Math.Pow(Math.Max(x - Location, 0) / scale, 1 / power);

    private double ValueAt(double exponential) => Location + scale * Math.Pow(exponential, power);
}

[Extension("weibull", "Weibull distribution, by shape and scale, or by mean and std.")]
internal sealed class Weibull() : PowerOfExponential(widestPower: 50);

/// <summary>Its variance exists only for a shape above 2.</summary>
[Extension("frechet", "Fréchet distribution of maxima, by shape and scale, or by mean and std.")]
internal sealed class Frechet() : PowerOfExponential(widestPower: -0.5 + 1e-12);
