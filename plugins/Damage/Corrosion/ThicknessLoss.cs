namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>
/// With τ the time since the coating failed, loss = rate · τ^exponent, or long-term loss · (1 − exp(−(τ / transition time)^exponent)), up to the
/// whole thickness. Paik and Thayamballi, equations 9.19 to 9.21, in any units of length and time.
/// </summary>
[Extension("thickness-loss", "General corrosion of a plate, after its coating has failed. Its size is the thickness lost.")]
internal sealed class ThicknessLoss : CorrosionModel, IValidatable
{
    [Input("Thickness at the start", Above = 0)]
    public required double Thickness { get; set; }

    [Input("Thickness lost in the first unit of time without a coating, for a loss that goes on without end", Minimum = 0)]
    public double? Rate { get; set; }

    [Input("In place of 'rate': the loss at which corrosion levels off", Minimum = 0, Below = double.PositiveInfinity)]
    public double? LongTermLoss { get; set; }

    [Input("The time without a coating in which 63 % of 'longTermLoss' is lost", Above = 0, Below = double.PositiveInfinity)]
    public double? TransitionTime { get; set; }

    [Input("Exponent of time; below 1, corrosion slows down from the start", Above = 0)]
    public double Exponent { get; set; } = 1;

    [Input("Time until corrosion starts", Minimum = 0)]
    public double CoatingLife { get; set; }

    [Input("The loss at which the life ends; the whole thickness if absent", Above = 0)]
    public double? FinalSize { get; set; }

    [Input("The time at which 'size', 'remaining' and 'stressFactor' are wanted", Minimum = 0)]
    public double? Time { get; set; }

    [Output("The thickness that is left", Needs = nameof(Time))]
    public double Remaining => Thickness - SizeAt(Time ?? 0);

    [Output("The factor by which a membrane stress has risen", Needs = nameof(Time))]
    public double StressFactor => Thickness / Remaining;

    protected override double LimitSize => FinalSize ?? Thickness;

    public void Validate(IMistakes mistakes)
    {
        if ((Rate, LongTermLoss, TransitionTime) is not ((not null, null, null) or (null, not null, not null)))
        {
            mistakes.Add("give either 'rate', or both 'longTermLoss' and 'transitionTime' for a loss that levels off.");
        }

        if (FinalSize > Thickness)
        {
            mistakes.Add($"'finalSize' is a loss, and cannot be more than 'thickness', but they are {FinalSize} and {Thickness}.", nameof(FinalSize));
        }
    }

    protected override double SizeAfter(double exposure) => exposure > CoatingLife ? Math.Min(Thickness, LossAfter(exposure - CoatingLife)) : 0;

    protected override double ExposureAt(double size) => CoatingLife + BareTimeAt(size);

    private double LossAfter(double bareTime)
    {
        if (LongTermLoss is { } longTerm && TransitionTime is { } transition)
        {
            var progress = Math.Pow(bareTime / transition, Exponent);
            return longTerm * -Elementary.Expm1(-progress);
        }

        return Rate > 0 ? Rate.Value * Math.Pow(bareTime, Exponent) : 0;
    }

    /// <summary>Infinite for a loss that is never reached.</summary>
    private double BareTimeAt(double loss)
    {
        if (LongTermLoss is { } longTerm && TransitionTime is { } transition)
        {
            var progress = loss < longTerm ? -Elementary.Log1p(-loss / longTerm) : double.PositiveInfinity;
            return transition * Math.Pow(progress, 1 / Exponent);
        }

        return Math.Pow(loss / Rate.GetValueOrDefault(), 1 / Exponent);
    }
}
