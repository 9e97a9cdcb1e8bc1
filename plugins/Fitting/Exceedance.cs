using ReliabilityFramework.Fitting.Families;
using ReliabilityFramework.Fitting.Methods;

namespace ReliabilityFramework.Fitting;

internal enum Counting
{
    /// <summary>D = min(1, n), as in the handbook.</summary>
    Capped,

    /// <summary>D = 1 − exp(−n).</summary>
    Poisson,
}

/// <summary>
/// With n the exceedances per flight, D is the probability that a flight's largest load passes a level (AFRL-RQ-WP-TR-2013-0132, section 6.3.1.2).
/// ln D is linear between the levels, a Weibull tail takes over at 'tailFrom', and what lies beyond the cap stands at the cap.
/// </summary>
[Extension("exceedance", "The largest load of a flight, from a table of exceedances, with a Weibull tail and a cap.")]
internal sealed class Exceedance : IDistribution, IValidatable, IPreparable
{
    private Curve tail = new(Family.Weibull3);
    private double[] knots = [];
    private double[] logs = [];

    [Input("The load levels, rising")]
    public IReadOnlyList<double> Levels { get; set; } = [];

    [Input("How often each level was exceeded", Above = 0)]
    public IReadOnlyList<double> Counts { get; set; } = [];

    [Input("The flights in which those were counted", Above = 0)]
    public double Flights { get; set; } = 1;

    [Input("How counts become probabilities")]
    public Counting Counting { get; set; }

    [Input("The level from which the tail replaces the table, and to which it is fitted")]
    public required double TailFrom { get; set; }

    [Input("The tail's location")]
    public double TailLocation { get; set; }

    [Input("The tail's shape, in place of a fit", Above = 0)]
    public double? TailShape { get; set; }

    [Input("The tail's scale, in place of a fit", Above = 0)]
    public double? TailScale { get; set; }

    [Input("The load that is never passed. It can govern the risk, so it has no default; it may be \"Infinity\"")]
    public required double Cap { get; set; }

    private IEnumerable<(double Level, double Exceedance)> Table =>
        Levels.Zip(Counts, (level, count) => (level, Counting == Counting.Capped ? Math.Min(1, count / Flights) : -Elementary.Expm1(-count / Flights)));

    private List<(double Value, double Probability)> TailPoints =>
        [.. Table.Where(row => row.Level >= TailFrom && row.Level > TailLocation && row.Exceedance < 1).Select(row => (row.Level, 1 - row.Exceedance))];

    public void Validate(IMistakes mistakes)
    {
        var disorder = Enumerable.Range(1, Math.Max(0, Math.Min(Levels.Count, Counts.Count) - 1)).ToList();
        var (mistake, input) = 0 switch
        {
            _ when Levels.Count != Counts.Count => ($"there are {Levels.Count} levels and {Counts.Count} counts. Give one count for each.", nameof(Counts)),
            _ when disorder.Find(i => Levels[i] <= Levels[i - 1]) is > 0 and var i =>
                ($"the levels must rise, but {Levels[i]} follows {Levels[i - 1]}.", nameof(Levels)),
            _ when disorder.Find(i => Counts[i] > Counts[i - 1]) is > 0 and var i =>
                ($"exceedances cannot rise, but {Counts[i]} at the level {Levels[i]} follows {Counts[i - 1]}. Sum counts from the top down.", nameof(Counts)),
            _ when (TailShape is null) != (TailScale is null) => ("give both 'tailShape' and 'tailScale', or neither.", nameof(TailShape)),
            _ when Cap <= TailFrom || TailLocation > TailFrom => ("'tailFrom' must lie from 'tailLocation' up to below 'cap'.", nameof(TailFrom)),
            _ when double.IsNaN(TailFrom + TailLocation + Flights + Levels.Sum() + Counts.Sum() + (TailShape * TailScale ?? 0)) => default,
            _ when TailShape is null && TailPoints.DistinctBy(point => point.Probability).Count() < 2 =>
                ("the tail needs two levels from 'tailFrom' on that not every flight passes. Lower it, or give 'tailShape' and 'tailScale'.", nameof(TailFrom)),
            _ when Table.Any(row => row.Level < TailFrom && row.Exceedance < Tail().Survival(TailFrom)) =>
                ("at 'tailFrom' the tail lies above the table's level before it. Move 'tailFrom'.", nameof(TailFrom)),
            _ => default((string?, string?)),
        };
        if (mistake is not null)
        {
            mistakes.Add(mistake, input);
        }
        else
        {
            WarnOfLostLoads(mistakes);
        }
    }

    public void Prepare()
    {
        tail = Tail();
        var body = Table.Where(row => row.Level < TailFrom).Append((Level: TailFrom, Exceedance: tail.Survival(TailFrom))).ToList();
        body = body[Math.Max(0, body.FindLastIndex(row => row.Exceedance == 1))..];
        (knots, logs) = ([.. body.Select(row => row.Level)], [.. body.Select(row => Math.Log(row.Exceedance))]);
    }

    public double Density(double x) => x < knots[0] || x >= Cap ? 0 : x >= TailFrom ? tail.Density(x) : -Slope(Segment(x)) * Survival(x);

    public double Cdf(double x) => x < knots[0] ? 0 : x >= Cap ? 1 : x >= TailFrom ? tail.Cdf(x) : -Elementary.Expm1(LogAt(x));

    public double Survival(double x) => x < knots[0] ? 1 : x >= Cap ? 0 : x >= TailFrom ? tail.Survival(x) : Math.Exp(LogAt(x));

    public double LowerQuantile(double p) => LevelAt(Elementary.Log1p(-p));

    public double UpperQuantile(double q) => LevelAt(Math.Log(q));

    /// <summary>The cap and the tail replace the table's highest levels, and must not deny the loads that were counted there.</summary>
    private void WarnOfLostLoads(IMistakes mistakes)
    {
        // A few counts may be several times their expectation by chance.
        const double FewCounts = 5;
        const double MostShortfall = 3;
        if (Levels.Count > 0 && Levels[^1] > Cap)
        {
            mistakes.Warn($"the table counts loads above {Levels[^1]}, which this cap says never come. Raise it.", nameof(Cap));
        }

        foreach (var ((level, counted), count) in Table.Zip(Counts))
        {
            if (level >= TailFrom && count >= FewCounts && Tail().Survival(level) is var modelled && counted > MostShortfall * modelled)
            {
                mistakes.Warn(
                    $"by the table, {counted:G3} of flights pass {level}, but by the tail only {modelled:G3}, so the risk is too low. "
                    + "Move 'tailFrom', or give another 'tailShape' and 'tailScale'.",
                    TailShape is null ? nameof(TailFrom) : nameof(TailShape));
                return;
            }
        }
    }

    private Curve Tail() => TailShape is { } shape && TailScale is { } scale
        ? new(Family.Weibull3, Math.Log(scale), 1 / shape, TailLocation)
        : ProbabilityPlot.Line(new(Family.Weibull3, Least: TailLocation), TailPoints, isValueOnRank: false);

    private int Segment(double x) => Interpolation.Segment(knots, x);

    private double Slope(int segment) => (logs[segment + 1] - logs[segment]) / (knots[segment + 1] - knots[segment]);

    private double LogAt(double x) => Interpolation.Linear(knots, logs, x);

    /// <summary>Flights that do not reach the first level count as being at it.</summary>
    private double LevelAt(double log)
    {
        var next = 0;
        while (next < logs.Length && logs[next] > log)
        {
            next++;
        }

        return next == 0 ? knots[0]
            : next == logs.Length ? Math.Min(Cap, tail.ValueAt(Math.Log(-log)))
            : knots[next - 1] + (log - logs[next - 1]) / Slope(next - 1);
    }
}
