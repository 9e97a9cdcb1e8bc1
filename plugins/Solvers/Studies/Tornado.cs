namespace ReliabilityFramework.Solvers.Studies;

[Extension("tornado", "Moves one variable at a time to a low and a high value, with the others at their medians. It gives no probability.")]
[Solver(SolverKind.Study, Questions.Response)]
internal sealed class Tornado : ISolver
{
    [Input("The probability beyond each of the two values", Above = 0, Below = 0.5)]
    public double Tail { get; set; } = 0.05;

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (question.Event is not null)
        {
            mistakes.Add("'tornado' varies a 'response'. Give the quantity of the event, such as \"strength - stress\", as one.");
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var space = analysis.Space;
        var z = -StandardNormal.Quantile(Tail);
        var values = Evaluate(analysis, z);
        var bars = (from axis in space.Axes.Index()
                    let atLow = values[2 * axis.Index + 1]
                    let atHigh = values[2 * axis.Index + 2]
                    let swing = Math.Max(values[0], Math.Max(atLow, atHigh)) - Math.Min(values[0], Math.Min(atLow, atHigh))
                    orderby swing descending
                    select (axis.Item.Name, Row: new[] { ValueOf(axis.Index, -z), ValueOf(axis.Index, z), atLow, values[0], atHigh, swing })).ToList();
        var table = new ResultTable(["low", "high", "atLow", "atMedians", "atHigh", "swing"], [.. bars.Select(bar => bar.Row)])
        {
            Labels = bars.ConvertAll(bar => bar.Name),
            Caption = "One input at a time: low (orange) and high (blue)",
            Plot = new(PlotKind.Tornado, null, "atMedians") { Lower = "atLow", Upper = "atHigh" },
        };
        return new()
        {
            Status = AnalysisStatus.Converged,
            Values = new Dictionary<string, double> { ["atMedians"] = values[0] },
            Tables = new Dictionary<string, ResultTable> { ["tornado"] = table },
            Notes = space.Axes.Any(axis => axis.IsCorrelated) ? ["Correlations are ignored, so a bar may show a state that hardly occurs."] : [],
        };

        // A conditional variable's value could take a further run of an external code.
        double ValueOf(int axis, double at) => space.MarginalOf(axis)?.ValueAt(at)
            ?? (analysis.Cost == EvaluationCost.External || space.Axes[axis].IsCorrelated
                ? double.NaN
                : space.ToPhysical(new double[space.Axes.Count].AlongAxis(axis, at)).GetValueOrDefault(space.Axes[axis].Name, double.NaN));
    }

    /// <summary>The response at the medians, and then with each variable at −z and at z.</summary>
    private static double[] Evaluate(IAnalysis analysis, double z)
    {
        // To move one correlated normal alone is to go along a column of L⁻¹, whose rows are the images under L⁻ᵀ.
        var axes = analysis.Space.Axes;
        var rows = axes.Select((axis, i) => axis.IsCorrelated ? analysis.Space.ToCorrelatedGradient(new double[axes.Count].AlongAxis(i, 1)) : null).ToArray();
        var values = new double[2 * axes.Count + 1];
        analysis.Evaluate(values.Length, Place, block => block.Values.CopyTo(values.AsSpan(block.Start)));
        return values;

        void Place(IBlock block)
        {
            for (var axis = 0; axis < axes.Count; axis++)
            {
                var coordinates = block.Coordinates(axis);
                for (var (row, point) = (0, block.Start); row < coordinates.Length; row++, point++)
                {
                    var moved = (point - 1) / 2;
                    var step = point == 0 ? 0 : point % 2 == 1 ? -z : z;
                    coordinates[row] = step * (rows[axis]?[moved] ?? (moved == axis ? 1 : 0));
                }
            }
        }
    }
}
