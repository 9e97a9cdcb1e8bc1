namespace ReliabilityFramework.Damage.Corrosion;

/// <summary>a = A t^(1 / n); Ghiocel and Tuegel, equation 2.19. It describes the deepest pit of a population, in the units that A was fitted in.</summary>
[Extension("power-law-pit", "A corrosion pit whose depth is a power of time.")]
internal sealed class PowerLawPit : CorrosionModel
{
    [Input("Depth after unit time", Minimum = 0)]
    public required double A { get; set; }

    [Input("The root of time, usually 2 to 4", Name = "n", Above = 0)]
    public required double N { get; set; }

    [Input("Depth at which the life ends", Above = 0)]
    public double? FinalSize { get; set; }

    protected override double LimitSize => FinalSize ?? double.PositiveInfinity;

    [Output("Time until the pit reaches its final size", Needs = nameof(FinalSize))]
    public override double Life() => base.Life();

    protected override double SizeAfter(double exposure) => A > 0 ? A * Math.Pow(exposure, 1 / N) : 0;

    protected override double ExposureAt(double size) => Math.Pow(size / A, N);
}
