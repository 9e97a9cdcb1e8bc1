using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>The engine through its public types alone.</summary>
public sealed class LibraryTests
{
    private static readonly object Normal = new { distribution = "normal", mean = 0, std = 1 };

    private static ReliabilityEngine Engine => InProcess.Engine;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_section_can_be_built_in_code()
    {
        var problem = new Problem()
            .Constant("limit", 6)
            .Variable("x", Normal)
            .Variable("y", new { distribution = "normal", mean = 0, std = 1, truncate = new[] { double.NegativeInfinity, double.PositiveInfinity } })
            .Correlation("x", "y", 0.5, "normal")
            .Table("twice", new { points = (double[][])[[0, 0], [1, 2]], outside = "extend" })
            .Model("sum", (double x, double y) => x + y)
            .Model("scaled", Math.CopySign, "twice(sum)", "sum")
            .Event("high", "scaled > limit")
            .Analysis("risk", new { @event = "high", solver = "form" });

        var result = await Engine.RunAsync(problem, cancellation: Token);
        var changed = await Engine.RunAsync(problem, new() { Set = new Dictionary<string, double> { ["limit"] = 3 } }, cancellation: Token);

        // The sum has the variance 1 + 1 + 2 · 0.5.
        Near.Absolute(3 / Math.Sqrt(3), result.Analyses["risk"].Beta ?? 0, 1e-5);
        Near.Absolute(1.5 / Math.Sqrt(3), changed.Analyses["risk"].Beta ?? 0, 1e-5);
        Assert.Contains("models.sum = a function in ReliabilityFramework.Tests", result.Provenance.ProblemText, StringComparison.Ordinal);
        Assert.Contains(result.Outline.Chain, link => link is { Name: "sum", Uses: ["x", "y"] });
    }

    [Fact]
    public async Task A_lambda_that_throws_is_a_failed_evaluation()
    {
        var problem = new Problem().Variable("x", Normal).Model("y", (double x) => x < 1 ? x : throw new InvalidOperationException("too hot"))
            .Analysis("risk", new { @event = "y > 5", solver = "monte-carlo", samples = 2000 });

        var risk = (await Engine.RunAsync(problem, cancellation: Token)).Analyses["risk"];

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Near.Proportion(StandardNormal.Cdf(-1), risk.Probability ?? 0, 2000);
        Assert.Equal("model 'y': too hot", risk.FirstFailedEvaluation?.Reason);
        var fixedHigh = new RunOptions { Set = new Dictionary<string, double> { ["x"] = 2 } };
        Assert.Matches("too hot", Assert.Throws<InvalidOperationException>(() => Engine.Evaluate(problem, fixedHigh, Token)).Message);
    }

    [Fact]
    public void An_evaluation_keeps_its_models_warnings()
    {
        var (law, geometry) = (new { type = "paris", C = 1e-11, n = 3 }, new { type = "center-crack", width = 0.1 });
        var problem = new Problem().Model("crack", new { type = "crack-growth", law, geometry, maxStress = 100, initialSize = 0.01, finalSize = 0.045 });

        Assert.StartsWith("model 'crack'", Assert.Single(Engine.Evaluate(problem, cancellation: Token).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void All_mistakes_come_together_and_are_located_by_their_keys()
    {
        var problem = new Problem().Variable("load", new { distribution = "normal", mean = 1, std = -1 }).Model("stress", (double lod) => lod);

        Assert.Collection(
            Assert.Throws<ProblemException>(() => Engine.Check(problem)).Mistakes,
            mistake => Assert.StartsWith("models.stress.arguments[0]: error: unknown name 'lod'. Did you mean 'load'?", mistake, StringComparison.Ordinal),
            mistake => Assert.StartsWith("variables.load.std: error: 'std' must be", mistake, StringComparison.Ordinal));
        Assert.Throws<ArgumentException>(() => problem.Model("stress", "1"));
        Assert.Throws<ArgumentException>(() => problem.Event("high", (double load) => load > 1));
        Assert.Throws<ArgumentException>(() => problem.Model("whole", (int count) => 1.0 * count));
        Assert.Throws<ArgumentException>(() => problem.Model("short", (double a, double b) => a * b, "load"));
    }

    [Fact]
    public async Task Cancelling_gives_what_is_known_as_not_converged()
    {
        using var stop = new CancellationTokenSource();
        var problem = new Problem().Variable("x", Normal).Analysis("risk", new { @event = "x > 1", solver = "monte-carlo", samples = 1e12 });
        var progress = new Moq.Mock<IProgress<AnalysisProgress>>();
        progress.Setup(one => one.Report(Moq.It.Is<AnalysisProgress>(step => step.Estimate != null && step.Analysis == "risk"))).Callback(stop.Cancel);

        var risk = (await Engine.RunAsync(problem, progress: progress.Object, cancellation: stop.Token)).Analyses["risk"];

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Near.Proportion(StandardNormal.Cdf(-1), risk.Probability ?? 0, risk.Evaluations);
    }

    [Fact]
    public async Task Code_adds_to_a_file_and_outputs_are_written_only_where_asked_in_any_culture()
    {
        using var scratch = new Scratch().Problem($"{{ 'variables': {{ 'x': {InProcess.StandardNormal} }}, 'events': {{ 'high': 'half > 1.25' }} }}");
        var problem = Problem.FromFile(scratch.Folder).Model("half", (double x) => x * double.Parse("0.5", CultureInfo.CurrentCulture));
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

        var result = await Engine.RunAsync(problem, new() { Solver = "form" }, cancellation: Token);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Folder));
        await Engine.RunAsync(problem, new() { Solver = "form", ResultsFolder = scratch["out"] }, cancellation: Token);

        Near.Absolute(2.5, result.Analyses["high"].Beta ?? 0, 1e-6);
        Assert.Contains("2.500", File.ReadAllText(scratch["out/report.html"]), StringComparison.Ordinal);
        Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
    }

    [Fact]
    public async Task One_engine_runs_several_problems_at_once()
    {
        var engine = new ReliabilityEngine();
        var problem = new Problem().Constant("limit", 0).Variable("x", Normal).Analysis("risk", new { @event = "x > limit", solver = "form" });
        var limits = Enumerable.Range(1, 6).ToList();

        var results = await Task.WhenAll(
            limits.Select(limit => engine.RunAsync(problem, new() { Set = new Dictionary<string, double> { ["limit"] = limit } }, cancellation: Token)));

        Assert.Equal(limits, results.Select(result => (int)Math.Round(result.Analyses["risk"].Beta ?? 0, 4)));
    }

    [Fact]
    public void It_registers_once_with_the_options_of_every_call()
    {
        using var services = new ServiceCollection()
            .AddReliabilityEngine(options => options.PluginFolders.Add(Places.CustomerPlugins))
            .AddReliabilityEngine(options => options.PluginFolders.Add("no such folder"))
            .BuildServiceProvider();
        var engine = Assert.Single(services.GetServices<ReliabilityEngine>());

        var wear = new Problem().Model("wear", new { type = "acme-wear", rate = 1, limit = 2 });
        Assert.Equal(4, engine.Evaluate(wear, cancellation: Token).Values["wear.life"]);
        Assert.Contains("no such folder", Assert.Single(engine.PluginWarnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_the_stock_plugins_it_says_how_to_get_them()
    {
        var bare = new ReliabilityEngine(new() { Installation = "nowhere" });
        var mistakes = Assert.Throws<ProblemException>(() => bare.Check(new Problem().Variable("x", Normal)));

        Assert.Contains("the package ReliabilityFramework", mistakes.Message, StringComparison.Ordinal);
    }
}
