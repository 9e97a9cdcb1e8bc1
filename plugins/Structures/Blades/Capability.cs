namespace ReliabilityFramework.Structures.Blades;

/// <summary>A notch from a foreign object.</summary>
internal sealed class Notch
{
    [Input("Its depth", Minimum = 0)]
    public required double Depth { get; set; }

    [Input("Its root radius", Above = 0)]
    public required double Radius { get; set; }

    [Input("The material's length in Peterson's notch sensitivity", Minimum = 0)]
    public double MaterialLength { get; set; }

    /// <summary>Kf = 1 + (Kt − 1) / (1 + length / radius), with Inglis's Kt = 1 + 2 √(depth / radius).</summary>
    public double Factor => 1 + 2 * Math.Sqrt(Depth / Radius) / (1 + MaterialLength / Radius);
}

[Extension("vibration-capability", "The alternating stress that a blade can bear at a mean stress, by Goodman or Walker, with a foreign object's notch.")]
internal sealed class Capability : IModel, IValidatable
{
    [Input("The fatigue strength: Goodman's amplitude at no mean stress, or Walker's equivalent (Smax / 2) (1 − R)^γ", Above = 0)]
    public required double FatigueStrength { get; set; }

    [Input("The mean stress; compression counts as none")]
    public required double MeanStress { get; set; }

    [Input("The ultimate strength, for Goodman's line", Above = 0)]
    public double? UltimateStrength { get; set; }

    [Input("Walker's exponent γ, in place of that", Above = 0, Maximum = 1)]
    public double? Gamma { get; set; }

    [Input("A notch, whose factor divides the alternating stress")]
    public Notch? Notch { get; set; }

    [Output("The alternating stress that can be borne")]
    public double Alternating { get; private set; }

    [Output("The fatigue notch factor")]
    public double NotchFactor => Notch?.Factor ?? 1;

    public void Validate(IMistakes mistakes)
    {
        if ((UltimateStrength is null) == (Gamma is null))
        {
            mistakes.Add("give either 'ultimateStrength', for Goodman's line, or the exponent 'gamma'.");
        }
    }

    public void Evaluate() => Alternating = 1 / NotchFactor * (UltimateStrength is { } ultimate
        ? FatigueStrength * Math.Clamp(1 - MeanStress / ultimate, 0, 1)
        : Roots.Find(static (self, amplitude) => self.Equivalent(amplitude) - self.FatigueStrength, this, 0, 2.01 * FatigueStrength));

    private double Equivalent(double amplitude) =>
        Math.Pow(amplitude + Math.Max(MeanStress, 0), 1 - Gamma.GetValueOrDefault()) * Math.Pow(2 * amplitude, Gamma.GetValueOrDefault()) / 2;
}
