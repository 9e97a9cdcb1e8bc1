using MathNet.Numerics.Statistics;

namespace ReliabilityFramework.Design.Sensitivity;

/// <summary>Morris's elementary effects, in the radial design of Campolongo, Saltelli and Cariboni (2011), per standard deviation of normal space.</summary>
[Extension("screening", "Ranks many inputs by a few changes of each, and names those that can be fixed.")]
internal sealed class Screening : Factors
{
    [Input("The part of the largest effect below which an input counts as idle", Above = 0, Below = 1)]
    public double Threshold { get; set; } = 0.05;

    public override AnalysisResult Solve(IAnalysis analysis)
    {
        var names = NamesOf(analysis);
        var points = new ReplicatedSobol(2 * analysis.Space.Axes.Count, analysis.Options.Seed);
        var samples = Evaluate(analysis, points, 0, (int)Math.Clamp(analysis.Options.Samples ?? 16, 2, 100_000));
        var rows = names.Select((name, input) => (Name: name, Row: Effects(name, input))).OrderByDescending(input => input.Row[0]).ToList();
        var idle = rows.FindAll(input => input.Row[0] < Threshold * rows[0].Row[0]).ConvertAll(input => input.Name);
        var isKnown = rows.TrueForAll(input => double.IsFinite(input.Row[0])) && rows[0].Row[0] > 0;
        var table = new ResultTable(["size", "mean", "std"], [.. rows.Select(input => input.Row)])
        {
            Labels = rows.ConvertAll(input => input.Name),
            Caption = "Morris's screening: the mean size of each input's effect",
            Plot = new(PlotKind.Bars, null, "size"),
        };
        return new()
        {
            Status = isKnown ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = new Dictionary<string, double> { ["active"] = names.Count - idle.Count, ["idle"] = idle.Count },
            Tables = new Dictionary<string, ResultTable> { ["effects"] = table },
            Notes = [$"Idle: {(idle.Count > 0 ? string.Join(", ", idle) : "none")}. An input that is idle in the bulk may still matter in a far tail."],
            Warnings = isKnown ? [] : ["The response did not change, or was not finite."],
        };

        // Each change is weighted by its step, so that two nearly equal draws do not blow it up.
        double[] Effects(string name, int input)
        {
            var axes = analysis.Space.Axes.Index().Where(axis => axis.Item.Name == name).Select(axis => axis.Index).ToList();
            var steps =
                samples.Select((_, sample) => axes.Sum(axis => points.Normal(sample, 2 * axis + 1) - points.Normal(sample, 2 * axis)) / Math.Sqrt(axes.Count));
            var pairs = samples.Zip(steps, (sample, step) => (Change: sample[input + 2] - sample[0], Step: step)).ToList();
            var length = pairs.Average(pair => Math.Abs(pair.Step));
            var slope = pairs.Average(pair => pair.Change * Math.Sign(pair.Step)) / length;
            return [pairs.Average(pair => Math.Abs(pair.Change)) / length, slope,
                pairs.Select(pair => pair.Change - slope * pair.Step).RootMeanSquare() / length];
        }
    }
}
