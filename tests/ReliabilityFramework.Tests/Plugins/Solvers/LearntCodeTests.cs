using MathNet.Numerics;
using ReliabilityFramework.Engine;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>
/// A costly model is learnt over its own inputs. Its stress is P / t², with lognormal P and t, so ln stress is normal and every
/// expected value is a sum of normal tails.
/// </summary>
public sealed class LearntCodeTests : IDisposable
{
    private const string Plate = "'fe': { 'type': 'costly-plate', 'load': 'P', 'thickness': 't', JOURNAL }";

    private readonly Journal journal = new();
    private readonly Scratch scratch = new();

    private int Runs => journal.Count("run");

    [Fact]
    public async Task A_changed_question_begins_with_the_stored_runs_and_a_repeat_makes_none()
    {
        var first = await Solve("'event': 'fe.stress > 450'");
        var made = Runs;
        var wider = await Solve("'event': 'fe.stress > 450'", scatter: 0.17);
        var madeThen = Runs;
        var again = await Solve("'event': 'fe.stress > 450'");

        Near.Relative(Beyond(450), first.Probability, 0.05);
        Near.Relative(Beyond(450, scatter: 0.17), wider.Probability, 0.05);
        Assert.InRange(made, 12, 25);
        Assert.Equal(new RunCounts(made, 0), first.ExternalRuns);
        Assert.Equal(new RunCounts(madeThen - made, made), wider.ExternalRuns);
        Assert.InRange(madeThen - made, 0, 8);
        Assert.Equal((first.Probability, madeThen), (again.Probability, Runs));
    }

    [Fact]
    public async Task A_study_that_is_cut_short_resumes_to_the_same_answer()
    {
        const string Analysis = "'event': 'fe.stress > 450'";
        using var elsewhere = new Scratch();
        var whole = await Solve(Analysis, results: elsewhere["results"]);
        var needed = Runs;

        using (var stop = new CancellationTokenSource())
        using (var study = journal.Open(Problem(Analysis), new() { ResultsFolder = scratch["results"], Threads = 1 }))
        {
            study.Progressed += step => (step.ExternalRuns >= needed - 3 ? stop : null)?.Cancel();
            Assert.Equal(AnalysisStatus.NotConverged, (await study.RunAsync(stop.Token)).Result.Analyses["a"].Status);
        }

        var resumed = await Solve(Analysis);
        Assert.Equal((whole.Probability, 2 * needed), (resumed.Probability, Runs));
    }

    [Fact]
    public async Task What_is_cheap_on_top_costs_no_runs()
    {
        var risk = await Solve(
            "'event': 'k * fe.stress > 450'", variables: "'k': { 'distribution': 'discrete', 'values': [1, 1.2], 'probabilities': [0.9, 0.1] },");

        Near.Relative(0.9 * Beyond(450) + 0.1 * Beyond(375), risk.Probability, 0.05);
        Assert.InRange(Runs, 12, 25);
    }

    [Fact]
    public async Task A_sweep_over_an_input_of_the_model_learns_it_once()
    {
        var sweep = await Solve(
            "'event': 'fe.stress > 450', 'solver': 'sweep', 'over': { 'factor': [0.95, 1, 1.05, 1.1] }",
            models: "'fe': { 'type': 'costly-plate', 'load': 'P', 'thickness': 't', 'factor': 'factor', JOURNAL }");

        Assert.Equal(AnalysisStatus.Converged, sweep.Status);
        Assert.All(sweep.Tables["sweep"].Rows, row => Near.Relative(Beyond(450 / row[0]), row[1], 0.05));
        Assert.InRange(Runs, 12, 40);
    }

    [Fact]
    public async Task Quantiles_come_from_the_same_runs()
    {
        var result = await Solve("'response': 'fe.stress', 'probabilities': [0.001, 0.9999]");

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.All(result.Quantiles, quantile => Near.Relative(quantile.Probability, 1 - Beyond(quantile.Value), quantile.Probability > 0.5 ? 2e-5 : 0.1));
        Assert.InRange(Runs, 12, 30);
    }

    [Fact]
    public async Task A_tree_has_its_design_point_its_leaves_and_its_bounds()
    {
        var risk = await Solve("'event': 'fe.stress > 450 or fe.stress < 130'");

        var (high, low) = (Beyond(450), 1 - Beyond(130));
        Near.Relative(high + low, risk.Probability, 0.05);
        Near.Relative(450, risk.DesignPoint["P"] / Math.Pow(risk.DesignPoint["t"], 2), 0.002);
        Near.Absolute(0.15 * 0.15 / (0.15 * 0.15 + 0.06 * 0.06), risk.Importance["P"], 0.02);
        Near.Absolute(high / (high + low), risk.Tables["leaves"].Rows[0][0], 0.03);
        Assert.All(risk.Tables["leafProbabilities"].Rows.Zip([high, low]), leaf => Near.Relative(leaf.Second, leaf.First[0], 0.2));
        Assert.InRange(risk.Probability ?? 0, risk.Values["surrogateLeast"], risk.Values["surrogateMost"]);
        Assert.All(risk.Tables["runs of fe.stress"].Rows, row => Near.Relative(row[0], row[1], 1e-3));
    }

    [Fact]
    public async Task Of_two_codes_the_rough_one_gets_the_runs()
    {
        var other = new Journal();
        var risk = await Solve(
            "'event': 'second.stress > 450'",
            models: $"{Plate}, 'second': {{ 'type': 'costly-plate', 'load': 'fe.stress', 'thickness': 1, 'noise': 0.02, 'journal': '{other.Name}' }}");

        Near.Relative(Beyond(450), risk.Probability, 0.25);
        Assert.InRange(Runs, 12, other.Count("run") - 1);
    }

    [Fact]
    public async Task An_infinite_output_is_a_region_of_its_own()
    {
        var risk = await Solve(
            "'event': 'fe.stress > 1000'", models: "'fe': { 'type': 'costly-plate', 'load': 'P', 'thickness': 't', 'collapse': 420, JOURNAL }");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(Beyond(420), risk.Probability, 0.1);
    }

    [Fact]
    public async Task A_batch_is_as_wide_as_the_user_asks()
    {
        await Solve("'event': 'fe.stress > 450', 'batch': 10");

        Assert.Equal(12 + 2 * 10, Runs);
    }

    [Fact]
    public async Task Exploring_spends_the_budget()
    {
        var risk = await Solve("'event': 'fe.stress > 450', 'explore': true, 'maxEvaluations': 40");

        Assert.Equal((AnalysisStatus.Converged, 40), (risk.Status, Runs));
        Near.Relative(Beyond(450), risk.Probability, 0.05);
    }

    [Fact]
    public async Task Another_version_of_a_model_shares_no_run()
    {
        await Solve("'event': 'fe.stress > 450'");
        var other = await Solve("'event': 'fe.stress > 450'", models: Plate.Replace("JOURNAL", "'version': '2', JOURNAL", StringComparison.Ordinal));

        Assert.Equal(0, other.ExternalRuns?.Stored);
    }

    [Fact]
    public void The_check_says_how_a_costly_model_will_be_learnt()
    {
        using var study = journal.Open(Problem("'event': 'fe.stress > 450'"));

        var note = Assert.Single(study.Diagnostics);
        Assert.Equal(Severity.Note, note.Severity);
        Assert.Contains("'fe' over its 2 random inputs", note.Message, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>The median stress is 250, and t² has twice the scatter of t.</summary>
    private static double Beyond(double stress, double scatter = 0.15) =>
        0.5 * SpecialFunctions.Erfc(Math.Log(stress / 250) / double.Hypot(scatter, 0.06) / Math.Sqrt(2));

    private static string Problem(string analysis, double scatter = 0.15, string variables = "", string models = Plate) => FormattableString.Invariant($$"""
        { 'constants': { 'factor': 1 }, 'outputs': [],
          'variables': { {{variables}} 'P': { 'distribution': 'lognormal', 'mu': 'ln(1000)', 'sigma': {{scatter}} },
                         't': { 'distribution': 'lognormal', 'mu': 'ln(2)', 'sigma': 0.03 } },
          'models': { {{models}} }, 'analyses': { 'a': { {{analysis}} } } }
        """);

    private Task<AnalysisResult> Solve(string analysis, double scatter = 0.15, string variables = "", string models = Plate, string? results = null) =>
        journal.Solve(Problem(analysis, scatter, variables, models), new() { ResultsFolder = results ?? scratch["results"] });

    [Extension("costly-plate", "A stress that takes long.")]
    private sealed class CostlyPlate : IModel
    {
        [Input("")]
        public required double Load { get; set; }

        [Input("")]
        public required double Thickness { get; set; }

        [Input("")]
        public double Factor { get; set; } = 1;

        [Input("")]
        public double Noise { get; set; }

        [Input("")]
        public double Collapse { get; set; } = double.PositiveInfinity;

        [Input("")]
        public string Journal { get; set; } = "";

        [Output("")]
        public double Stress { get; private set; }

        public bool IsCostly => true;

        public void Evaluate()
        {
            Fixtures.Journal.Write(Journal, "run");
            var smooth = Factor * Load / (Thickness * Thickness);
            Stress = smooth > Collapse ? double.PositiveInfinity : smooth * (1 + Noise * Math.Sin(1e5 * Load));
        }
    }
}
