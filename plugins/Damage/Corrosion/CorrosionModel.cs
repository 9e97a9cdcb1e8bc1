namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>Corrosion as a function of exposure, which is the time itself unless an environment says otherwise.</summary>
internal abstract class CorrosionModel : IDamageModel
{
    private double latest;

    [Input("How the severity changes over time; constant at 1 if absent")]
    public IEnvironment? Environment { get; set; }

    /// <summary>The size at which the life ends.</summary>
    protected abstract double LimitSize { get; }

    public void Evaluate() => latest = 0;

    public double SizeAt(double time) => SizeAfter(Environment is null || double.IsInfinity(time) ? time : Environment.Exposure(Noted(time)));

    public virtual double Life() => Noted(TimeAt(LimitSize));

    public virtual void Warn(Action<string> warn)
    {
        if (Environment?.OutOfRange(latest) is { } warning)
        {
            warn(warning);
        }
    }

    /// <summary>The time at which a size is reached.</summary>
    public double TimeAt(double size)
    {
        var exposure = size <= SizeAfter(0) ? 0 : ExposureAt(size);
        return Environment is null || exposure is 0 or double.PositiveInfinity
            ? exposure
            : FirstTime.Of(static (s, time) => s.Environment.Exposure(time) - s.Wanted, (Environment, Wanted: exposure), 0, exposure);
    }

    protected abstract double SizeAfter(double exposure);

    protected abstract double ExposureAt(double size);

    private double Noted(double time)
    {
        latest = Math.Max(latest, time);
        return time;
    }
}
