using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Composites.Certification;

/// <summary>Damage larger than d comes at rate · exp(−d / scale), in a unit of area and a flight hour.</summary>
internal sealed class Hazard
{
    [Input("The rate of all sizes, in a unit of area and a flight hour", Minimum = 0)]
    public required double Rate { get; set; }

    [Input("The mean size", Above = 0)]
    public required double Scale { get; set; }

    [Input("The load that the panel bears, as an expression of the size. At size 0 it is the sound panel's")]
    public required IFormula Strength { get; set; }

    [Input("The inspections that look for it")]
    public IReadOnlyList<InspectionMethod> Inspections { get; set; } = [];
}

internal sealed class InspectionMethod
{
    [Input("The flight hours between two", Above = 0)]
    public required double Interval { get; set; }

    [Input("The probability of detection, as an expression of the size")]
    public required IFormula Pod { get; set; }
}

/// <summary>
/// The TsAGI method (DOT/FAA/AR-99/2, section 4.15). Damage, its detection and its repair are simulated life by life, and the weakest state at
/// each moment governs. Loads are not sampled, but carried as a probability for each flight.
/// </summary>
[Extension("damage-lives", "Simulates a composite panel's lives of damage, inspection and repair, and gives its mean risk for each flight.")]
[Solver(SolverKind.Application, Questions.OwnInputs)]
internal sealed class LifeSimulation : FlightRisk, ICalculation
{
    private const int Sizes = 4000;
    private const int Batch = 50_000;
    private const double DefaultCov = 0.005;
    private const long MostLives = 50_000_000;

    /// <summary>Sizes are followed up to this many times their mean.</summary>
    private const double Reach = 25;

    [Input("The distribution of a flight's largest load")]
    public required IDistribution Load { get; set; }

    [Input("The panel's area", Above = 0)]
    public required double Area { get; set; }

    [Input("Its life, in flight hours", Above = 0, Below = double.PositiveInfinity)]
    public required double Life { get; set; }

    [Input("The constant that stands for the damage's size in the expressions")]
    public required string Size { get; set; }

    [Input("The kinds of damage")]
    public required IReadOnlyList<Hazard> Damage { get; set; }

    [Input("The distribution of a factor on every strength; none if absent")]
    public IDistribution? Scatter { get; set; }

    [Input("The part of the sound strength that a repair restores", Above = 0, Maximum = 1)]
    public double Repaired { get; set; } = 1;

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (Damage.Count == 0 || Damage.Sum(kind => kind.Rate) * Area * Life > 1000 || question.Subject is not null)
        {
            mistakes.Add("'damage-lives' needs a kind of 'damage', with under 1,000 events in a life, and takes no 'event' or 'response'.");
        }

        foreach (var axis in Damage.SelectMany(kind => Curves(question, kind).Space.Axes).Where(axis => axis.Name != Size).Take(1))
        {
            mistakes.Add($"a strength or a POD depends on the variable '{axis.Name}'. Use 'scatter', or put this analysis inside an 'outer-loop'.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var kinds = new List<Kind>();
        foreach (var hazard in Damage)
        {
            var curves = Tabulate(analysis, hazard);
            var strengths = curves[0];
            var pods = curves[1..];
            if (strengths.Any(double.IsNaN) || pods.Any(pod => pod.Any(p => p is not (>= 0 and <= 1))))
            {
                var reason = $"Each strength needs a value, and each POD one from 0 to 1, for sizes up to {Reach * hazard.Scale:G4}.";
                return new() { Status = AnalysisStatus.Failed, Warnings = [reason] };
            }

            kinds.Add(new(hazard, Array.ConvertAll(strengths, Breaks), pods, Breaks(Repaired * strengths[0])));
        }

        var (statistics, largest) = (new RunningStatistics(), 0.0);
        var target = analysis.Options.TargetCov ?? (analysis.Options.Samples is null ? DefaultCov : 0.2);
        for (var round = 0; ; round++)
        {
            analysis.Cancellation.ThrowIfCancellationRequested();
            var dice = new Uniforms(new RandomStream(analysis.Options.Seed).Split(round));
            var most = analysis.Options.Samples ?? MostLives;
            for (var life = 0; life < Batch && statistics.Count < most; life++)
            {
                statistics.Push(Simulate(kinds, dice));
            }

            largest = Math.Max(largest, statistics.Maximum);
            var cov = statistics.StandardDeviation / statistics.Mean / Math.Sqrt(statistics.Count);
            var isSettled = cov <= target && largest <= 0.05 * statistics.Mean * statistics.Count;
            var result = Beside(Describe(statistics.Mean, cov, isSettled), Life);
            if ((isSettled && analysis.Options.Samples is null) || statistics.Count >= most)
            {
                return result;
            }

            analysis.Report(result);
        }
    }

    private static AnalysisResult Describe(double mean, double cov, bool isSettled) => new()
    {
        Status = isSettled ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
        Probability = mean,
        Interval = cov > 0 ? new(mean / Math.Exp(1.96 * cov), Math.Min(1, mean * Math.Exp(1.96 * cov))) : null,
        Notes = ["It is the mean over the life. Aircraft that have failed are not taken out, which errs on the safe side."],
        Warnings = isSettled ? [] : ["The risk rests on too few of the simulated lives. Raise 'samples'."],
    };

    private IQuestion Curves(IQuestion question, Hazard kind) =>
        question.ValuesOf([kind.Strength, .. kind.Inspections.Select(method => method.Pod)]).Freeing([Size]);

    /// <summary>The strength, and then each POD, at even steps of the size.</summary>
    private double[][] Tabulate(IAnalysis analysis, Hazard hazard)
    {
        var question = Curves(analysis, hazard);
        double[] sizes = [.. Enumerable.Range(0, Sizes + 1).Select(step => Reach * hazard.Scale * step / Sizes)];
        double[][] columns = [.. Enumerable.Range(0, 1 + hazard.Inspections.Count).Select(_ => new double[sizes.Length])];
        analysis.Evaluate(question, sizes.Length, Place, Read);
        return columns;

        void Place(IBlock block)
        {
            if (question.Space.Axes.Count > 0)
            {
                sizes.AsSpan(block.Start, block.Count).CopyTo(block.Coordinates(0));
            }
        }

        void Read(IBlock block)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                block.Margins(column).CopyTo(columns[column].AsSpan(block.Start));
            }
        }
    }

    private double Breaks(double strength) => Scatter is not { } scatter ? Load.Survival(strength) : Enumerable.Range(-100, 201).Sum(step =>
    {
        var tail = StandardNormal.Cdf(-Math.Abs(0.08 * step));
        return 0.08 * StandardNormal.Density(0.08 * step) * Load.Survival(strength * (step < 0 ? scatter.LowerQuantile(tail) : scatter.UpperQuantile(tail)));
    });

    /// <summary>
    /// One life's mean risk for each flight. One more damage than chance gives is added, with a size that is often large, and counts for its
    /// share of the times when it is the worst (Mecke's formula). So rare and large damage is always sampled.
    /// </summary>
    private double Simulate(List<Kind> kinds, Uniforms dice)
    {
        var periods = new List<DamagePeriod>();
        foreach (var kind in kinds)
        {
            var rate = kind.Hazard.Rate * Area;
            for (var time = -Math.Log(dice.Next()) / rate; time < Life; time -= Math.Log(dice.Next()) / rate)
            {
                periods.AddRange(kind.Spells(time, -Math.Log(dice.Next()), Life, dice));
            }
        }

        var sound = kinds.Max(kind => kind.Risks[0]);
        var excess = 0.0;
        foreach (var kind in kinds)
        {
            const double Stretch = 3;
            var size = -Stretch * Math.Log(dice.Next());
            var weight = kind.Hazard.Rate * Area * Stretch * Math.Exp(size / Stretch - size);
            foreach (var added in kind.Spells(Life * dice.Next(), size, Life, dice).Where(period => period.Risk > sound))
            {
                excess += weight * (added.Risk - sound) * TimeAsWorst(added, periods);
            }
        }

        return sound + excess;
    }

    private static double TimeAsWorst(DamagePeriod period, List<DamagePeriod> others)
    {
        var (free, reached) = (0.0, period.From);
        foreach (var worse in others.Where(other => other.IsWorseThan(period)).OrderBy(other => other.From))
        {
            free += Math.Max(0, Math.Min(worse.From, period.To) - reached);
            reached = Math.Max(reached, worse.To);
        }

        return free + Math.Max(0, period.To - reached);
    }

    /// <summary>A time in which one damage, or its repair, gives one risk. <c>Struck</c> is when the damage came.</summary>
    private readonly record struct DamagePeriod(double From, double To, double Risk, double Struck)
    {
        /// <summary>Just one spell must be the worst. Repairs at one inspection have the same risk and start, so the older damage wins a tie.</summary>
        public bool IsWorseThan(DamagePeriod other) => Risk > other.Risk || (Risk == other.Risk && Struck < other.Struck);
    }

    /// <summary>A kind of damage with its curves, over sizes in units of its mean.</summary>
    private sealed record Kind(Hazard Hazard, double[] Risks, double[][] Pods, double RepairedRisk)
    {
        /// <summary>The time until it is found, and the time after its repair.</summary>
        public DamagePeriod[] Spells(double time, double size, double life, Uniforms dice)
        {
            var found = life;
            foreach (var (method, pod) in Hazard.Inspections.Zip(Pods, (method, curve) => (method, At(curve, size))))
            {
                var misses = pod > 0 ? Math.Floor(Math.Log(dice.Next()) / Elementary.Log1p(-pod)) : double.PositiveInfinity;
                found = Math.Min(found, (Math.Ceiling(time / method.Interval) + misses) * method.Interval);
            }

            return [new(time, found, At(Risks, size), time), new(found, life, RepairedRisk, time)];
        }

        private static double At(double[] curve, double size)
        {
            var place = Math.Min(size / Reach * Sizes, Sizes - 1e-9);
            return double.Lerp(curve[(int)place], curve[(int)place + 1], place - (int)place);
        }
    }

    private sealed class Uniforms(RandomStream stream)
    {
        private readonly double[] buffer = new double[1024];
        private long used;

        public double Next()
        {
            if (used % buffer.Length == 0)
            {
                stream.Uniform(used, buffer);
            }

            return buffer[used++ % buffer.Length];
        }
    }
}
