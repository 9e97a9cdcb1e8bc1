namespace ReliabilityFramework.FaultTrees.Events;

/// <summary>A basic event whose probability depends on time.</summary>
internal abstract class TimedEvent : IEventImporter
{
    [Input("The mission time", Minimum = 0, Below = double.PositiveInfinity)]
    public required double Time { get; set; }

    protected abstract double Probability { get; }

    public FaultTree Import(IMistakes mistakes) => new([new BasicEvent("", Probability)]);
}

[Extension("failure-rate", "A part with a constant failure rate is failed at a time. It may be repaired, and may fail on demand.")]
internal sealed class FailureRate : TimedEvent
{
    [Input("Failures per unit of time", Minimum = 0, Below = double.PositiveInfinity)]
    public required double Rate { get; set; }

    [Input("Repairs per unit of time", Minimum = 0, Below = double.PositiveInfinity)]
    public double RepairRate { get; set; }

    [Input("The probability of failing at the start", Minimum = 0, Maximum = 1)]
    public double OnDemand { get; set; }

    protected override double Probability => Unavailability.Repairable(OnDemand, Rate, RepairRate, Time);
}

[Extension("weibull-life", "A part with a Weibull life has failed by a time.")]
internal sealed class WeibullLife : TimedEvent
{
    [Input("The characteristic life, beyond 'location'", Above = 0)]
    public required double Scale { get; set; }

    [Input("The shape", Above = 0)]
    public required double Shape { get; set; }

    [Input("The time before which none fails", Minimum = 0)]
    public double Location { get; set; }

    protected override double Probability => Unavailability.Weibull(Scale, Shape, Location, Time);
}

[Extension("periodic-test", "A part whose failures stay hidden until its next test is failed at a time.")]
internal sealed class PeriodicTest : TimedEvent
{
    [Input("Failures per unit of time", Minimum = 0, Below = double.PositiveInfinity)]
    public required double Rate { get; set; }

    [Input("The time between tests", Above = 0, Below = double.PositiveInfinity)]
    public required double Interval { get; set; }

    [Input("The time of the first test; one interval if absent", Minimum = 0)]
    public double? FirstTest { get; set; }

    [Input("Repairs per unit of time; at once if absent", Minimum = 0)]
    public double? RepairRate { get; set; }

    protected override double Probability => Unavailability.Tested(Rate, RepairRate ?? double.PositiveInfinity, Interval, FirstTest ?? Interval, Time);
}
