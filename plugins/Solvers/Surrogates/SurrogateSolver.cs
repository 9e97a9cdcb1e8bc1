using MathNet.Numerics.Statistics;
using ReliabilityFramework.Solvers.Experiments;
using ReliabilityFramework.Solvers.Surrogates.Fits;

namespace ReliabilityFramework.Solvers.Surrogates;

internal enum SurrogateKind
{
    Kriging,
    Polynomial,
    MovingLeastSquares,
}

[Extension("surrogate", "Fits a fast model to a response over a design of experiments, or to a table of earlier runs. Expressions name it as NAME.value.")]
[Solver(SolverKind.ModelSource, Questions.Response | Questions.OwnInputs)]
internal sealed class SurrogateSolver : Experiment, IModelSource
{
    private const int MostKrigingRuns = 1000;
    private const int MostTerms = 5000;
    private const int RunsOffTheGrid = 6;

    [Input("The kind of surrogate")]
    public SurrogateKind Method { get; set; }

    [Input("The highest degree of a polynomial's terms", Minimum = 1, Maximum = 8)]
    public int Degree { get; set; } = 2;

    [Input("The α of moving least squares; chosen by cross-validation if absent", Minimum = 0)]
    public double? Alpha { get; set; }

    [Input("In place of a design: for each input, its value in each earlier run")]
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Data { get; set; }

    [Input("The response in each of those runs")]
    public IReadOnlyList<double>? Values { get; set; }

    [Input("The cross-validated R² below which the surrogate counts as not converged", Maximum = 1)]
    public double MinR2 { get; set; } = 0.95;

    public IReadOnlyList<string> Inputs => [.. (Data ?? Ranges).Keys];

    public override void Validate(IMistakes mistakes)
    {
        base.Validate(mistakes);
        var count = Values is null ? Size : Data?.Values.All(column => column.Count == Values.Count) == true ? Merged(Data, Values).Count : 0;
        var terms = Method == SurrogateKind.Polynomial ? StepwisePolynomial.TermCount(Inputs.Count, Degree) : Inputs.Count + 2;
        var mistake = 0 switch
        {
            _ when Data?.Values.Any(column => column.Count != Values?.Count) ?? Values is not null => "'data' and 'values' need one entry each for every run.",
            _ when Inputs.Count == 0 => "a surrogate needs 'ranges' and a 'response', or 'data' and 'values'.",
            _ when Ranges.Keys.Except(Inputs).FirstOrDefault() is { } stray => $"'{stray}' has a range, but no column in 'data'.",
            _ when Data?.FirstOrDefault(column => column.Value.Distinct().Count() < 2).Key is { } flat => $"'{flat}' is the same in every run. Leave it out.",
            _ when Data is not null && Method == SurrogateKind.Kriging && DependentInput(Data) is { } dependent =>
                $"'{dependent}' is a linear function of the inputs before it in these runs, so its own effect cannot be told. Leave it out, or vary it apart.",
            _ when count <= terms =>
                $"{count} different runs are too few for {terms} terms and their validation. Give at least {terms + 1}, or fewer inputs or terms.",
            _ when terms > MostTerms => $"there would be {terms:N0} terms. Lower the 'degree', or screen the inputs.",
            _ when Method == SurrogateKind.Kriging && count > MostKrigingRuns => $"kriging takes at most {MostKrigingRuns} runs. Use another 'method'.",
            _ => null,
        };
        if (mistake is not null)
        {
            mistakes.Add(mistake);
        }
    }

    public void Check(IQuestion question, IMistakes mistakes)
    {
        if (Data is not null)
        {
            question.Given(Inputs.ToDictionary(name => name, name => Data[name][0]));
            if (question is { Subject: not null, Event: null })
            {
                mistakes.Warn("this surrogate is fitted to its 'data', so its 'response' is never evaluated. Remove one of the two.", nameof(Data));
            }
        }
        else if (Ask(question, question.Subject is { } response ? [response] : [], mistakes)?.Space.Axes.ExceptBy(Inputs, axis => axis.Name)
            .ToList() is [_, ..] rest)
        {
            var names = string.Join("', '", rest.Select(axis => axis.Name).Distinct());
            mistakes.Add($"the response also depends on '{names}', whose scatter would be lost. Give each a range, or fix it with 'set'.", nameof(Ranges));
        }
    }

    public AnalysisResult Solve(IAnalysis analysis)
    {
        var rows = Data is null || Values is null
            ? Make(analysis, [analysis.Subject ?? throw new InvalidOperationException("There is no response.")])
            : Merged(Data, Values);

        // On a grid each run has neighbours at its own levels, so leaving it out shows nothing of what lies between them.
        var between = Data is null && Design >= Design.Factorial && analysis.Subject is { } response
            ? Make(analysis, [response], Design.LatinHypercube, RunsOffTheGrid)
            : [];
        between.AddRange(Data is null && analysis.Subject is { } formula ? AtDiscreteValues(analysis, formula) : []);
        if (!rows.Concat(between).All(row => double.IsFinite(row[^1])))
        {
            return new() { Status = AnalysisStatus.Failed, Warnings = ["A run has no finite value, so there is no surrogate."] };
        }

        var box = Inputs.Select((name, axis) => Ranges.GetValueOrDefault(name) ?? [rows.Min(row => row[axis]), rows.Max(row => row[axis])]).ToList();
        var runs = new Runs(rows.ConvertAll(row => FittedSurrogate.Scaled(box, row)), [.. rows.Select(row => row[^1])]);
        IRegression method = Method switch
        {
            SurrogateKind.Kriging => KrigingFit.Tune(runs),
            SurrogateKind.Polynomial => new StepwisePolynomial(Degree),
            _ => Alpha is { } alpha ? new(alpha) : MovingLeastSquares.Tune(runs).Method,
        };
        var predict = method.Fit(runs);
        var errorBetween = between.Count == 0 ? 0 : between.Select(row => predict(FittedSurrogate.Scaled(box, row)) - row[^1]).RootMeanSquare();
        var result = Validated(runs, method, rows, errorBetween);
        var twoLevels = Data?.Where(column => column.Value.Distinct().Count() == 2).Select(column => column.Key) ?? [];
        return result with
        {
            Model = new FittedSurrogate(Inputs, box, predict, result.Values["rmse"], runs.Values.Max() - runs.Values.Min()),
            Warnings = [.. result.Warnings, .. twoLevels.Select(name => $"'{name}' has only two values in the data, so nothing checks the fit between them.")],
        };
    }

    /// <summary>The first input that is a linear function of those before it. With too few runs, some always are.</summary>
    private static string? DependentInput(IReadOnlyDictionary<string, IReadOnlyList<double>> data) =>
        data.Values.Any(column => column.Count <= data.Count)
            ? null
            : data.Keys.Except(Columns.Independent([.. data.Values]).Select(data.Keys.ElementAt)).FirstOrDefault();

    /// <summary>Repeats of a run become one, with their mean. Left apart, each would predict the other in the cross-validation.</summary>
    private static List<double[]> Merged(IReadOnlyDictionary<string, IReadOnlyList<double>> data, IReadOnlyList<double> values) =>
    [
        .. from run in values.Index()
           group run by string.Join(' ', data.Values.Select(column => column[run.Index])) into repeats
           select (double[])[.. data.Values.Select(column => column[repeats.First().Index]), repeats.Average(run => run.Item)],
    ];

    /// <summary>A design spreads a discrete input over its range, though it takes only a few values. So each of those gets a run.</summary>
    private IEnumerable<double[]> AtDiscreteValues(IAnalysis analysis, IFormula response)
    {
        const int MostValues = 12;
        var space = analysis.Space;
        foreach (var (axis, name) in space.Axes.Index().Where(axis => axis.Item.IsDiscrete).Select(axis => (axis.Index, axis.Item.Name)))
        {
            if (!space.Axes[axis].IsCorrelated && Ranges.TryGetValue(name, out var range) && space.StatesOf(axis) is { Count: <= MostValues } states)
            {
                double[] values =
                [
                    .. states.Where(state => state.IsOneValue)
                        .Select(state => space.ToPhysical(new double[space.Axes.Count].AlongAxis(axis, state.NormalAt(0)))[name])
                        .Where(value => value >= range[0] && value <= range[1]),
                ];
                var input = Ranges.Keys.ToList().IndexOf(name);
                foreach (var row in values.Length == 0 ? [] : Make(analysis, [response], Design.LatinHypercube, values.Length, (input, values)))
                {
                    yield return row;
                }
            }
        }
    }

    private AnalysisResult Validated(Runs runs, IRegression method, List<double[]> rows, double errorBetween)
    {
        var predictions = runs.CrossValidate(method);
        var rmse = Math.Max(runs.Values.Minus(predictions).RootMeanSquare(), errorBetween);
        var r2 = rmse <= 1e-12 * runs.Values.RootMeanSquare() ? 1 : 1 - rmse * rmse / runs.Values.PopulationVariance();
        var values = new Dictionary<string, double> { ["r2"] = r2, ["rmse"] = rmse, ["meanError"] = runs.MeanError(predictions) };
        var tables = new Dictionary<string, ResultTable>
        {
            ["validation"] = new([.. Inputs, "(value)", "(predicted)"], [.. rows.Zip(predictions, (row, prediction) => (double[])[.. row, prediction])])
            {
                Caption = "Cross-validation: each run's prediction from the other runs, against its value",
                Plot = new(PlotKind.Line, "(value)", "(value)") { Marks = "(predicted)" },
            },
        };
        if (method is MovingLeastSquares moving && runs.Dimension > 1)
        {
            // An input whose removal lowers the error has a negative impact, and can be left out.
            values["alpha"] = moving.Alpha;
            var impacts = Inputs.Select((_, input) => new[] { MovingLeastSquares.Tune(runs.Without(input)).Error / values["meanError"] - 1 });
            tables["impacts"] = new(["impact"], [.. impacts]) { Labels = Inputs, Plot = new(PlotKind.Bars, null, "impact") };
        }

        return new()
        {
            Status = r2 >= MinR2 ? AnalysisStatus.Converged : AnalysisStatus.NotConverged,
            Values = values,
            Tables = tables,
            Warnings = r2 >= MinR2 ? [] : [$"The cross-validated R² is only {r2:0.###}. Give more runs or narrower ranges, or try another 'method'."],
        };
    }
}
