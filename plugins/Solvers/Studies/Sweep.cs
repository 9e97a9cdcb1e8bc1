namespace ReliabilityFramework.Solvers.Studies;

[Extension("sweep", "Repeats an analysis over values of constants, on the same random numbers, and gives a table and a curve.")]
[Solver(SolverKind.Study, Questions.Event | Questions.Distribution | Questions.OwnInputs)]
internal sealed class Sweep : RepeatingSolver, IValidatable
{
    private const int MostRepeats = 100_000;
    private const int MostDoubts = 5;

    [Input("Each constant or variable, with its values; of several, every combination is solved")]
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Over { get; set; }

    [Input("If given, the first constant has two values, and takes this many from the one to the other", Minimum = 2, Maximum = MostRepeats)]
    public int? Points { get; set; }

    [Input("Whether those points are evenly spaced in their logarithm")]
    public bool Logarithmic { get; set; }

    protected override IEnumerable<IReadOnlyDictionary<string, double>> Extremes(IQuestion question) =>
        [Over.ToDictionary(entry => entry.Key, entry => entry.Value.Min()), Over.ToDictionary(entry => entry.Key, entry => entry.Value.Max())];

    private double Count => Axes().Aggregate(1.0, (count, axis) => count * axis.Values.Count);

    public void Validate(IMistakes mistakes)
    {
        if (Over.Count == 0 || Over.Values.Any(values => values.Count == 0))
        {
            mistakes.Add("'over' needs a constant with its values, such as { \"service\": [1000, 2000, 5000] }.", nameof(Over));
        }
        else if (Points is null ? Logarithmic : Over.Values.First() is not [var from, var to] || (Logarithmic && Math.Min(from, to) <= 0))
        {
            mistakes.Add("'points' go between two values of the first constant. 'logarithmic' needs 'points', and values above 0.", nameof(Points));
        }
        else if (Count > MostRepeats)
        {
            mistakes.Add($"a sweep has at most {MostRepeats:N0} combinations. Give fewer values.", nameof(Over));
        }
    }

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        var done = new List<(Dictionary<string, double> Values, Dictionary<string, double> Figures)>();
        var doubts = new List<string>();
        var warnings = new List<string>();
        var ends = Extremes(analysis).Select(values => analysis.Given(values).Options).ToList();
        foreach (var values in Combinations())
        {
            var (result, options) = Repeat(analysis, values);
            done.Add((values, Figures(result, options, ends)));
            doubts.AddRange(result.Status == AnalysisStatus.Converged ? [] : [$"At {Describe(values)}: {(result.Warnings is [var first, ..] ? first : "")}"]);
            warnings.AddRange(result.Status == AnalysisStatus.Converged ? result.Warnings.Except(warnings).Take(MostDoubts - warnings.Count).ToList() : []);
            if (done.Count < 100 || done.Count % 100 == 0)
            {
                analysis.Report(SoFar(), done.Count / Count);
            }
        }

        if (done.Count > 1 && doubts.Count == 0 && done.TrueForAll(row => row.Figures.SequenceEqual(done[0].Figures)))
        {
            warnings.Add($"Every repeat gave the same answer. Check that what is asked depends on '{string.Join("' and '", Over.Keys)}'.");
        }

        return SoFar() with { Status = doubts.Count == 0 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged };

        AnalysisResult SoFar() => new()
        {
            Status = AnalysisStatus.NotConverged,
            Tables = new Dictionary<string, ResultTable> { ["sweep"] = Table(done) },
            Warnings =
            [
                .. done.Count < Count ? [$"Only {done.Count} of {Count} repeats were made."] : Array.Empty<string>(),
                .. doubts.Count > 0 ? [$"{doubts.Count} of {done.Count} repeats did not converge.", .. doubts.Take(MostDoubts)] : Array.Empty<string>(),
                .. warnings,
            ],
        };
    }

    /// <summary>The numbers of one repeat that go into its row. A level or a probability that differs between the sweep's ends is named by its place.</summary>
    private static Dictionary<string, double> Figures(AnalysisResult result, AnalysisOptions options, List<AnalysisOptions> ends)
    {
        (string Name, double? Value)[] figures =
        [
            ("probability", result.Probability), ("lower", result.Interval?.Lower), ("upper", result.Interval?.Upper), ("beta", result.Beta),
            .. result.Values.Where(value => value.Key != "cov" || result.Probability is null).Select(value => (value.Key, (double?)value.Value)),
            .. (options.Probabilities ?? []).Select(
                (p, i) => ($"value at {Heading(p, "probability", i, end => end.Probabilities)}", result.QuantileAt(p))),
            .. (options.Levels ?? []).Select(
                (level, i) => ($"P(≤ {Heading(level, "level", i, end => end.Levels)})", result.AtLevel(level)?.Probability)),
            ("converged", result.Status == AnalysisStatus.Converged ? 1 : 0),
        ];
        return figures.Where(figure => figure.Value is not null)
            .DistinctBy(figure => figure.Name)
            .ToDictionary(figure => figure.Name, figure => figure.Value ?? 0);

        string Heading(double asked, string noun, int index, Func<AnalysisOptions, IReadOnlyList<double>?> listOf) =>
            ends.Select(end => listOf(end)?[index]).Distinct().Count() > 1 ? $"{noun} {index + 1}" : $"{asked}";
    }

    private ResultTable Table(List<(Dictionary<string, double> Values, Dictionary<string, double> Figures)> done)
    {
        var figures = done.SelectMany(row => row.Figures.Keys).Distinct().OrderBy(name => name == "converged").ToList();
        var rows = done.Select(
            row => (double[])[.. Over.Keys.Select(name => row.Values[name]), .. figures.Select(name => row.Figures.GetValueOrDefault(name, double.NaN))]);
        var constants = Over.Keys.Select(name => figures.Contains(name) ? $"{name} (given)" : name).ToList();
        var drawn = figures.Contains("mean") && !figures.Contains("probability") ? "mean" : figures[0];
        var (lower, upper) = figures.Contains("lower") ? ("lower", "upper") : (null, null);
        return new([.. constants, .. figures], [.. rows])
        {
            Plot = new(PlotKind.Line, constants[0], drawn) { Lower = lower, Upper = upper, Series = constants[1..] },
        };
    }

    private IEnumerable<(string Name, IReadOnlyList<double> Values)> Axes() =>
        Over.Select((entry, index) => (entry.Key, index == 0 && Points is { } count ? Between(entry.Value[0], entry.Value[1], count) : entry.Value));

    private double[] Between(double start, double end, int count) =>
    [
        .. from step in Enumerable.Range(0, count - 1)
           select Logarithmic ? start * Math.Pow(end / start, step / (count - 1.0)) : start + (end - start) * step / (count - 1),
        end,
    ];

    /// <summary>The first constant changes fastest, so that each curve's points follow each other.</summary>
    private IEnumerable<Dictionary<string, double>> Combinations() => Axes().Aggregate(
        (IEnumerable<Dictionary<string, double>>)[[]],
        (earlier, axis) => axis.Values.SelectMany(value => earlier.Select(values => new Dictionary<string, double>(values) { [axis.Name] = value })));
}
