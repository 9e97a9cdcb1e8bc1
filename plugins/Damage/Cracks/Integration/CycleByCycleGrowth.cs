using ReliabilityFramework.Damage.Loading;

namespace ReliabilityFramework.Damage.Cracks.Integration;

/// <summary>Grows a crack through a spectrum in its true order, block by block, and remembers the governing overload at each point of the front.</summary>
internal struct CycleByCycleGrowth(CrackedPart part, Load load, IRetardation? retardation, GrowthScatter? scatter, Front start)
{
    // The most that one step may grow: as a part of the size, and of the overload's zone.
    private const double OfSize = 0.005;
    private const double OfZone = 0.01;

    private const long MostSteps = 100_000_000;

    /// <summary>Kept apart from the size, to which one cycle may add less than its last digit.</summary>
    private Front growth;
    private (Memory Deepest, Memory Surface) overloads;
    private Front? frozenIntensity;
    private double time;
    private long steps;

    public readonly Front Size => frozenIntensity is null ? start + growth : start;

    /// <summary>The mean growth per cycle once the passes have settled into a pattern, with K held at that of the starting size.</summary>
    public Front MeanRate(Front intensity)
    {
        frozenIntensity = intensity;
        if (retardation is not null)
        {
            Pass(double.PositiveInfinity, double.PositiveInfinity);
        }

        var (before, since) = (growth, time);
        var ending = Pass(double.PositiveInfinity, double.PositiveInfinity);
        return ending is null ? 1 / (time - since) * (growth + -1 * before) : new(double.PositiveInfinity, double.PositiveInfinity);
    }

    /// <returns>The end of growth, or null if it has not come within so many passes.</returns>
    public GrowthEnd? Follow(double finalSize, double endTime, int passes)
    {
        for (var pass = 0; pass < passes; pass++)
        {
            if (Pass(finalSize, endTime) is { } ending)
            {
                return new(ending == EndOfGrowth.FinalSize ? Size with { Deepest = finalSize } : Size, time, ending);
            }
        }

        return null;
    }

    private EndOfGrowth? Pass(double finalSize, double endTime)
    {
        for (var index = 0; index < load.Count; index++)
        {
            var block = load[index];
            var cycles = Math.Min(block.Cycles, endTime - time);
            if ((Apply(block, cycles, finalSize) ?? (cycles < block.Cycles ? EndOfGrowth.None : null)) is { } ending)
            {
                return ending;
            }
        }

        return null;
    }

    /// <summary>Single cycles are summed as they are. Many equal ones are integrated by the midpoint rule.</summary>
    private EndOfGrowth? Apply(in LoadBlock block, double cycles, double finalSize)
    {
        while (cycles > 0)
        {
            if (Rates(block, growth, out var rates, out var intensity) is { } ending)
            {
                return ending;
            }

            var taken = Math.Min(cycles, Math.Max(1, LongestStep(block, rates, intensity)));
            var middle = rates;
            while (taken > 1
                && (Rates(block, growth + taken / 2 * rates, out middle, out _) is not null || Math.Abs(middle.Max - rates.Max) > 0.02 * rates.Max))
            {
                (taken, middle) = (Math.Max(1, taken / 4), rates);
            }

            var toFinal = (finalSize - Size.Deepest) / middle.Deepest;
            Advance(block, Math.Min(taken, toFinal), middle, intensity);
            cycles -= taken;
            if (toFinal <= taken)
            {
                return EndOfGrowth.FinalSize;
            }
        }

        return null;
    }

    private void Advance(in LoadBlock block, double cycles, Front rates, Front intensity)
    {
        // The step's last cycle leaves its zone where it starts.
        var atLastCycle = growth + Math.Max(cycles - 1, 0) * rates;
        if (retardation is not null)
        {
            overloads.Deepest = overloads.Deepest.After(retardation, intensity.Deepest * block.Max, growth.Deepest, atLastCycle.Deepest);
            overloads.Surface = overloads.Surface.After(retardation, intensity.Surface * block.Max, growth.Surface, atLastCycle.Surface);
        }

        growth += cycles * rates;
        time += cycles;
        if (++steps > MostSteps)
        {
            throw new ArithmeticException($"the growth through the spectrum takes more than {MostSteps:0e0} steps.");
        }
    }

    private readonly double LongestStep(in LoadBlock block, Front rates, Front intensity)
    {
        var allowed = frozenIntensity is null ? OfSize * Size : new(double.PositiveInfinity, double.PositiveInfinity);
        var toCellEnd = scatter is null ? double.PositiveInfinity : scatter.At(growth.Deepest).End - growth.Deepest;
        var deepest = Math.Min(Math.Min(allowed.Deepest, toCellEnd), Allowed(overloads.Deepest, intensity.Deepest * block.Max, growth.Deepest));
        var surface = Math.Min(allowed.Surface, Allowed(overloads.Surface, intensity.Surface * block.Max, growth.Surface));
        return Math.Min(deepest / rates.Deepest, surface / rates.Surface);
    }

    private readonly double Allowed(Memory overload, double kMax, double grown) =>
        retardation is not null && overload.Governs(retardation, kMax, grown) ? OfZone * overload.Zone : double.PositiveInfinity;

    private readonly EndOfGrowth? Rates(in LoadBlock block, Front grown, out Front rates, out Front intensity)
    {
        (rates, intensity) = (default, frozenIntensity.GetValueOrDefault());
        var size = frozenIntensity is null ? start + grown : start;
        if (frozenIntensity is null && part.Failure(size, block, out intensity) is not EndOfGrowth.None and var ending)
        {
            return ending;
        }

        var deepest = Rate(block, intensity.Deepest, size.Deepest, overloads.Deepest, grown.Deepest);
        var surface = part.PartThrough is null ? deepest : Rate(block, intensity.Surface, size.Surface, overloads.Surface, grown.Surface);
        rates = (scatter?.At(growth.Deepest).Factor ?? 1) * new Front(deepest, surface);
        return double.IsFinite(rates.Max) ? null : EndOfGrowth.Toughness;
    }

    private readonly double Rate(in LoadBlock block, double intensity, double size, Memory overload, double grown)
    {
        if (CrackedPart.Tip(intensity, block, size) is not { } tip)
        {
            return 0;
        }

        var isRetarded = retardation is not null && overload.Governs(retardation, tip.KMax, grown);
        return CrackedPart.Checked(
            isRetarded ? retardation?.Rate(part.Law, tip, new(overload.KMax, overload.Zone, overload.Reach - grown)) ?? 0 : part.Law.Rate(tip), tip);
    }

    /// <summary>An overload, with the growth at which the tip leaves its zone.</summary>
    private readonly record struct Memory(double KMax, double Zone, double Reach)
    {
        public bool Governs(IRetardation retardation, double kMax, double grown) => grown + retardation.PlasticZone(Math.Max(kMax, 0)) < Reach;

        public Memory After(IRetardation retardation, double kMax, double grownBefore, double grownAfter) =>
            kMax <= 0 || Governs(retardation, kMax, grownBefore)
            ? this
            : new(kMax, retardation.PlasticZone(kMax), grownAfter + retardation.PlasticZone(kMax));
    }
}
