namespace ReliabilityFramework.Structures.Blades;

/// <summary>
/// An engine order k excites at k n / 60, with n in rpm. A blade has crossed it by the top speed if its frequency is then below that, and each
/// quantile of the frequency crosses at the same quantile of the speed. Both hold while the frequency rises more slowly than the excitation.
/// </summary>
[Extension("campbell", "The probabilistic Campbell diagram: where the engine orders cross a blade's random frequencies, and how likely that is in service.")]
internal sealed class Campbell : ICalculation
{
    private const int Speeds = 12;

    /// <summary>The diagram runs to this many times the top speed.</summary>
    private const double Reach = 1.2;

    [Input("Each mode's frequency in Hz, by a name")]
    public required IReadOnlyDictionary<string, IFormula> Modes { get; set; }

    [Input("The constant that is the speed, in rpm")]
    public required string Speed { get; set; }

    [Input("The top speed", Above = 0, Below = double.PositiveInfinity)]
    public required double TopSpeed { get; set; }

    [Input("The engine orders", Above = 0)]
    public required IReadOnlyList<double> Orders { get; set; }

    [Input("The blades of one rotor, which are taken as independent", Minimum = 1)]
    public int Blades { get; set; } = 1;

    [Input("The solver for each frequency; form if absent")]
    public ISolver? Using { get; set; }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        question.Given(new Dictionary<string, double> { [Speed] = TopSpeed });
        if (Modes.Count == 0 || Orders.Count == 0 || question.Subject is not null)
        {
            mistakes.Add("'campbell' needs a mode and an order, and takes no 'event' or 'response'.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var tables = new Dictionary<string, ResultTable>();
        var crossings = new List<(string Name, double[] Row)>();
        var doubts = new List<string>();
        double[] speeds = [.. Enumerable.Range(0, Speeds + 1).Select(step => Reach * TopSpeed * step / Speeds)];
        foreach (var (name, frequency) in Modes)
        {
            var bands = speeds.Select(speed => Cdf(name, frequency, speed, new() { Probabilities = [0.01, 0.5, 0.99] }, column: 1)).ToList();
            var passed = Cdf(name, frequency, TopSpeed, new() { Levels = [.. Orders.Select(order => order * TopSpeed / 60)] }, column: 0);
            crossings.AddRange(Orders.Select((order, i) => ($"{name}, order {order}", (double[])
                [passed[i], -Elementary.Expm1(Blades * Elementary.Log1p(-passed[i])),
                    .. Enumerable.Range(0, 3).Select(q => Crossing(speeds, bands, q, order))])));
            List<string> lines = [.. Orders.Select(order => $"order {order}")];
            var rows = speeds.Zip(bands, (speed, band) => (double[])[speed, .. band, .. Orders.Select(order => order * speed / 60)]);
            tables[$"diagram of {name}"] = new(["rpm", "1 %", "Hz", "99 %", .. lines], [.. rows])
            {
                Caption = $"The Campbell diagram of '{name}': its median frequency, with 1 % to 99 %",
                Plot = new(PlotKind.Line, "rpm", "Hz")
                {
                    Lower = "1 %",
                    Upper = "99 %",
                    With = lines,
                    Verticals = new Dictionary<string, double> { ["top speed"] = TopSpeed },
                },
            };
        }

        var table = new ResultTable(["blade", "rotor", "rpm 1 %", "rpm 50 %", "rpm 99 %"], [.. crossings.Select(one => one.Row)])
        {
            Caption = "The probability of a crossing below the top speed, and the speed at which it comes",
            Labels = crossings.ConvertAll(one => one.Name),
        };
        return new()
        {
            Status = doubts.Count == 0 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = crossings.Select(one => ($"{one.Name}: any blade", one.Row[1])).DistinctBy(one => one.Item1).ToDictionary(),
            Tables = tables.Prepend(new("crossings", table)).ToDictionary(),
            Warnings = [.. doubts.Distinct().Take(5)],
        };

        double[] Cdf(string name, IFormula frequency, double speed, AnalysisOptions options, int column)
        {
            var question = analysis.ValuesOf(frequency).Given(new Dictionary<string, double> { [Speed] = speed });
            var solver = Using ?? analysis.SolverNamed("form") ?? throw new InvalidOperationException("'form' is not installed. Name a solver as 'using'.");
            var result = analysis.Solve(question.With(analysis.Options with { Levels = options.Levels, Probabilities = options.Probabilities }), solver);
            doubts.AddRange(
                result.Status == AnalysisStatus.Converged ? [] : result.Warnings.Take(1).Select(warning => $"'{name}' at {speed:G6} rpm: {warning}"));
            var asked = options.Levels ?? options.Probabilities ?? [];
            return [.. asked.Select((_, row) => result.Tables.GetValueOrDefault("cdf")?.Rows.ElementAtOrDefault(row)?[column] ?? double.NaN)];
        }
    }

    /// <summary>
    /// The square of a rotating blade's frequency is nearly linear in that of the speed (Southwell). NaN if they do not cross in the diagram.
    /// </summary>
    private static double Crossing(double[] speeds, List<double[]> bands, int quantile, double order)
    {
        double[] gaps = [.. speeds.Zip(bands, (speed, band) => Math.Pow(band[quantile], 2) - Math.Pow(order * speed / 60, 2))];
        var after = Array.FindIndex(gaps, gap => gap <= 0);
        return after < 1 ? double.NaN
            : Math.Sqrt(double.Lerp(Math.Pow(speeds[after - 1], 2), Math.Pow(speeds[after], 2), gaps[after - 1] / (gaps[after - 1] - gaps[after])));
    }
}
