using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>Quantiles and levels by what was asked, and the questions that solvers declare.</summary>
public sealed class TypedAnswerTests
{
    private const string Normals = "'variables': { 'x': NORMAL, 'y': NORMAL }";
    private const double Z95 = 1.6448536;

    private readonly Journal journal = new();

    [Theory]
    [InlineData("form")]
    [InlineData("amv+")]
    [InlineData("monte-carlo")]
    [InlineData("auto")]
    [InlineData("linearised")]
    public async Task Each_answer_is_found_by_its_question_and_is_stored_with_it(string solver)
    {
        using var study = journal.Open(
            $"{{ {Normals}, 'analyses': {{ 'a': {{ 'solver': '{solver}', 'response': '0.6 * x + 0.8 * y', "
            + "'probabilities': [0.95, 0.05], 'levels': [2, -1] } } }");

        var result = (await study.RunAsync(TestContext.Current.CancellationToken)).Result;

        var answer = StudyResult.FromJson(result.ToJson()).Analyses["a"];
        Near.Absolute(Z95, answer.QuantileAt(0.95) ?? 0, 0.03);
        Near.Absolute(-Z95, answer.QuantileAt(0.05) ?? 0, 0.03);
        Near.Relative(StandardNormal.Cdf(-2), answer.AtLevel(2)?.Exceedance ?? 0, 0.06);
        Near.Relative(StandardNormal.Cdf(-1), answer.AtLevel(-1)?.Probability ?? 0, 0.06);
        Assert.Null(answer.QuantileAt(0.5));
    }

    [Fact]
    public void A_nested_outer_loop_gives_the_quantile_and_the_level_that_were_asked()
    {
        using var study = journal.Open("""
            { 'variables': { 'x': NORMAL }, 'models': { 'point': 'fleet.quantile', 'below': 'fleet.cdf' },
              'analyses': { 'fleet': { 'solver': 'outer-loop', 'probability': '1e-3 * exp(0.5 * x)', 'probabilities': [0.97], 'levels': [2e-3] } } }
            """);

        var values = study.Evaluate(cancellation: TestContext.Current.CancellationToken).Values;

        Near.Relative(1e-3 * Math.Exp(0.5 * StandardNormal.Quantile(0.97)), values["point"], 0.03);
        Near.Absolute(StandardNormal.Cdf(Math.Log(2) / 0.5), values["below"], 0.005);
    }

    [Fact]
    public async Task An_outer_loop_does_not_pass_its_largest_sample_off_as_a_far_quantile()
    {
        var fleet = await journal.Solve("""
            { 'variables': { 'x': { 'distribution': 'uniform', 'lower': 0, 'upper': 1 } },
              'analyses': { 'a': { 'solver': 'outer-loop', 'probability': '1e-3 * x', 'probabilities': [1e-40], 'samples': 1024 } } }
            """);

        Assert.Equal(AnalysisStatus.NotConverged, fleet.Status);
    }

    [Fact]
    public async Task A_sweep_keeps_a_quantile_apart_from_a_level_of_the_same_value()
    {
        var sweep = await journal.Solve("""
            { 'constants': { 'c': 1 },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'c': [1, 2] }, 'response': 'c', 'probabilities': [0.5], 'levels': [1] } } }
            """);

        var table = sweep.Tables["sweep"];
        Assert.Equal([1.0, 2], table.Rows.Select(row => row[table.Columns.ToList().IndexOf("value at 0.5")]));
        Assert.Equal([1.0, 0], table.Rows.Select(row => row[table.Columns.ToList().IndexOf("P(≤ 1)")]));
    }

    [Theory]
    [InlineData("'solver': 'grid', 'response': 'x + y'", Severity.Error, "'grid' needs an 'event', and this analysis has a 'response'")]
    [InlineData("'solver': 'sweep', 'over': { 'x': [0] }, 'using': 'grid', 'response': 'x + y'", Severity.Error, "'grid' needs an 'event'")]
    [InlineData("'solver': 'grid', 'response': 'x + y', 'given': ['x']", Severity.Error, "'grid' needs an 'event'")]
    [InlineData("'solver': 'sweep', 'over': { 'x': [0] }", Severity.Error, "'auto' needs an 'event' or a 'response'")]
    [InlineData("'solver': 'tornado', 'response': 'x + y', 'levels': [1]", Severity.Warning, "'tornado' does not answer 'levels'")]
    [InlineData("'solver': 'sobol-indices', 'response': 'x + y', 'probabilities': [0.1]", Severity.Warning, "does not answer 'probabilities'")]
    [InlineData("'solver': 'fit', 'family': 'normal', 'data': [1, 2, 4], 'event': 'x > 1'", Severity.Warning, "its answer is not about an 'event'")]
    public void The_engine_refuses_or_warns_of_what_a_solver_does_not_take(string analysis, Severity severity, string message)
    {
        using var study = journal.Open($"{{ {Normals}, 'analyses': {{ 'a': {{ {analysis} }} }} }}");

        var diagnostic = Assert.Single(study.Diagnostics);
        Assert.Equal(severity, diagnostic.Severity);
        Assert.Contains(message, diagnostic.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_event_that_is_ignored_does_not_head_the_answer()
    {
        var fit = await journal.Solve(
            $"{{ {Normals}, 'analyses': {{ 'a': {{ 'solver': 'fit', 'family': 'normal', 'data': [1, 2, 4], 'event': 'x > 1' }} }} }}");

        Assert.Equal((null, null), (fit.Event, fit.Tree));
        Assert.Contains(fit.Warnings, warning => warning.Contains("is not about an 'event'", StringComparison.Ordinal));
    }

    [Fact]
    public void A_quantile_cannot_be_named_of_a_solver_that_gives_none()
    {
        using var study = journal.Open(
            $"{{ {Normals}, 'models': {{ 'q': 'a.quantile' }}, 'analyses': {{ 'a': {{ 'solver': 'tornado', 'response': 'x', 'probabilities': [0.9] }} }} }}");

        Assert.Contains(
            study.Diagnostics, one => one.Severity == Severity.Error && one.Message.StartsWith("'a.quantile' needs a solver", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_solver_that_owes_an_answer_has_not_converged()
    {
        var result = await journal.Solve($"{{ {Normals}, 'analyses': {{ 'a': {{ 'solver': 'forgetful', 'response': 'x', 'probabilities': [0.5, 0.9] }} }} }}");

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Equal("The solver gave no answer for the probability 0.9.", Assert.Single(result.Warnings));
    }

    [Fact]
    public async Task A_level_s_probability_above_one_is_no_answer()
    {
        var result = await journal.Solve($"{{ {Normals}, 'analyses': {{ 'a': {{ 'solver': 'forgetful', 'response': 'x', 'levels': [1] }} }} }}");

        Assert.Equal((AnalysisStatus.Failed, null), (result.Status, result.AtLevel(1)));
    }

    [Extension("forgetful", "Answers the median alone.")]
    [Solver(SolverKind.Method, Questions.Distribution)]
    private sealed class Forgetful : ISolver
    {
        public AnalysisResult Solve(IAnalysis analysis) => new()
        {
            Status = AnalysisStatus.Converged,
            Quantiles = [new(0.5, analysis.Evaluate([0.0])[0])],
            Levels = [.. (analysis.Options.Levels ?? []).Select(level => new LevelAnswer(level, 1.5))],
        };
    }
}
