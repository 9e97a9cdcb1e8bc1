using MathNet.Numerics;
using ReliabilityFramework.Fitting.Families;

namespace ReliabilityFramework.Fitting.Methods;

internal enum Method
{
    Likelihood,
    LeastSquares,
    LifeOnRank,
    Weibayes,
    MeanLife,
    FirstFailure,
}

/// <summary>A family, and a way to fit it.</summary>
internal sealed record Estimator(Family Family, Method Method, double Shape = 1, double Confidence = 0.95)
{
    private const int Locations = 40;

    public bool AssumesShape => Method >= Method.Weibayes;

    /// <returns>The fit, or null if the data have none.</returns>
    public Curve? Fit(IReadOnlyList<Observation> data) => Method switch
    {
        Method.Weibayes => Weibayes(data),
        Method.MeanLife => WithScale(data.Average(unit => unit.Low) / SpecialFunctions.Gamma(1 + 1 / Shape)),
        Method.FirstFailure => ProbabilityPlot.Points(data)[0] is var (life, rank) ? WithScale(life / Math.Pow(-Elementary.Log1p(-rank), 1 / Shape)) : null,
        _ => Family == Family.Weibull3 ? WithBestLocation(data) : Fit(new(Family), data),
    };

    /// <summary>What a better fit has more of.</summary>
    private double Merit(Curve curve, IReadOnlyList<Observation> data) =>
        Method == Method.Likelihood ? Likelihood.LogOf(curve, data) : ProbabilityPlot.RSquared(curve, ProbabilityPlot.Points(data));

    private Curve? Fit(Curve family, IReadOnlyList<Observation> data) => Method == Method.Likelihood
        ? new Likelihood(family, data).Maximise()
        : ProbabilityPlot.Line(family, ProbabilityPlot.Points(data), Method == Method.LifeOnRank);

    private Curve WithScale(double scale) => new(Family.Weibull, Math.Log(scale), 1 / Shape);

    /// <summary>scale = (Σ tᵏ / r)^(1 / k). With no failure, r = −ln(1 − confidence) gives a lower bound.</summary>
    private Curve Weibayes(IReadOnlyList<Observation> data)
    {
        var longest = data.Max(unit => unit.Low);
        var failures = data.Count(unit => unit.IsExact) is > 0 and var count ? count : -Elementary.Log1p(-Confidence);
        return WithScale(longest * Math.Pow(data.Sum(unit => Math.Pow(unit.Low / longest, Shape)) / failures, 1 / Shape));
    }

    /// <summary>
    /// The likelihood has no bound as the location nears the first failure, so the first local maximum from 0 upwards is taken (Smith 1985).
    /// The search runs over the logarithm of the gap between the two.
    /// </summary>
    private Curve? WithBestLocation(IReadOnlyList<Observation> data)
    {
        const double Step = 0.3;
        var first = data.Min(unit => unit.High);
        var merits = new List<double> { MeritAt(0) };
        while (merits.Count < Locations && (merits.Count == 1 || merits[^1] > merits[^2]))
        {
            merits.Add(MeritAt(Step * merits.Count));
        }

        var (low, high) = (Step * Math.Max(0, merits.Count - 3), Step * (merits.Count - 1));
        var best = Roots.Find((_, place) => MeritAt(place + 1e-5) - MeritAt(place - 1e-5), 0, low, high, 1e-7);
        return merits.Count == Locations ? null : At(double.IsNaN(best) ? Step * (merits.Count - 2) : best);

        Curve? At(double place) => Fit(new(Family, Least: -first * Elementary.Expm1(-place)), data);

        double MeritAt(double place) => At(place) is { } curve ? Merit(curve, data) : double.NegativeInfinity;
    }
}
