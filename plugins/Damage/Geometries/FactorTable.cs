namespace ReliabilityFramework.Damage.Geometries;

[Extension("table", "Y against the crack's size, such as from FE runs, with straight lines between the points.")]
internal sealed class FactorTable : ICrackGeometry, IValidatable
{
    [Input("Crack sizes, rising", Minimum = 0)]
    public required IReadOnlyList<double> Sizes { get; set; }

    [Input("Y at each size; beyond the ends, the end value is used with a warning")]
    public required IReadOnlyList<double> Y { get; set; }

    [Input("The size at which no ligament is left; infinite if absent", Above = 0)]
    public double LargestSize { get; set; } = double.PositiveInfinity;

    public void Validate(IMistakes mistakes)
    {
        Series.RequireRising(Sizes, leastCount: 2, nameof(Sizes), mistakes);
        Series.RequireCount(Y.Count, Sizes.Count, "sizes", nameof(Y), mistakes);
    }

    public double Factor(double size) => Interpolation.Clamped(Sizes, Y, size);

    public double NextKink(double size) =>
        size < Sizes[0] ? Sizes[0] : size < Sizes[^1] ? Sizes[Interpolation.Segment(Sizes, size) + 1] : double.PositiveInfinity;

    public string? OutOfRange(double size) =>
        size < Sizes[0] || size > Sizes[^1] * (1 + 1e-9) ? "the crack's size lies outside the table of Y, and the end value is used" : null;
}
