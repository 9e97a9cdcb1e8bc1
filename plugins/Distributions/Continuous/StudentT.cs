namespace ReliabilityFramework.Distributions.Continuous;

/// <summary>P(|T| &gt; t) = Iₓ(ν / 2, ½) with x = ν / (ν + t²); Abramowitz and Stegun 26.5.27.</summary>
[Extension("student-t", "Student's t distribution, by its degrees of freedom, with an optional location and scale.")]
internal sealed class StudentT : IDistribution
{
    [Input("Degrees of freedom", Above = 0, Maximum = 1e6)]
    public required double Dof { get; set; }

    [Input("Location, which is the median")]
    public double Location { get; set; }

    [Input("Scale, which is not the standard deviation", Above = 0)]
    public double Scale { get; set; } = 1;

    public double Density(double x)
    {
        // At t = 0 the change of variable is singular, though the density is flat.
        var t = Math.Max(Math.Abs(x - Location) / Scale, 1e-100);
        var (beta, complement) = BetaAt(t);
        return IncompleteBeta.Density(Dof / 2, 0.5, beta, complement) * beta * complement / (t * Scale);
    }

    public double Cdf(double x) => Below((x - Location) / Scale);

    public double Survival(double x) => Below((Location - x) / Scale);

    public double LowerQuantile(double p) => Location - Scale * Distance(p);

    public double UpperQuantile(double q) => Location + Scale * Distance(q);

    private (double X, double Complement) BetaAt(double t) => (1 / (1 + t * t / Dof), 1 / (1 + Dof / (t * t)));

    private double Below(double t)
    {
        var (beta, complement) = BetaAt(t);
        var (outside, inside) = IncompleteBeta.Tails(Dof / 2, 0.5, beta, complement);
        return t < 0 ? 0.5 * outside : 0.5 + 0.5 * inside;
    }

    /// <summary>The |t| beyond which one tail has this probability.</summary>
    private double Distance(double tail)
    {
        if (tail < 0.25)
        {
            var (beta, complement) = IncompleteBeta.LowerQuantile(Dof / 2, 0.5, 2 * tail);
            return Math.Sqrt(Dof * complement / beta);
        }

        var (near, far) = IncompleteBeta.LowerQuantile(0.5, Dof / 2, 1 - 2 * tail);
        return Math.Sqrt(Dof * near / far);
    }
}
