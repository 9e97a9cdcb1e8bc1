namespace ReliabilityFramework.Solvers.Experiments;

/// <summary>Runs the chain at the points of a design, as one batch. Variables that are no input of it stay at their medians.</summary>
internal abstract class Experiment : IValidatable
{
    private const int MostRuns = 1_000_000;

    [Input("Each constant or variable to vary, with its range [lower, upper]")]
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Ranges { get; set; } = new Dictionary<string, IReadOnlyList<double>>();

    [Input("The design; symmetric is an optimal symmetric Latin hypercube")]
    public Design Design { get; set; }

    [Input("The runs of a design that fills the space; ten for each input if absent", Minimum = 2, Maximum = MostRuns)]
    public int? Runs { get; set; }

    [Input("The levels of each input in a factorial", Name = "factorLevels", Minimum = 2, Maximum = 1000)]
    public int FactorLevels { get; set; } = 2;

    protected double Size => Design.Size(Ranges.Count, Runs ?? 10 * Ranges.Count, FactorLevels);

    public virtual void Validate(IMistakes mistakes)
    {
        if (Ranges.Values.Any(range => range is not [var lower, var upper] || !(lower < upper) || !double.IsFinite(upper - lower)))
        {
            mistakes.Add("each range must be [lower, upper], with the lower below the upper.", nameof(Ranges));
        }
        else if (Design == Design.BoxBehnken && Ranges.Count < 3)
        {
            mistakes.Add("Box and Behnken's design needs at least three inputs. Use central-composite.", nameof(Design));
        }
        else if (Runs is not null && Design >= Design.Factorial)
        {
            mistakes.Add($"this design has {Size:N0} runs of its own. Remove 'runs'.", nameof(Runs));
        }
        else if (Size > (Design == Design.Symmetric ? 5000 : MostRuns))
        {
            mistakes.Add($"this design would have {Size:N0} runs, which is too many. Use sobol, with 'runs'.", nameof(Design));
        }
    }

    /// <returns>The question of some formulas over the ranges, or null after a mistake.</returns>
    protected IQuestion? Ask(IQuestion question, IReadOnlyList<IFormula> formulas, IMistakes mistakes)
    {
        if (Ranges.Count == 0 || formulas.Count == 0 || question.Event is not null)
        {
            mistakes.Add("a design needs 'ranges', such as { \"height\": [80, 120] }, and a 'response'.");
            return null;
        }

        var free = question.ValuesOf(formulas).Freeing(Ranges.Keys);
        foreach (var name in Ranges.Keys.Except(free.Space.Axes.Select(axis => axis.Name)))
        {
            mistakes.Add($"the response does not depend on '{name}'. Remove its range.", nameof(Ranges));
        }

        return free;
    }

    /// <summary>The inputs of each run, then the formulas' values.</summary>
    protected List<double[]> Make(IAnalysis analysis, IReadOnlyList<IFormula> formulas) => Make(analysis, formulas, Design, Runs ?? 10 * Ranges.Count);

    protected List<double[]> Make(IAnalysis analysis, IReadOnlyList<IFormula> formulas, Design design, int runs, (int Input, double[] Values)? given = null)
    {
        var unit = design.Points(Ranges.Count, runs, FactorLevels, new(new RandomStream(analysis.Options.Seed)));
        var rows = unit.ConvertAll(
            point => (double[])[.. Ranges.Values.Zip(point, (range, u) => double.Lerp(range[0], range[1], u)), .. formulas.Select(_ => double.NaN)]);
        foreach (var (row, value) in rows.Zip(given?.Values ?? []))
        {
            row[given?.Input ?? 0] = value;
        }

        var question = analysis.ValuesOf(formulas).Freeing(Ranges.Keys);
        var columnOfAxis = question.Space.Axes.Select(axis => Ranges.Keys.ToList().IndexOf(axis.Name)).ToList();
        var points = rows.ConvertAll(row => columnOfAxis.Select(column => column < 0 ? 0 : row[column]).ToArray());
        analysis.Evaluate(question, rows.Count, Draws.Given(points), Read);
        return rows;

        void Read(IBlock block)
        {
            for (var formula = 0; formula < formulas.Count; formula++)
            {
                var values = block.Margins(formula);
                for (var row = 0; row < block.Count; row++)
                {
                    rows[block.Start + row][Ranges.Count + formula] = values[row];
                }
            }
        }
    }
}
