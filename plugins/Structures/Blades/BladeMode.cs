namespace ReliabilityFramework.Structures.Blades;

/// <summary>One mode's random frequency, in Hz, over the speeds of a Campbell diagram, in rpm.</summary>
internal sealed class BladeMode
{
    /// <summary>A tail is not followed beyond this probability.</summary>
    public const double Remote = 1e-12;

    private static readonly double[] Quantiles = [0.01, 0.5, 0.99];

    private readonly IQuestion frequency;
    private readonly string speedName;
    private readonly double[] speeds;
    private readonly IAnalysis analysis;
    private readonly ISolver solver;
    private readonly Dictionary<(double Speed, double Probability), (double Value, string? Doubt)> quantiles = [];

    public BladeMode(string name, IFormula formula, string speedName, double[] speeds, IAnalysis analysis, ISolver solver)
    {
        (Name, frequency) = (name, analysis.ValuesOf(formula));
        (this.speedName, this.speeds, this.analysis, this.solver) = (speedName, speeds, analysis, solver);
        Bands = [.. speeds.Select(Band)];
        CheckSlope();
    }

    public string Name { get; }

    /// <summary>At each speed, the frequency's 1 %, 50 % and 99 % points.</summary>
    public List<double[]> Bands { get; }

    public List<string> Doubts { get; } = [];

    /// <summary>The probability that the frequency is below a level; <see cref="Remote"/> or 1 if the level is far out in a tail.</summary>
    public double Below(double level, double speed)
    {
        var median = Quantile(speed, 0.5).Value;
        var isLow = level < median;
        var bound = isLow ? Remote : 1;

        // How far out the level would be, in standard deviations, if the band were normal.
        var edge = Quantile(speed, isLow ? Quantiles[0] : Quantiles[^1]).Value;
        var distance = -StandardNormal.Quantile(Quantiles[0]) * Math.Abs((level - median) / (edge - median));
        if (StandardNormal.Cdf(-distance) < Remote && IsRemote(level, speed, isLow))
        {
            return bound;
        }

        // A bounded frequency can end much nearer than that, and no design point lies beyond its end.
        var answer = Ask(speed, analysis.Options with { Levels = [level], Probabilities = null }, result => result.AtLevel(level)?.Probability);
        return answer.Doubt is not null && IsRemote(level, speed, isLow) ? bound : Trusted(answer);
    }

    /// <summary>
    /// The speed at which each band meets an order; NaN if it does not in the diagram. The square of a rotating blade's frequency is nearly
    /// linear in that of the speed (Southwell).
    /// </summary>
    public IEnumerable<double> Crossings(double order)
    {
        for (var band = 0; band < Quantiles.Length; band++)
        {
            double[] gaps = [.. speeds.Zip(Bands, (speed, points) => Math.Pow(points[band], 2) - Math.Pow(order * speed / 60, 2))];
            var after = Array.FindIndex(gaps, gap => gap <= 0);
            yield return after < 1 ? double.NaN
                : Math.Sqrt(double.Lerp(Math.Pow(speeds[after - 1], 2), Math.Pow(speeds[after], 2), gaps[after - 1] / (gaps[after - 1] - gaps[after])));
        }
    }

    private double[] Band(double speed) => [.. Quantiles.Select(probability => Trusted(Quantile(speed, probability)))];

    /// <summary>An order is crossed once at most if the frequency over the speed never rises.</summary>
    private void CheckSlope()
    {
        const double Rounding = 1e-6;
        for (var step = 2; step < speeds.Length; step++)
        {
            var growth = speeds[step] / speeds[step - 1] + Rounding;
            if (Bands[step].Zip(Bands[step - 1]).Any(band => band.First > growth * band.Second))
            {
                Doubts.Insert(0, $"'{Name}' rises faster than the speed from {speeds[step - 1]:G6} to {speeds[step]:G6} rpm. A blade may then cross an "
                    + "order and leave it again, so the probabilities may be too low. Sample an event over the speeds instead.");
                return;
            }
        }
    }

    private bool IsRemote(double level, double speed, bool isLow) =>
        Quantile(speed, isLow ? Remote : 1 - Remote) is (var far, null) && (isLow ? level < far : level > far);

    private (double Value, string? Doubt) Quantile(double speed, double probability)
    {
        if (!quantiles.TryGetValue((speed, probability), out var found))
        {
            var options = analysis.Options with { Levels = null, Probabilities = [probability] };
            quantiles[(speed, probability)] = found = Ask(speed, options, result => result.QuantileAt(probability));
        }

        return found;
    }

    private (double Value, string? Doubt) Ask(double speed, AnalysisOptions options, Func<AnalysisResult, double?> read)
    {
        var question = frequency.Given(new Dictionary<string, double> { [speedName] = speed }).With(options);
        var result = analysis.Solve(question, solver);
        var value = read(result) ?? double.NaN;
        var isSound = result.Status == AnalysisStatus.Converged && !double.IsNaN(value);
        return (value, isSound ? null : $"'{Name}' at {speed:G6} rpm: {(result.Warnings is [var first, ..] ? first : "the solver gave no answer.")}");
    }

    private double Trusted((double Value, string? Doubt) answer)
    {
        if (answer.Doubt is { } doubt)
        {
            Doubts.Add(doubt);
        }

        return answer.Value;
    }
}
