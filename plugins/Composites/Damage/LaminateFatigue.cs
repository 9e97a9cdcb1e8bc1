using ReliabilityFramework.Composites.Laminates;

namespace ReliabilityFramework.Composites.Damage;

/// <summary>The peak stress S = intercept + slope · log₁₀ N, for the stress ratio of the loading.</summary>
internal sealed class LifeLine
{
    [Input("The stress at a life of one cycle", Above = 0)]
    public required double Intercept { get; set; }

    [Input("Its change for each decade of life", Below = 0)]
    public required double Slope { get; set; }

    public double Damage(double stress) => Math.Pow(10, (Intercept - Math.Abs(stress)) / Slope);
}

/// <summary>Cycles at a multiple of the loads.</summary>
internal sealed class Block
{
    [Input("The factor on the loads", Minimum = 0)]
    public required double Factor { get; set; }

    [Input("The cycles", Above = 0)]
    public required double Cycles { get; set; }
}

/// <summary>Mahadevan's equation 10.44: a cycle does √(d₁² + d₂² + d₆² + d₁ d₂). A ply whose damage reaches 1 is removed.</summary>
[Extension("laminate-fatigue", "The cycles until a laminate's last ply has failed. Its size is the part of the plies that have.")]
internal sealed class LaminateFatigue : Layup, IDamageModel
{
    [Input("The plies, from the bottom")]
    public required IReadOnlyList<ElasticPly> Plies { get; set; }

    [Input("The material of each ply")]
    public Lamina? Material { get; set; }

    [Input("The life under a stress along the fibres")]
    public required LifeLine Along { get; set; }

    [Input("The life under a stress across them")]
    public required LifeLine Across { get; set; }

    [Input("The life under shear")]
    public required LifeLine Shear { get; set; }

    [Input("Blocks that repeat many times in a life; the loads as given if absent")]
    public IReadOnlyList<Block> Blocks { get; set; } = [];

    [Output("The cycles until the first ply fails")]
    public double FirstLife => Failures().First();

    protected override IReadOnlyList<Ply> Sequence => Plies;

    public double Life() => Failures().Last();

    public double SizeAt(double time) => (double)Failures().Count(cycles => cycles <= time) / Plies.Count;

    protected override Lamina? MaterialOf(int ply) => Plies[ply].Material ?? Material;

    private IEnumerable<double> Failures()
    {
        Soundness[] left = [.. Plies.Select(_ => Soundness.Intact)];
        var (damage, cycles) = (new double[Plies.Count], 0.0);
        for (var failed = 0; failed < left.Length; failed++)
        {
            var rates = Rates(Analyse(left));
            var next = Enumerable.Range(0, left.Length).Where(ply => left[ply].Along).MinBy(ply => (1 - damage[ply]) / rates[ply]);
            var step = Math.Max(0, (1 - damage[next]) / rates[next]);
            damage = [.. damage.Zip(rates, (sofar, rate) => step > 0 && double.IsFinite(step) ? sofar + step * rate : sofar)];
            left[next] = new(false, false, false);
            yield return cycles += step;
        }
    }

    /// <summary>Each ply's damage in a cycle, at its worst face.</summary>
    private double[] Rates(Stack stack)
    {
        var rates = new double[Plies.Count];
        Span<InPlane> room = stackalloc InPlane[4];
        for (var ply = 0; ply < rates.Length; ply++)
        {
            foreach (var stress in stack.FaceStresses(ply, room))
            {
                rates[ply] = Math.Max(rates[ply], Rate(stress));
            }
        }

        return rates;
    }

    private double Rate(InPlane stress)
    {
        return Blocks.Count == 0 ? At(1) : Blocks.Sum(block => block.Cycles * At(block.Factor)) / Blocks.Sum(block => block.Cycles);

        double At(double factor)
        {
            var (d1, d2, d6) = (Along.Damage(factor * stress.Along), Across.Damage(factor * stress.Across), Shear.Damage(factor * stress.Shear));
            return Math.Sqrt(d1 * d1 + d2 * d2 + d6 * d6 + d1 * d2);
        }
    }
}
