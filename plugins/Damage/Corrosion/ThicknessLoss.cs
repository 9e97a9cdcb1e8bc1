namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>loss = rate · (t − coating life)^exponent, up to the whole thickness.</summary>
[Extension("thickness-loss", "General corrosion of a plate, after its coating has failed. Its size is the thickness lost.")]
internal sealed class ThicknessLoss : CorrosionModel, IValidatable
{
    [Input("Thickness at the start", Above = 0)]
    public required double Thickness { get; set; }

    [Input("Thickness lost in the first unit of time without a coating", Minimum = 0)]
    public required double Rate { get; set; }

    [Input("Exponent of time; below 1, corrosion slows down", Above = 0)]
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
        if (FinalSize > Thickness)
        {
            mistakes.Add($"'finalSize' is a loss, and cannot be more than 'thickness', but they are {FinalSize} and {Thickness}.", nameof(FinalSize));
        }
    }

    protected override double SizeAfter(double exposure) =>
        Rate > 0 && exposure > CoatingLife ? Math.Min(Thickness, Rate * Math.Pow(exposure - CoatingLife, Exponent)) : 0;

    protected override double ExposureAt(double size) => CoatingLife + Math.Pow(size / Rate, 1 / Exponent);
}
