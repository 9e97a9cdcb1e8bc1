using ReliabilityFramework.Engine.Evaluation;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Engine;

public sealed class EvaluationTests
{
    // Φ(−1) and Φ(−2).
    private const double OneSigma = 0.15865525393145707;
    private const double TwoSigma = 0.02275013194817922;

    [Theory]
    [InlineData("'m': 'sqrt(x + 3) + y'", "m")]
    [InlineData("'m': { 'type': 'fragile', 'x': 'x + y', 'throwAbove': 4 }", "m.y")]
    public void The_answer_depends_on_neither_the_threads_nor_the_order_of_the_file(string model, string value)
    {
        string Problem(string first, string second) => $$"""
            { 'variables': { '{{first}}': {{StandardNormal}}, '{{second}}': {{StandardNormal}} }, 'correlations': [['{{first}}', '{{second}}', 0.3]],
              'models': { {{model}} }, 'events': { 'b': { 'probability': 0.5 }, 'top': '{{value}} > 3.5 and b' } }
            """;
        var expected = Solve(Problem("x", "y"), threads: 1);

        Assert.All([Solve(Problem("x", "y"), threads: 5), Solve(Problem("y", "x"))], result =>
        {
            Assert.Equal(
                (expected.Probability, expected.Evaluations, expected.FailedEvaluations),
                (result.Probability, result.Evaluations, result.FailedEvaluations));
            Assert.Equal(expected.FirstFailedEvaluation?.Point["x"] ?? double.NaN, result.FirstFailedEvaluation?.Point["x"]);
        });
    }

    [Theory]
    [InlineData("{ 'type': 'fragile', 'x': 'x', 'throwAbove': 2 }", "m.y", "model 'm': the mesh is distorted")]
    [InlineData("{ 'type': 'fragile', 'x': 'x', 'forgetAbove': 2 }", "m.y", "model 'm' gave NaN for 'Y'")]
    [InlineData("{ 'type': 'fragile', 'x': 'x + 0 * sqrt(2 - x)' }", "m.y", "sqrt(-")]
    [InlineData("{ 'type': 'batched', 'x': '2 - x', 'factor': -1 }", "m.product + 2", "x is negative")]
    [InlineData("{ 'type': 'batched', 'x': '98 + x', 'factor': 1 }", "m.product - 98", "'X' must be at most 100, but is 10")]
    public void A_failed_model_is_neither_safe_nor_dropped(string model, string value, string reason)
    {
        const int Samples = 20_000;
        var result = SolveEvent($"{value} < -1", $"'samples': {Samples}", $"'models': {{ 'm': {model} }},");

        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Near.Proportion(TwoSigma, (double)result.FailedEvaluations / Samples, Samples);
        Near.Proportion(OneSigma, result.FailedBounds?.Lower, Samples);
        Near.Proportion(OneSigma + TwoSigma, result.Probability, Samples);
        Assert.Equal(result.Probability, result.FailedBounds?.Upper);
        Assert.Contains(reason, result.FirstFailedEvaluation?.Reason, StringComparison.Ordinal);
        Assert.True(result.FirstFailedEvaluation?.Point["x"] > 2);
    }

    [Fact]
    public void Failed_evaluations_too_few_to_matter_only_warn()
    {
        var result = SolveEvent("sqrt(3.5 - x) > 2", "'samples': 100000");
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.Contains("evaluations failed", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void With_every_evaluation_failed_there_is_no_probability()
    {
        var result = SolveEvent("log(-1 - x^2) > 0", "");
        Assert.Equal((AnalysisStatus.Failed, null), (result.Status, result.Probability));
    }

    [Fact]
    public void A_model_s_batch_form_is_used_with_varying_and_constant_inputs()
    {
        var result = SolveEvent("m.product * m.inBatch > 33", "'samples': 100000", "'models': { 'm': { 'type': 'batched', 'x': '10 + x', 'factor': 3 } },");
        Near.Proportion(OneSigma, result.Probability, 100_000);
    }

    [Fact]
    public void No_sample_sees_what_a_model_did_in_the_one_before()
    {
        const string Model = "'models': { 'm': { 'type': 'untidy', 'rate': '1 + x / 10', 'time': 1 } },";
        Near.Proportion(0.1056497737, SolveEvent("m.life < 9 and m.size < 3", "'samples': 20000", Model).Probability, 20_000);
        Near.Proportion(0.5, SolveEvent("m.slow < 0.8", "'samples': 20000", Model).FailedEvaluations / 20_000.0, 20_000);
    }

    [Fact]
    public void A_random_parameter_out_of_range_fails_the_evaluation()
    {
        var result = Solve("""
            { 'variables': { 's': { 'distribution': 'normal', 'mean': 2, 'std': 1 }, 'x': { 'distribution': 'normal', 'mean': 0, 'std': 's' } },
              'analyses': { 'a': { 'event': 'x > 0', 'samples': 50000 } } }
            """);
        Near.Proportion(TwoSigma, result.FailedEvaluations / 50_000.0, 50_000);
        Assert.StartsWith("variable 'x': 'std' must be above 0", result.FirstFailedEvaluation?.Reason);
    }

    [Fact]
    public void An_analysis_runs_only_what_its_event_needs()
    {
        var result = SolveEvent("x > 1", "'solver': 'form'", "'models': { 'm': { 'type': 'fragile', 'x': 'y', 'throwAbove': -9 } },");
        Assert.Equal((0, "x"), (result.FailedEvaluations, Assert.Single(result.DesignPoint).Key));
    }

    [Fact]
    public void An_analysis_s_own_constants_reach_the_constants_derived_from_them()
    {
        var analyses = Run($$"""
            { 'constants': { 'k': 1, 'limit': '2 * k' }, 'variables': { 'x': {{StandardNormal}}, 'y': {{StandardNormal}} }, 'events': { 'e': 'x + y > limit' },
              'analyses': { 'own': { 'solver': 'form', 'event': 'e', 'set': { 'k': '2 * k', 'y': 1 } }, 'plain': { 'solver': 'form', 'event': 'e' } } }
            """).Analyses;
        Near.Absolute(3, analyses["own"].Beta, 1e-6);
        Near.Absolute(Math.Sqrt(2), analyses["plain"].Beta, 1e-6);
    }

    [Fact]
    public void Each_event_that_no_other_uses_gets_an_analysis()
    {
        var result = Run($"{{ 'variables': {{ 'x': {StandardNormal} }}, 'events': {{ 'x': 'x > 0', 'a': 'not x', 'b': 'x > 1' }} }}");
        Assert.Equal(["a", "b"], result.Analyses.Keys);
    }

    [Theory]
    [InlineData("2 > 1", 1)]
    [InlineData("m.size > 100", 0)]
    public void An_event_with_nothing_random_is_evaluated_once(string condition, double expected)
    {
        var result = SolveEvent(condition, "", "'models': { 'm': { 'type': 'acme-wear', 'rate': 1, 'limit': 1, 'time': 4 } },");
        Assert.Equal((AnalysisStatus.Converged, expected, 1), (result.Status, result.Probability, result.Evaluations));
    }

    [Fact]
    public void A_tree_five_thousand_gates_deep_is_solved()
    {
        var events = Enumerable.Range(0, 5000).Select(i => $"'g{i}': 'g{i + 1} or e{i}', 'e{i}': {{ 'probability': 1e-4 }},");
        var result = Solve(
            $"{{ 'events': {{ {string.Concat(events)} 'g5000': {{ 'probability': 0 }} }}, 'analyses': {{ 'a': {{ 'event': 'g0', 'samples': 4000 }} }} }}");
        Near.Proportion(1 - Math.Pow(1 - 1e-4, 5000), result.Probability, 4000);
    }

    [Fact]
    public void Evaluating_allocates_nothing_for_each_sample()
    {
        using var scratch = new Scratch().Sample("lap-joint");
        var plan = scratch.Load().Analyses[0];
        var allocated = scratch.WithContext(threads: 1, context =>
        {
            var evaluator = new Evaluator(plan.Chain, plan.Space, plan.Targets, context);
            evaluator.Evaluate(1000, AtOrigin, _ => { });
            var before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.Evaluate(200_000, AtOrigin, _ => { });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
        Assert.InRange(allocated, 0, 10_000);

        void AtOrigin(IBlock block)
        {
            for (var axis = 0; axis < plan.Space.Axes.Count; axis++)
            {
                block.Coordinates(axis).Clear();
            }
        }
    }
}
