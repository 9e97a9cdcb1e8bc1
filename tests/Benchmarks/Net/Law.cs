using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace ReliabilityFramework.Benchmarks.Net;

/// <summary>The exact distribution of a quantity that is normal in each of several states. Every truth comes from here.</summary>
internal sealed record Law(IReadOnlyList<Law.State> States)
{
    private const int QuadratureNodes = 128;

    /// <summary>A normal holds less than 1e-18 beyond this many standard deviations.</summary>
    private const double Reach = 9;

    public static Law Gaussian(double mean, double std) => new([new(1, mean, std * std)]);

    public static Law Point(double value) => Gaussian(value, 0);

    /// <summary>Φ(−β).</summary>
    public static double Tail(double beta) => Normal.CDF(0, 1, -beta);

    public static Law Mix(params (double Weight, Law Law)[] parts) =>
        new([.. parts.SelectMany(part => part.Law.States, (part, state) => state with { Weight = part.Weight * state.Weight })]);

    /// <summary>
    /// A normal that is cut above, with the density φ(z) / Φ(cut). Its states are the nodes of a Gauss-Legendre rule, which is
    /// accurate once a normal of like scatter has been added.
    /// </summary>
    public static Law CutAbove(double mean, double std, double upper)
    {
        var rule = new GaussLegendreRule(mean - Reach * std, upper, QuadratureNodes);
        var kept = Normal.CDF(mean, std, upper);
        return new([.. rule.Abscissas.Zip(rule.Weights, (x, weight) => new State(weight * Normal.PDF(mean, std, x) / kept, x, 0))]);
    }

    /// <summary>The sum of two independent quantities: in each pair of states the weights multiply, and means and variances add.</summary>
    public Law Plus(Law other) => new(
    [
        .. from a in States
           from b in other.States
           select new State(a.Weight * b.Weight, a.Mean + b.Mean, a.Variance + b.Variance),
    ]);

    /// <summary>P(X > x) = Σ weight Φ((mean − x) / std).</summary>
    public double Above(double x) => States.Sum(state => state.Weight * Tail((x - state.Mean) / Math.Sqrt(state.Variance)));

    /// <summary>The x at which P(X > x) is the given probability.</summary>
    public double ExceededWith(double probability)
    {
        var reach = Reach * Math.Sqrt(States.Max(state => state.Variance));
        var lowest = States.Min(state => state.Mean) - reach;
        var span = States.Max(state => state.Mean) + reach - lowest;
        var part = Bisection.FindRoot(at => Above(lowest + at * span) / probability - 1, 0, 1, accuracy: 1e-10, maxIterations: 200);
        return lowest + part * span;
    }

    internal sealed record State(double Weight, double Mean, double Variance);
}
