using ReliabilityFramework.Solvers.Sampling;

namespace ReliabilityFramework.Solvers.Responses;

/// <summary>
/// A response's distribution from a method that gives only the probability at a level. A quantile is found by trying levels,
/// each guessed from all the points known so far on a normal probability scale.
/// </summary>
internal sealed class LevelSearch(LimitFunction response, RoughCdf rough, Func<LimitFunction, Estimate> solve)
{
    private const int UsualTrials = 14;

    // Where a response has states, its distribution has plateaus and kinks, and the search must do without interpolation.
    private const int TrialsWithStates = 40;
    private const double ToleranceWithStates = 0.01;

    /// <summary>A smooth response has usually been found by this trial.</summary>
    private const int StepTrial = 4;

    /// <summary>Known points closer than this in z would let their errors swamp the slope between them.</summary>
    private const double LeastSpacing = 0.25;

    private readonly List<(double Z, double Value)> known = [.. rough.Points.Where(point => double.IsFinite(point.Value))];
    private int pointsLeft = Cdf.PointCount(response.Options);

    private bool HasStates { get; } = response.Space.Axes.Any(axis => axis.HasStates);

    private int MostTrials => HasStates ? TrialsWithStates : UsualTrials;

    /// <summary>How near in z a trial must come. The rest of the way is interpolated.</summary>
    public double Tolerance { get; init; } = 0.03;

    /// <summary>Whether to keep part of the budget for each point to come. A method that reuses its evaluations needs most at the start.</summary>
    public bool SharesBudget { get; init; } = true;

    public AnalysisResult Describe(Action<AnalysisResult> report) => Cdf.Trace(response.Options, AtProbability, AtLevel, rough, report);

    private CdfPoint AtLevel(double level)
    {
        var share = response.Left / pointsLeft--;
        return Settled(rough.Sample?.AtLevel(level)) ?? Solve(level, level > rough.Median, share);
    }

    private CdfPoint AtProbability(double probability)
    {
        var share = response.Left / pointsLeft-- / 2;
        return Settled(rough.Sample?.AtProbability(probability)) ?? Search(probability, share);
    }

    private CdfPoint? Settled(CdfPoint? sampled) => sampled is not null && new SamplingPlan(response).Settles(sampled.Tail) ? sampled : null;

    private CdfPoint Solve(double level, bool isUpper, long share) =>
        new(level, solve((SharesBudget ? response.Allowed(share) : response) with { Level = level, IsReversed = isUpper }), isUpper);

    private CdfPoint Search(double probability, long share)
    {
        var wanted = StandardNormal.Quantile(probability);
        var (low, high) = (double.NegativeInfinity, double.PositiveInfinity);
        var last = Estimate.None("the response does not vary, or is infinite, near its median. Try 'monte-carlo'.");
        var level = Guess(wanted);
        for (var trial = 0; trial < MostTrials && double.IsFinite(level); trial++)
        {
            var found = Solve(level, probability > 0.5, share);
            last = found.Tail;
            if (double.IsFinite(found.Z))
            {
                known.RemoveAll(point => Math.Abs(point.Z - found.Z) < LeastSpacing || (point.Z < found.Z) != (point.Value < level));
                known.Add((found.Z, level));
            }

            if (Math.Abs(found.Z - wanted) <= (HasStates ? Math.Min(Tolerance, ToleranceWithStates) : Tolerance) + Noise(found.Tail))
            {
                var guess = HasStates ? level : Guess(wanted);
                return CdfPoint.AtProbability(probability, double.IsFinite(guess) ? guess : level, found.Tail);
            }

            // A level with no estimate lies beyond the response's range.
            var isTooLow = double.IsNaN(found.Z) ? level < rough.Median : found.Z < wanted;
            (low, high) = isTooLow ? (level, high) : (low, level);
            if ((trial == StepTrial || trial == MostTrials - 1) && AtStep(probability, low, high, share) is { } step)
            {
                return step;
            }

            level = HasStates && trial >= 2 && trial % 2 == 0 ? Cautious(low, high) : Within(Guess(wanted), low, high, wanted);
        }

        var doubt = last.Doubt ?? "no level was found with this probability; the response may move in steps. Ask for 'levels', or try 'monte-carlo'.";
        return CdfPoint.AtProbability(probability, level, last with { Doubt = doubt });
    }

    /// <summary>A count, or a damage that is cut off at 0, has steps at whole numbers. A step that holds the probability is its quantile.</summary>
    private CdfPoint? AtStep(double probability, double low, double high, long share)
    {
        var whole = Math.Round(double.IsFinite(low + high) ? 0.5 * (low + high) : double.IsFinite(low) ? low : high) + 0.0;
        if (whole < low || whole > high)
        {
            return null;
        }

        var wanted = StandardNormal.Quantile(probability);
        var at = Solve(whole, probability > 0.5, share);
        var below = at.Z >= wanted ? Solve(whole - 1e-12 * Math.Max(Math.Abs(whole), 1e-280), probability > 0.5, share) : null;
        var isSure = at.Tail.Doubt is null && (below?.Tail.Doubt is null || below.Tail.Probability == 0);
        return below?.Z < wanted && isSure ? CdfPoint.AtProbability(probability, whole, at.Tail) : null;
    }

    /// <summary>The standard error of z.</summary>
    private static double Noise(Estimate tail) =>
        double.IsFinite(tail.Cov) ? Math.Min(tail.Cov, 0.3) * tail.Probability / StandardNormal.Density(StandardNormal.Quantile(tail.Probability)) : 0;

    /// <summary>The middle of the bracket or, while that is open, twice as far from the median.</summary>
    private double Cautious(double low, double high) =>
        double.IsFinite(low + high) ? 0.5 * (low + high)
        : double.IsFinite(low) ? low + Math.Abs(low - rough.Median)
        : high - Math.Abs(high - rough.Median);

    /// <summary>The guess if it lies in the bracket, and otherwise the middle between what is known on either side.</summary>
    private double Within(double guess, double low, double high, double wanted)
    {
        var below = double.IsFinite(low)
            ? low
            : known.Where(point => point.Z < wanted && point.Value < high).Select(point => point.Value).DefaultIfEmpty(low).Max();
        var above = double.IsFinite(high)
            ? high
            : known.Where(point => point.Z > wanted && point.Value > low).Select(point => point.Value).DefaultIfEmpty(high).Min();
        return guess > low && guess < high ? guess : 0.5 * (below + above);
    }

    /// <summary>Fits a + b · exp(c z) to the three nearest points, which is exact for a normal and a lognormal response.</summary>
    private double Guess(double z)
    {
        var nearest = known.OrderBy(point => Math.Abs(point.Z - z)).DistinctBy(point => point.Value).Take(3).ToList();
        if (nearest is not [var first, var second, ..])
        {
            return double.NaN;
        }

        var bend = nearest is [_, _, var third] ? Roots.Find((point, c) => Curve(point.Z, c) - point.Value, third, -5, 5, 1e-10) : 0;
        return Curve(z, double.IsNaN(bend) ? 0 : bend);

        double Curve(double at, double c) => first.Value + (second.Value - first.Value) * Growth(at - first.Z, c) / Growth(second.Z - first.Z, c);

        static double Growth(double distance, double c) => c == 0 ? distance : Elementary.Expm1(c * distance) / c;
    }
}
