using ReliabilityFramework.Damage.Loading;

namespace ReliabilityFramework.Damage.Initiation;

/// <summary>
/// Fatigue damage up to the start of a crack. Nonlinear damage is not summed: on each change of level, the cycle ratio is found that
/// gives the present damage on the new level's curve.
/// </summary>
[Extension("crack-initiation", "The cycles until a crack starts, from a stress-life or strain-life curve. Its size is the damage, 1 at the end of life.")]
internal sealed class CrackInitiation : FatigueModel, IDamageModel
{
    /// <summary>After this many passes, the rest is integrated at their mean rate, which is good to about one pass.</summary>
    private const int ManyPasses = 2000;

    private readonly List<(double Cycles, DamageCurve Curve)> levels = [];
    private double cyclesPerPass;

    [Input("The curve of life against stress")]
    public required IFatigueCurve Curve { get; set; }

    [Input("The notch's stress concentration factor", Above = 0)]
    public double Kt { get; set; } = 1;

    [Input("How the damage of different levels adds up")]
    public Accumulation Rule { get; set; }

    [Output("The life in passes of the spectrum, such as flights", Needs = nameof(Spectrum))]
    public double Passes => Life() / Load.Cycles;

    [Output("Cycles until a crack starts")]
    public double Life() => Accumulate(double.PositiveInfinity).Time;

    /// <summary>Past the end of life, the damage goes on in proportion to the time.</summary>
    public double SizeAt(double time)
    {
        var (reached, damage) = time == 0 ? (0, 0) : Accumulate(time);
        return reached < time ? time / reached : damage;
    }

    public void Warn(Action<string> warn)
    {
        var load = Load;
        var trough = load.Lowest.Min;
        var (ignoresMean, isAboveTable, hasMilderCycles) = (false, false, false);
        for (var i = 0; i < load.Count; i++)
        {
            if (load[i] is { Cycles: > 0 } block)
            {
                ignoresMean |= Curve is StressLifeCurve curve && curve.IgnoresMean(block.Max, block.Min);
                isAboveTable |= Curve is StressLifeTable table && table.IsAboveTable(Kt * block.Max, Kt * block.Min);
                hasMilderCycles |= block.Min > trough;
            }
        }

        if (ignoresMean)
        {
            warn("the load has a tensile mean, and the curve has no 'correction' for it, so the life is too long. "
                + "Give one, or \"none\" if the curve was measured at this mean");
        }

        if (isAboveTable)
        {
            warn("an amplitude lies above the curve's table, whose extension may give too long a life. Add a point at a shorter life");
        }

        if (hasMilderCycles && Curve is StrainLifeCurve strainLife && -Kt * trough > strainLife.CyclicYield)
        {
            warn("the spectrum yields the notch in compression. The tension that this leaves is not carried to the other cycles, "
                + "so the life may be too long. Give their local strains and means to the model 'strain-life'");
        }
    }

    /// <summary>The damage at a time, or the time at which it reaches 1 if that comes first.</summary>
    private (double Time, double Damage) Accumulate(double endTime)
    {
        var perPass = FindLevels();
        if (perPass == 0)
        {
            return (endTime, 0);
        }

        // The linear rule knows no order, so all whole passes but the last can be taken at once.
        var skipped = Rule == Accumulation.Linear ? Math.Max(0, Math.Floor(Math.Min(1 / perPass, endTime / cyclesPerPass) * (1 - 1e-14)) - 1) : 0;
        var (time, logDamage) = (skipped * cyclesPerPass, skipped > 0 ? Math.Log(skipped * perPass) : double.NegativeInfinity);
        for (var pass = 0; pass < Math.Min(ManyPasses, Math.Max(20, 1_000_000 / levels.Count)); pass++)
        {
            foreach (var (cycles, curve) in levels)
            {
                var applied = Math.Min(cycles, endTime - time);
                if (applied > 0 && double.IsFinite(curve.Life))
                {
                    var logRatio = curve.LogRatio(logDamage);
                    var left = -Elementary.Expm1(logRatio) * curve.Life;
                    if (applied >= left)
                    {
                        return (time + left, 1);
                    }

                    logDamage = curve.After(applied, logDamage, logRatio);
                }

                time += applied;
                if (applied < cycles)
                {
                    return (endTime, Math.Exp(logDamage));
                }
            }
        }

        return AtMeanRate(time, logDamage, endTime);
    }

    private (double Time, double Damage) AtMeanRate(double time, double logDamage, double endTime)
    {
        var life = time + CyclesBetween(logDamage, 0);
        if (life <= endTime)
        {
            return (life, 1);
        }

        var state = (Model: this, From: logDamage, Cycles: endTime - time);
        var reached = Roots.Find(static (s, x) => s.Model.CyclesBetween(s.From, x) - s.Cycles, state, logDamage, 0, 1e-10);
        return (endTime, Math.Exp(reached));
    }

    private double CyclesBetween(double from, double to) =>
        to <= from ? 0 : Quadrature.Integrate(static (model, x) => model.cyclesPerPass / model.GainPerPass(x), this, from, to, 1e-7).Value;

    /// <summary>The rise of ln D in one pass.</summary>
    private double GainPerPass(double logDamage) => levels.Sum(level => double.IsFinite(level.Curve.Life) ? level.Cycles * level.Curve.Slope(logDamage) : 0);

    /// <returns>The linear damage of one pass.</returns>
    private double FindLevels()
    {
        var load = Load;
        var (shortest, perPass) = (double.PositiveInfinity, 0.0);
        levels.Clear();
        cyclesPerPass = load.Cycles;
        for (var i = 0; i < load.Count; i++)
        {
            var (max, min, cycles) = load[i];
            var life = cycles > 0 ? Curve.Cycles(Kt * Math.Max(max, min), Kt * Math.Min(max, min)) : double.PositiveInfinity;
            if (!(life >= 0))
            {
                throw new ArithmeticException($"the curve gave a life of {life} at a peak stress of {Kt * max:G6}.");
            }

            levels.Add((cycles, new(life, 0, 1)));
            shortest = life > 0 ? Math.Min(shortest, life) : shortest;
            perPass += cycles / life;
        }

        for (var i = 0; i < levels.Count; i++)
        {
            levels[i] = levels[i].Curve.Life is > 0 and < double.PositiveInfinity and var life
                ? (levels[i].Cycles, DamageCurve.Of(Rule, life, shortest))
                : levels[i];
        }

        return perPass;
    }
}
