using ReliabilityFramework.Damage.Loading;

namespace ReliabilityFramework.Damage.Cracks.Integration;

/// <summary>Growth under a repeating load, in cycles, by the fastest method that is accurate for it. One object serves one worker.</summary>
internal sealed class CyclicGrowth : IGrowth
{
    /// <summary>Over more passes than this, their mean rate gives the life to about one pass, which is 0.1 %.</summary>
    private const int ManyPasses = 1000;

    private readonly SmoothLife smooth = new();
    private CrackedPart part;
    private Load load;
    private LoadBlock highest;
    private IRetardation? retardation;
    private GrowthScatter? scatter;
    private Front start;
    private double factor;

    public bool IsSteady => true;

    public double Tolerance => load.IsSpectrum ? 1e-6 : 1e-10;

    public CyclicGrowth Of(in CrackedPart cracked, in Load cycles, double initialSize, IRetardation? slowing = null, GrowthScatter? random = null)
    {
        (part, load, highest, retardation, scatter, start) = (cracked, cycles, cycles.Highest, slowing, random, cracked.Start(initialSize));
        return this;
    }

    /// <summary>Grows the crack until it breaks, arrests, has the final size, or a number of cycles has passed.</summary>
    public GrowthEnd Follow(double finalSize, double endTime)
    {
        // Under a spectrum, a critical crack lasts until the load that breaks it comes.
        var ending = load.IsSpectrum && part.HasLigament(start) ? EndOfGrowth.None : part.Failure(start, highest, out _);
        if (ending != EndOfGrowth.None || start.Deepest >= finalSize)
        {
            return new(start, 0, ending == EndOfGrowth.None ? EndOfGrowth.FinalSize : ending);
        }

        if (load.IsSpectrum)
        {
            return ThroughSpectrum(finalSize, endTime);
        }

        return (scatter is null ? ClosedForm.Follow(part, highest, start.Deepest, finalSize, endTime) : null)
            ?? (double.IsFinite(endTime) ? null : smooth.Follow(part, highest, start.Deepest, finalSize, scatter))
            ?? GrowthPath.Follow(this, start, 0, finalSize, endTime);
    }

    /// <summary>The size at which the highest load breaks the part, whether or not the crack gets there; infinite if there is none.</summary>
    public double CriticalSize()
    {
        const double Step = 1.05;

        // The shape depends on the path. A crack that arrests has none, and keeps the shape that it has.
        if (part.PartThrough is not null && !Breaks(start.Deepest)
            && GrowthPath.Follow(this, start, 0, double.PositiveInfinity, double.PositiveInfinity) is { HasBroken: true } end)
        {
            return end.Size.Deepest;
        }

        var (whole, broken) = (start.Deepest, start.Deepest);
        while (Breaks(whole) && whole > 1e-20 * start.Deepest)
        {
            (whole, broken) = (whole / Step, whole);
        }

        while (!Breaks(broken) && broken < 1e20 * start.Deepest)
        {
            (whole, broken) = (broken, Math.Min(broken * Step, Math.Max(part.Geometry.NextKink(broken), Math.BitIncrement(broken))));
        }

        return Breaks(whole)
            ? 0
            : Breaks(broken) ? Roots.Find(static (self, size) => self.Breaks(size) ? 1 : -1, this, whole, broken) : double.PositiveInfinity;
    }

    public double Enter(double depth)
    {
        (factor, var cellEnd) = scatter?.At(depth - start.Deepest) ?? (1, double.PositiveInfinity);
        return Math.Min(part.Geometry.NextKink(depth), start.Deepest + cellEnd);
    }

    public EndOfGrowth Rates(Front size, double time, out Front rates)
    {
        var ending = part.Failure(size, highest, out var intensity);
        ending = ending == EndOfGrowth.None && intensity.Min < 0 ? part.Failure(size, load.Lowest, out _) : ending;
        rates = ending != EndOfGrowth.None ? default : factor * new CycleByCycleGrowth(part, load, retardation, null, size).MeanRate(intensity);
        return double.IsFinite(rates.Max) ? ending : EndOfGrowth.Toughness;
    }

    /// <summary>The first pass is always counted, because no earlier overload retards it.</summary>
    private GrowthEnd ThroughSpectrum(double finalSize, double endTime)
    {
        var counter = new CycleByCycleGrowth(part, load, retardation, scatter, start);
        if (counter.Follow(finalSize, endTime, passes: 1) is { } early)
        {
            return early;
        }

        var mean = GrowthPath.Follow(this, counter.Size, load.Cycles, finalSize, endTime);
        var isShort = mean.Time < ManyPasses * load.Cycles;
        return (isShort ? counter.Follow(finalSize, endTime, 2 * ManyPasses) : null) ?? mean;
    }

    /// <summary>Whether a crack of the starting shape breaks the part, or makes its law run away.</summary>
    private bool Breaks(double depth)
    {
        factor = 1;
        return Rates(depth / start.Deepest * start, 0, out _) != EndOfGrowth.None;
    }
}
