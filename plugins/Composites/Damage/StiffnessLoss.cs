namespace ReliabilityFramework.Composites.Damage;

/// <summary>Mao and Mahadevan (2002): D = q (n / N)^m₁ + (1 − q) (n / N)^m₂, with q, m₁ and m₂ from r = N₀ / N.</summary>
[Extension("stiffness-loss", "Fatigue of a composite as the part D of the stiffness that it loses before fracture: fast at first, and again at the end.")]
internal sealed class StiffnessLoss : IDamageModel
{
    [Input("The life N at this load", Name = "cycles", Above = 0)]
    public required double Cycles { get; set; }

    [Input("The reference life N₀", Above = 0)]
    public required double Reference { get; set; }

    [Input("The weight A of the early loss at the reference life", Above = 0, Maximum = 1)]
    public required double Weight { get; set; }

    [Input("The exponent of r in that weight", Name = "a")]
    public required double WeightExponent { get; set; }

    [Input("m₁ = r^b", Name = "b")]
    public required double Early { get; set; }

    [Input("m₂ = r^−c", Name = "c")]
    public required double Late { get; set; }

    public double Life() => Cycles;

    public double SizeAt(double time)
    {
        var (r, used) = (Reference / Cycles, Math.Min(time / Cycles, 1));
        var power = Math.Pow(r, WeightExponent);
        var q = Weight * power / (1 - (1 - Weight) * power);
        return q is >= 0 and <= 1
            ? q * Math.Pow(used, Math.Pow(r, Early)) + (1 - q) * Math.Pow(used, Math.Pow(r, -Late))
            : throw new ArithmeticException($"the weight of the early loss is {q:G3} at this life, which must be above the reference life.");
    }
}
