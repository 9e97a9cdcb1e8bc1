namespace ReliabilityFramework.Structures.Blades;

/// <summary>
/// An engine order k excites at k n / 60, with n in rpm. A blade has crossed it by the top speed if its frequency is then below that, and each
/// quantile of the frequency crosses at the same quantile of the speed. Both hold while the frequency rises more slowly than the excitation.
/// </summary>
[Extension("campbell", "The probabilistic Campbell diagram: where the engine orders cross a blade's random frequencies, and how likely that is in service.")]
[Solver(SolverKind.Application, Questions.OwnInputs)]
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
        var solver = Using ?? analysis.SolverNamed("form") ?? throw new InvalidOperationException("'form' is not installed. Name a solver as 'using'.");
        double[] speeds = [.. Enumerable.Range(0, Speeds + 1).Select(step => Reach * TopSpeed * step / Speeds)];
        var modes = Modes.Select(mode => new BladeMode(mode.Key, mode.Value, Speed, speeds, analysis, solver)).ToList();
        var crossings = (from mode in modes from order in Orders.Distinct() select (Name: $"{mode.Name}, order {order}", Row: Row(mode, order))).ToList();
        var table = new ResultTable(["blade", "rotor", "rpm 1 %", "rpm 50 %", "rpm 99 %"], [.. crossings.Select(one => one.Row)])
        {
            Caption = "The probability of a crossing below the top speed, and the speed at which it comes",
            Labels = crossings.ConvertAll(one => one.Name),
        };
        var doubts = modes.SelectMany(mode => mode.Doubts).Distinct().ToList();
        return new()
        {
            Status = doubts.Count == 0 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = crossings.ToDictionary(one => $"{one.Name}: any blade", one => one.Row[1]),
            Tables = modes.ToDictionary(mode => $"diagram of {mode.Name}", mode => Diagram(mode, speeds)).Prepend(new("crossings", table)).ToDictionary(),
            Notes = crossings.Exists(one => one.Row[0] == BladeMode.Remote) ? [$"A blade's probability of {BladeMode.Remote:0e0} is an upper bound."] : [],
            Warnings = [.. doubts.Take(5)],
        };
    }

    private double[] Row(BladeMode mode, double order)
    {
        var blade = mode.Below(order * TopSpeed / 60, TopSpeed);
        var rotor = Math.Abs(Elementary.Expm1(Blades * Elementary.Log1p(-blade)));
        return [blade, rotor, .. mode.Crossings(order)];
    }

    private ResultTable Diagram(BladeMode mode, double[] speeds)
    {
        List<string> lines = [.. Orders.Distinct().Select(order => $"order {order}")];
        var rows = speeds.Zip(mode.Bands, (speed, band) => (double[])[speed, .. band, .. Orders.Distinct().Select(order => order * speed / 60)]);
        return new(["rpm", "1 %", "Hz", "99 %", .. lines], [.. rows])
        {
            Caption = $"The Campbell diagram of '{mode.Name}': its median frequency, with 1 % to 99 %",
            Plot = new(PlotKind.Line, "rpm", "Hz")
            {
                Lower = "1 %",
                Upper = "99 %",
                With = lines,
                Verticals = new Dictionary<string, double> { ["top speed"] = TopSpeed },
            },
        };
    }
}
