namespace ReliabilityFramework.Distributions.Bounded;

/// <summary>A family that is given by its two limits.</summary>
internal abstract class BoundedDistribution : IValidatable
{
    [Input("The least value")]
    public required double Lower { get; set; }

    [Input("The greatest value")]
    public required double Upper { get; set; }

    protected double Width => Upper - Lower;

    public virtual void Validate(IMistakes mistakes)
    {
        if (Lower >= Upper)
        {
            mistakes.Add($"'lower' must be below 'upper', but they are {Lower} and {Upper}.", nameof(Lower));
        }
    }

    protected bool Holds(double x) => x >= Lower && x <= Upper;

    protected double Clamped(double x) => Math.Clamp(x, Lower, Upper);
}
