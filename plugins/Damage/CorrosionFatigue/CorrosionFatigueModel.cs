using ReliabilityFramework.Damage.Corrosion;
using ReliabilityFramework.Damage.Cracks;
using ReliabilityFramework.Damage.Geometries;
using ReliabilityFramework.Damage.Loading;

namespace ReliabilityFramework.Damage.CorrosionFatigue;

/// <summary>A pit and a fatigue crack at a hole under constant amplitude. Time is in days, and the pit's must be too.</summary>
internal abstract class CorrosionFatigueModel : IDamageModel, IValidatable
{
    /// <summary>No crack at a hole is followed to this size in metres, and no such hole has this radius.</summary>
    private const double TooManyMetres = 1;

    private readonly WeiHole hole = new() { Kt = 0, Radius = 0 };
    private Front reached;
    private double latest;

    [Input("The pit: any damage model whose time is in days")]
    public required IDamageModel Pit { get; set; }

    [Input("The growth law")]
    public required ICrackGrowthLaw Law { get; set; }

    [Input("The range of the remote stress", Minimum = 0)]
    public required double StressRange { get; set; }

    [Input("Least stress over peak stress", Below = 1)]
    public double StressRatio { get; set; }

    [Input("The hole's stress concentration factor", Above = WeiHole.LeastKt, Below = WeiHole.MostKt)]
    public required double Kt { get; set; }

    [Input("The hole's radius", Above = 0)]
    public double? HoleRadius { get; set; }

    [Input("A geometry, in place of Wei's for a hole of 'holeRadius'")]
    public ICrackGeometry? Geometry { get; set; }

    [Input("Load cycles in a day", Minimum = 0, Below = double.PositiveInfinity)]
    public required double CyclesPerDay { get; set; }

    [Input("Crack size at which the life ends", Above = 0)]
    public required double FinalSize { get; set; }

    [Input("The peak stress intensity at which the part fractures", Above = 0)]
    public double? Toughness { get; set; }

    protected CrackedPart Part
    {
        get
        {
            (hole.Kt, hole.Radius) = (Kt, HoleRadius ?? 0);
            return new(Law, Geometry ?? hole, Toughness ?? double.PositiveInfinity, double.PositiveInfinity);
        }
    }

    protected LoadBlock Cycle => new(StressRange / (1 - StressRatio), StressRange * StressRatio / (1 - StressRatio), 1);

    protected Load Load => new(null, Cycle, 1);

    public virtual void Validate(IMistakes mistakes)
    {
        if ((HoleRadius is null) == (Geometry is null))
        {
            mistakes.Add("this model needs either 'holeRadius' or a 'geometry'.");
        }

        if (Pit is FatigueModel)
        {
            mistakes.Warn("this model's time is in cycles, and a pit's is read as days. Use a model of corrosion.", nameof(Pit));
        }

        // A large final size beside a toughness only leaves the end to that.
        var isFinalSizeOdd = Toughness is null && FinalSize is > TooManyMetres and < double.PositiveInfinity;
        if (Pit is WeiPit && (HoleRadius >= TooManyMetres || isFinalSizeOdd))
        {
            mistakes.Warn(
                "this does not look like metres, and 'wei-pit' grows in metres. Give all sizes and the law's constants in metres.",
                isFinalSizeOdd ? nameof(FinalSize) : nameof(HoleRadius));
        }
    }

    public void Evaluate() => (reached, latest) = (default, 0);

    [Output("Days until the crack reaches its final size or the part fractures")]
    public double Life() => Noted(Follow(FinalSize, double.PositiveInfinity)).Time;

    public double SizeAt(double time) => Noted(Follow(double.PositiveInfinity, time)).ReportedSize;

    public void Warn(Action<string> warn)
    {
        if (reached.Deepest > 0)
        {
            Part.Warn(reached, reached, warn);
        }

        (Pit as WeiPit)?.WarnOfTemperature(warn);
        if ((Law.OutOfRange(StressRatio) ?? (Pit as CorrosionModel)?.Environment?.OutOfRange(latest)) is { } warning)
        {
            warn(warning);
        }
    }

    /// <summary>The damage until it has a size, the part breaks, or a day has come.</summary>
    protected abstract GrowthEnd Follow(double finalSize, double endTime);

    /// <summary>The day on which the pit has a size.</summary>
    protected double PitTime(double size) => Pit is CorrosionModel known
        ? known.TimeAt(size)
        : FirstTime.Of(static (s, time) => s.Pit.SizeAt(time) - s.Size, (Pit, Size: size), 0, 1);

    private GrowthEnd Noted(GrowthEnd end)
    {
        reached = end.Size.Deepest > reached.Deepest ? end.Size : reached;
        latest = Math.Max(latest, end.Time);
        return end;
    }
}
