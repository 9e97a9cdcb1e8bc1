using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Cracks.Integration;

namespace ReliabilityFramework.Damage.CorrosionFatigue;

/// <summary>When a pit becomes a crack.</summary>
internal enum Criterion
{
    /// <summary>When its ΔK reaches the threshold.</summary>
    Threshold,

    /// <summary>When, beyond that, a crack would outgrow it (Kondo 1989).</summary>
    Kondo,
}

/// <summary>
/// A pit grows until it becomes a crack, which then grows with no further effect of corrosion; Ghiocel and Tuegel, section 2.3.3.1.
/// With a threshold of 0 there is no pit stage, and this is plain fatigue from the pit's first size.
/// </summary>
[Extension("wei-corrosion-fatigue", "Wei's model: a pit, then a surface crack, then a through crack, in days.")]
internal sealed class WeiModel : CorrosionFatigueModel
{
    private readonly CyclicGrowth growth = new();

    [Input("The ΔK at which a pit becomes a crack", Minimum = 0)]
    public required double Threshold { get; set; }

    [Input("When a pit becomes a crack")]
    public Criterion Criterion { get; set; }

    [Output("The size at which the pit becomes a crack")]
    public double CrackStart => Transition().Size;

    [Output("Days until then")]
    public double PitLife => Math.Min(Transition().Time, PitTime(FinalSize));

    protected override GrowthEnd Follow(double finalSize, double endTime)
    {
        // Where a crack is slower than the pit would be, the pit still gets there.
        var pitAlone = PitAlone(finalSize, endTime);
        var (size, time) = Transition();
        if (time >= pitAlone.Time || CyclesPerDay == 0)
        {
            return pitAlone;
        }

        var end = growth.Of(Part, Load, size).Follow(finalSize, (endTime - time) * CyclesPerDay);
        end = end with { Time = time + end.Time / CyclesPerDay };
        var isDeeper = pitAlone.ReportedSize > end.ReportedSize;
        var isPitAhead = double.IsFinite(endTime) ? isDeeper : pitAlone.Time < end.Time;
        return isPitAhead ? pitAlone : end;
    }

    private GrowthEnd PitAlone(double finalSize, double endTime)
    {
        var time = Math.Min(endTime, PitTime(finalSize));
        var size = time < endTime ? finalSize : Pit.SizeAt(endTime);
        var part = Part;
        if (size is > 0 and < double.PositiveInfinity && part.Failure(part.Start(size), Cycle, out _) is not EndOfGrowth.None and var ending)
        {
            var critical = Math.Min(size, growth.Of(part, Load, size).CriticalSize());
            return new(new(critical, critical), PitTime(critical), ending);
        }

        return new(new(size, size), time, time < endTime ? EndOfGrowth.FinalSize : EndOfGrowth.None);
    }

    private (double Size, double Time) Transition()
    {
        var first = Math.Max(Pit.SizeAt(0), 1e-12 * FinalSize);
        var size = FirstTime.Of(static (model, a) => model.Drive(a), this, first, first);
        size = size > first ? size * (1 + 1e-12) : size;
        var time = PitTime(size);
        if (Criterion == Criterion.Threshold || double.IsInfinity(time))
        {
            return (size, time);
        }

        time = FirstTime.Of(static (model, day) => model.Lead(day), this, time, Math.Max(1e-2 * time, 1e-6));
        return (double.IsFinite(time) ? Math.Max(size, Pit.SizeAt(time)) : double.PositiveInfinity, time);
    }

    /// <summary>Not negative once a pit of this size has reached the threshold, and its law lets a crack grow.</summary>
    private double Drive(double size)
    {
        var part = Part;
        if (part.Failure(part.Start(size), Cycle, out var intensity) != EndOfGrowth.None)
        {
            return double.PositiveInfinity;
        }

        var excess = intensity.Max * StressRange - Threshold;
        return excess < -1e-9 * Threshold || CrackRate(intensity.Max, size) > 0 ? excess : double.NegativeInfinity;
    }

    /// <summary>How much faster than the pit a crack of its size would grow.</summary>
    private double Lead(double day)
    {
        var (part, size, step) = (Part, Math.Max(Pit.SizeAt(day), 1e-12 * FinalSize), 1e-5 * Math.Max(day, 1e-3));
        var before = Math.Max(day - step, 0);
        var pitRate = (Pit.SizeAt(day + step) - Pit.SizeAt(before)) / (day + step - before);
        return part.Failure(part.Start(size), Cycle, out var intensity) == EndOfGrowth.None
            ? CyclesPerDay * CrackRate(intensity.Max, size) - pitRate
            : double.PositiveInfinity;
    }

    private double CrackRate(double intensity, double size) => CrackedPart.Tip(intensity, Cycle, size) is { } tip ? CrackedPart.Checked(Law.Rate(tip), tip) : 0;
}
