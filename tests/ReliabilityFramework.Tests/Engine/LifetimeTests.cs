using System.Globalization;
using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>How long solvers, models and what they share last.</summary>
public sealed class LifetimeTests
{
    private const string Held =
        "'variables': { 'x': NORMAL }, 'models': { 'm': { 'type': 'holding', JOURNAL, 'x': 'x + shift' } }, 'constants': { 'shift': 0 }";

    private const string Service = """
        'variables': { 'r': { 'distribution': 'lognormal', 'mu': 0, 'sigma': 0.2 } },
        'analyses': { 'risk': { 'solver': 'risk-over-time', 'response': 'm.life', 'until': 70, 'samples': 8192, 'targetCov': 0.1 } }
        """;

    private readonly Journal journal = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_point_of_a_sweep_has_a_solver_of_its_own()
    {
        var sweep = await journal.Solve("""
            { 'constants': { 'limit': 1 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'limit': [1, 2, 3] }, 'using': 'hoarding', 'event': 'x > limit' } } }
            """);

        Assert.Equal([1.0, 2, 3], sweep.Tables["sweep"].Rows.Select(row => Math.Round(-StandardNormal.Quantile(row[1]), 9)));
    }

    [Fact]
    public async Task So_has_each_step_of_a_target()
    {
        var target = await journal.Solve("""
            { 'constants': { 'limit': 1 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'target', 'vary': 'limit', 'probability': 1e-3, 'using': 'hoarding', 'event': 'x > limit' } } }
            """);

        Near.Absolute(3.090232, target.Values["limit"], 1e-3);
    }

    [Fact]
    public async Task So_has_each_leaf_of_a_tree_and_each_run_of_a_study()
    {
        using var study = journal.Open("""
            { 'variables': { 'x': NORMAL, 'y': NORMAL },
              'analyses': { 'tree': { 'solver': 'fault-tree', 'leaves': 'hoarding', 'event': 'x > 1 and y > 2' },
                            'alone': { 'solver': 'hoarding', 'event': 'x > 1' } } }
            """);

        await study.RunAsync(Token);
        var again = (await study.RunAsync(Token)).Result.Analyses;

        Near.Relative(StandardNormal.Cdf(-1) * StandardNormal.Cdf(-2), again["tree"].Probability ?? 0, 1e-9);
        Assert.Equal(1, again["alone"].Values["questions"]);
    }

    [Fact]
    public async Task Active_learning_forgets_between_the_points_of_a_sweep()
    {
        var sweep = await journal.Solve("""
            { 'constants': { 'limit': 1 }, 'variables': { 'x': NORMAL, 'y': NORMAL },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'limit': [2, 2.5, 3] }, 'using': 'active-learning', 'event': '0.6 * x + 0.8 * y > limit' } } }
            """);

        Assert.All(sweep.Tables["sweep"].Rows, row => Near.Relative(StandardNormal.Cdf(-row[0]), row[1], 0.1));
    }

    [Theory]
    [InlineData("'a': { 'solver': 'monte-carlo', 'samples': 5000, 'event': 'm.y > 1' }")]
    [InlineData("'a': { 'solver': 'sweep', 'over': { 'shift': [0, 1] }, 'using': 'form', 'event': 'm.y > 2' }")]
    [InlineData("'in': { 'solver': 'form', 'event': 'm.y > 2', 'given': ['shift'] }, "
        + "'a': { 'solver': 'optimise', 'vary': { 'shift': [0, 1] }, 'minimise': 'in.beta' }")]
    public async Task Every_instance_is_disposed_of_once_and_the_one_shared_resource_last(string analyses)
    {
        using (var study = journal.Open($"{{ {Held}, 'analyses': {{ {analyses} }} }}"))
        {
            Assert.Equal(AnalysisStatus.Converged, (await study.RunAsync(Token)).Result.Analyses["a"].Status);
            Assert.Equal(journal.Count("attached"), journal.Count("disposed"));
            Assert.Equal(0, journal.Count("pool closed"));
        }

        Assert.InRange(journal.Count("attached"), 2, int.MaxValue);
        Assert.Equal((1, 1, "pool closed"), (journal.Count("pool opened"), journal.Count("pool closed"), journal.Entries[^1]));
    }

    [Fact]
    public async Task A_disposal_that_throws_is_blamed_on_its_extension_and_loses_no_result()
    {
        var problem = new Problem().Variable("x", new { distribution = "normal", mean = 0, std = 1 })
            .Model("m", new { type = "holding", x = "x", breaks = true })
            .Analysis("a", new { solver = "form", @event = "m.y > 2" });

        var risk = (await Journal.Engine.RunAsync(problem, cancellation: Token)).Analyses["a"];

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Absolute(2, risk.Beta ?? 0, 1e-6);
        Assert.Matches("Disposing of .*holding.* failed.*The licence server is gone", Assert.Single(risk.Warnings));
    }

    [Fact]
    public async Task A_constant_file_is_read_once_for_all_instances()
    {
        using var scratch = new Scratch().Write("offset.txt", "0.5");
        var sweep = await journal.Solve(
            $"{{ {Held.Replace("JOURNAL", "JOURNAL, 'file': 'offset.txt'", StringComparison.Ordinal)}, "
            + "'analyses': { 'a': { 'solver': 'sweep', 'over': { 'shift': [0, 1] }, 'using': 'form', 'event': 'm.y > 3' } } }",
            path: scratch["problem.json"]);

        Assert.Equal([2.5, 1.5], sweep.Tables["sweep"].Rows.Select(row => Math.Round(-StandardNormal.Quantile(row[1]), 5)));
        Assert.Equal(1, journal.Count("read"));
    }

    [Fact]
    public async Task A_file_that_is_edited_after_it_was_read_leaves_no_stale_run_in_the_store()
    {
        using var scratch = new Scratch().Write("offset.txt", "0.5");
        var problem = $"{{ {Held.Replace("JOURNAL", "'cost': 'costly', 'file': 'offset.txt'", StringComparison.Ordinal)}, "
            + "'analyses': { 'a': { 'solver': 'form', 'event': 'm.y > 3' } } }";
        var options = new RunOptions { ResultsFolder = scratch["results"] };
        using (var early = journal.Open(problem, options, scratch["problem.json"]))
        {
            scratch.Write("offset.txt", "1.5");
            await early.RunAsync(Token);
        }

        var later = await journal.Solve(problem, options, scratch["problem.json"]);

        Near.Absolute(1.5, later.Beta ?? 0, 1e-3);
    }

    [Fact]
    public async Task A_repeat_s_solver_has_options_that_follow_the_swept_constant()
    {
        var sweep = await journal.Solve("""
            { 'constants': { 'k': 2, 'limit': 2 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'k': [2, 4] }, 'event': 'x > limit',
                                   'using': { 'solver': 'target', 'vary': 'limit', 'probability': '10^-k', 'using': 'form' } } } }
            """);

        var table = sweep.Tables["sweep"];
        Assert.Equal([2.33, 3.72], table.Rows.Select(row => Math.Round(row[table.Columns.ToList().IndexOf("limit")], 2)));
    }

    [Fact]
    public async Task So_has_the_analysis_and_a_value_that_its_solver_refuses_is_a_mistake()
    {
        var sweep = await journal.Solve("""
            { 'constants': { 'c': 0 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'c': [-1, 2] }, 'response': 'x', 'levels': ['c'], 'using': 'form' } } }
            """);
        using var refused = journal.Open("""
            { 'constants': { 'p': 0.1, 'limit': 2 }, 'variables': { 'x': NORMAL },
              'analyses': { 'a': { 'solver': 'sweep', 'over': { 'p': [0.1, 2] }, 'event': 'x > limit',
                                   'using': { 'solver': 'target', 'vary': 'limit', 'probability': 'p' } } } }
            """);

        var table = sweep.Tables["sweep"];
        Assert.All(table.Rows, row => Near.Relative(StandardNormal.Cdf(row[0]), row[table.Columns.ToList().IndexOf("P(≤ level 1)")], 1e-4));
        Assert.Contains("'probability' must be", Assert.Single(refused.Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sample_is_prepared_once_however_often_its_size_is_asked_for()
    {
        var risk = await journal.Solve($$"""
            { 'models': { 'm': { 'type': 'part', 'damage': { 'type': 'prepared', JOURNAL, 'rate': 'r' },
                                 'inspections': [{ 'times': [10, 20, 30], 'pod': { 'type': 'lognormal', 'a50': 1e4, 'sigma': 0.5 } }] } }, {{Service}} }
            """);

        Near.Relative(StandardNormal.Cdf(Math.Log(0.7) / 0.2), risk.Probability ?? 0, 0.05);
        Assert.InRange(journal.Count("size"), risk.Evaluations, long.MaxValue);
        Assert.InRange(journal.Count("prepared"), risk.Evaluations, risk.Evaluations + 20);
    }

    [Fact]
    public async Task A_model_that_steps_forward_what_it_has_prepared_still_gets_its_answers()
    {
        using var study = journal.Open("{ 'models': { 'm': { 'type': 'prepared', 'rate': 2, 'time': 10, 'steps': true } } }");

        var medians = await Task.Run(() => study.Evaluate(withCurves: true, Token), Token);

        Assert.Equal((50, 20), (medians.Values["m.life"], medians.Values["m.size"]));
        Assert.All(medians.Curves["m"].Rows, row => Near.Absolute(2 * row[0], row[1], 1e-9));
    }

    [Theory]
    [InlineData("'json'", "null", true)]
    [InlineData("'csv'", "null", false)]
    [InlineData("'json'", "20", false)]
    public async Task A_curve_is_made_only_for_an_output_that_shows_it_and_within_a_small_budget(string output, string budget, bool isMade)
    {
        using var scratch = new Scratch();
        await journal.Solve(
            $$"""
            { 'variables': { 'x': NORMAL }, 'models': { 'm': { 'type': 'prepared', 'rate': 'exp(0.2 * x)', JOURNAL } }, 'outputs': [{{output}}],
              'analyses': { 'a': { 'event': 'm.life < 70', 'solver': 'form', 'maxEvaluations': {{budget}} } } }
            """,
            new() { ResultsFolder = scratch["results"] });

        Assert.Equal(isMade, journal.Count("size") > 0);
    }

    /// <summary>It keeps its first points, which is wrong for any second question.</summary>
    [Extension("hoarding", "Takes a limit state in one variable for a line.")]
    private sealed class Hoarding : ISolver
    {
        private double[]? margins;
        private int questions;

        public AnalysisResult Solve(IAnalysis analysis)
        {
            margins ??= analysis.Evaluate([0], [0.5]);
            return new()
            {
                Status = AnalysisStatus.Converged,
                Probability = StandardNormal.Cdf(-0.5 * margins[0] / (margins[0] - margins[1])),
                Values = new Dictionary<string, double> { ["questions"] = ++questions },
            };
        }
    }

    [Extension("holding", "Holds a licence, and shares a pool.")]
    private sealed class Holding : IModel, IResourceUser, IDisposable
    {
        private double offset;

        [Input("")]
        public string Journal { get; set; } = "";

        [Input("")]
        public bool Breaks { get; set; }

        [Input("")]
        public FileInfo? File { get; set; }

        [Input("")]
        public double X { get; set; }

        [Output("")]
        public double Y { get; private set; }

        public void Attach(IStudyResources resources)
        {
            Fixtures.Journal.Write(Journal, "attached");
            resources.GetOrCreate("pool", () => new Pool(Journal));
            offset = File is null ? 0 : double.Parse(resources.ReadOnce(File, Read), CultureInfo.InvariantCulture);
        }

        public void Evaluate() => Y = X + offset;

        public void Dispose() => Fixtures.Journal.Write(Journal, Breaks ? throw new IOException("The licence server is gone.") : "disposed");

        private string Read(FileInfo file)
        {
            Fixtures.Journal.Write(Journal, "read");
            return System.IO.File.ReadAllText(file.FullName);
        }
    }

    private sealed class Pool : IDisposable
    {
        private readonly string journal;

        public Pool(string journal)
        {
            this.journal = journal;
            Journal.Write(journal, "pool opened");
        }

        public void Dispose() => Journal.Write(journal, "pool closed");
    }

    /// <summary>The size is rate · time, and the life ends at the size 100.</summary>
    [Extension("prepared", "Prepares each sample.")]
    private sealed class Prepared : IDamageModel, IPreparable
    {
        private double size;

        [Input("")]
        public string Journal { get; set; } = "";

        [Input("")]
        public double Rate { get; set; }

        [Input("")]
        public bool Steps { get; set; }

        public void Prepare()
        {
            Fixtures.Journal.Write(Journal, "prepared");
            size = 0;
        }

        public double Life()
        {
            var life = (100 - size) / Rate;
            size = Steps ? 100 : size;
            return life;
        }

        public double SizeAt(double time)
        {
            Fixtures.Journal.Write(Journal, "size");
            var reached = size + Rate * time;
            size = Steps ? reached : size;
            return reached;
        }
    }
}
