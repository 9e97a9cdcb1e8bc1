namespace ReliabilityFramework.Distributions.Bounded;

/// <summary>Both tails are one formula, in the distance d from their own limit, with the mode at distance m.</summary>
[Extension("triangular", "Triangular distribution between two limits, with its peak at the mode.")]
internal sealed class Triangular : BoundedDistribution, IDistribution
{
    [Input("The likeliest value")]
    public required double Mode { get; set; }

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        if (Lower < Upper && (Mode < Lower || Mode > Upper))
        {
            mistakes.Add($"'mode' must lie from 'lower' to 'upper', which are {Lower} and {Upper}.", nameof(Mode));
        }
    }

    public double Density(double x) => x switch
    {
        _ when !Holds(x) => 0,
        _ when x < Mode => 2 * (x - Lower) / (Width * (Mode - Lower)),
        _ when x > Mode => 2 * (Upper - x) / (Width * (Upper - Mode)),
        _ => 2 / Width,
    };

    public double Cdf(double x) => Tail(Clamped(x) - Lower, Mode - Lower);

    public double Survival(double x) => Tail(Upper - Clamped(x), Upper - Mode);

    public double LowerQuantile(double p) => Lower + Distance(p, Mode - Lower);

    public double UpperQuantile(double q) => Upper - Distance(q, Upper - Mode);

    private double Tail(double d, double m) => d switch
    {
        0 => 0,
        _ when d <= m => d * d / (Width * m),
        _ => m / Width + (d - m) * (2 * Width - d - m) / (Width * (Width - m)),
    };

    private double Distance(double tail, double m)
    {
        if (tail <= m / Width)
        {
            return Math.Sqrt(tail * Width * m);
        }

        // The root of the quadratic past the mode, in the form that does not cancel.
        var beyond = (tail - m / Width) * Width / (Width - m);
        return m + (Width - m) * beyond / (1 + Math.Sqrt(1 - beyond));
    }
}
