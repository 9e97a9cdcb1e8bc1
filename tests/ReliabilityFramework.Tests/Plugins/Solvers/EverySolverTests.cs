using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>What holds for whichever solver is chosen.</summary>
public sealed class EverySolverTests
{
    private const string Linear = "0.6 * x + 0.8 * y";

    /// <summary>These take events only.</summary>
    private static readonly string[] TreeSolvers = ["fault-tree", "system-form"];

    /// <summary>These answer other questions than an event's probability, and have tests of their own.</summary>
    private static readonly string[] Studies = ["sweep", "target", "tornado", "experiments", "surrogate"];

    public static TheoryData<string> Solvers => [.. Names];

    public static TheoryData<string> ResponseSolvers => [.. Names.Except(TreeSolvers)];

    private static IEnumerable<string> Names =>
        from extension in Catalog.Extensions
        where extension.Type.IsAssignableTo(typeof(ISolver)) && !Studies.Contains(extension.Name)
        where extension.Plugin.Identity.Name is "ReliabilityFramework.Solvers" or "ReliabilityFramework.FaultTrees"
        select extension.Name;

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Solvers))]
    public void The_budget_is_never_exceeded_and_a_spent_one_is_said(string solver)
    {
        foreach (var budget in new[] { 1, 3, 9, 40, 250 })
        {
            var result = SolveEvent("exp(x) + y^3 + sin(3 * z) > 60", $"'solver': '{solver}', 'maxEvaluations': {budget}");
            Assert.InRange(result.Evaluations, 0, budget);
            Assert.True(result.Status != AnalysisStatus.Failed, string.Join(' ', result.Warnings));
            Assert.True(budget > 9 || (result.Status == AnalysisStatus.NotConverged && result.Warnings.Count > 0));
            if (TreeSolvers.Contains(solver))
            {
                continue;
            }

            var response = Response(Linear, $"'solver': '{solver}', 'maxEvaluations': {budget}");
            Assert.InRange(response.Evaluations, 0, budget);
            Assert.True(response.Status != AnalysisStatus.Failed, string.Join(' ', response.Warnings));
        }
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Impossible_failure_ends_without_a_claim(string solver)
    {
        var result = SolveEvent("x^2 + y^2 + 1 < 0", $"'solver': '{solver}', 'maxEvaluations': 100000");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.False(result.Probability > 1e-15);
        Assert.NotEmpty(result.Warnings);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_model_that_always_fails_gives_no_probability(string solver)
    {
        var result = SolveEvent("sqrt(-1 - x^2) > y", $"'solver': '{solver}', 'maxEvaluations': 50000");
        Assert.Equal((AnalysisStatus.Failed, null), (result.Status, result.Probability));
        Assert.DoesNotContain("Exception", string.Concat(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Solvers))]
    public void A_step_in_the_response_gives_the_truth_or_no_claim(string solver)
    {
        var result = SolveEvent("if(x + y > 3, -1, 1) < 0", $"'solver': '{solver}', 'maxEvaluations': 200");
        Assert.True(result.Status == AnalysisStatus.NotConverged || Math.Abs(result.Probability / 0.0169474 - 1 ?? 1) < 0.25, $"{result.Probability}");
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_answer_is_the_same_on_any_number_of_threads(string solver)
    {
        var problem = $$"""
            { 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} }, 'analyses': { 'a': { 'event': '{{Linear}} > 2', 'solver': '{{solver}}' } } }
            """;
        var (one, many) = (Solve(problem, threads: 1), Solve(problem, threads: 4));

        Near.Relative(0.02275013195, one.Probability, 0.08);
        Assert.Equal((AnalysisStatus.Converged, one.Probability, one.Evaluations), (many.Status, many.Probability, many.Evaluations));
        Assert.Equal(one.Importance, many.Importance);
    }

    [Theory]
    [MemberData(nameof(ResponseSolvers))]
    public void A_response_gets_its_values_at_probabilities_and_its_probabilities_at_levels(string solver)
    {
        var result = Response($"10 + 2 * ({Linear})", $"'solver': '{solver}', 'probabilities': [0.01, 0.5, 0.99], 'levels': [6, 14]");
        var rows = result.Tables["cdf"].Rows;

        Assert.True(result.Status == AnalysisStatus.Converged, string.Join(' ', result.Warnings));
        Assert.Equal([0.01, 0.5, 0.99, 6, 14], [rows[0][0], rows[1][0], rows[2][0], rows[3][1], rows[4][1]]);
        Assert.All([(0, 5.347304), (1, 10), (2, 14.652696)], quantile => Near.Absolute(quantile.Item2, rows[quantile.Item1][1], 0.06));
        Near.Relative(0.02275013195, rows[3][0], 0.08);
        Near.Relative(0.02275013195, 1 - rows[4][0], 0.08);
    }

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("quasi-monte-carlo")]
    [InlineData("importance-sampling")]
    [InlineData("active-learning")]
    public void With_neither_a_sampler_gives_the_whole_distribution_its_moments_and_a_histogram(string solver)
    {
        var result = Response($"exp(0.5 * ({Linear}))", $"'solver': '{solver}'");
        var histogram = result.Tables["histogram"].Rows;

        Assert.Equal(11, result.Tables["cdf"].Rows.Count);
        Assert.All(result.Tables["cdf"].Rows, row => Near.Relative(Math.Exp(0.5 * MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, row[0])), row[1], 0.1));
        Near.Relative(Math.Exp(0.125), result.Values["mean"], 0.01);
        Near.Relative(Math.Sqrt(Math.Exp(0.5) - Math.Exp(0.25)), result.Values["std"], 0.02);
        Near.Absolute(0.998, histogram.Sum(bin => bin[2]) * (histogram[1][0] - histogram[0][0]), 0.001);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("importance-sampling")]
    [InlineData("directional")]
    [InlineData("sorm")]
    [InlineData("integration")]
    public void Nearly_certain_failure_keeps_its_beta(string solver) => Near.Absolute(-4, SolveEvent($"{Linear} < 4", $"'solver': '{solver}'").Beta, 0.02);

    [Theory]
    [InlineData("form", "x > 3 and y > 3", "single limit state")]
    [InlineData("amv+", "x > 3 or y > 3", "single limit state")]
    [InlineData("integration", "x + y + z + if(a, 1, 0) + if(b, 1, 0) > 3", "at most 4")]
    public void What_a_solver_cannot_do_is_refused_with_one_that_can(string solver, string condition, string reason)
    {
        const string Events = "'events': { 'a': { 'probability': 0.1 }, 'b': { 'probability': 0.1 } },";
        var refusal = Assert.Throws<InvalidDataException>(() => SolveEvent(condition, $"'solver': '{solver}'", Events));
        Assert.Matches($"{reason}.*Use .*'auto'", refusal.Message);
    }

    private static AnalysisResult Response(string response, string options) =>
        Solve($"{{ 'variables': {{ 'x': {StandardNormal}, 'y': {StandardNormal} }}, 'analyses': {{ 'a': {{ 'response': '{response}', {options} }} }} }}");
}
