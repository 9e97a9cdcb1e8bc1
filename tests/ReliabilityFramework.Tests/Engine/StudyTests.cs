using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

/// <summary>A study through its public types alone.</summary>
public sealed class StudyTests
{
    private const string TwoAnalyses = """
        { 'title': 'Two', 'constants': { 'limit': 2, 'spare': 1 }, 'variables': { 'x': NORMAL, 'y': NORMAL },
          'events': { 'high': 'x > limit', 'wide': 'y > 3', 'either': 'high or wide' },
          'analyses': { 'first': { 'event': 'high', 'solver': 'form' }, 'second': { 'event': 'either', 'solver': 'monte-carlo', 'samples': 1e5 } } }
        """;

    private const string Endless =
        "{ 'variables': { 'x': NORMAL }, 'analyses': { 'risk': { 'event': 'x > 2', 'solver': 'monte-carlo', 'samples': 1e13 } } }";

    private readonly Journal journal = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Mistakes_are_data_with_ranges_and_stop_only_what_needs_a_sound_problem()
    {
        using var study = journal.Open("{ 'variables': { 'load': NORMAL },\n  'events': { 'e': '2 * laod > 1' } }", path: "draft.json");

        var mistake = Assert.Single(study.Diagnostics);
        Assert.Equal(
            (Severity.Error, "draft.json", 2, 25, 2, 29), (mistake.Severity, mistake.File, mistake.Line, mistake.Column, mistake.EndLine, mistake.EndColumn));
        Assert.Contains("Did you mean 'load'?", mistake.Message, StringComparison.Ordinal);
        Assert.True(study.HasErrors);
        Assert.Equal([mistake], Assert.Throws<ProblemException>(study.Describe).Diagnostics);
        await Assert.ThrowsAsync<ProblemException>(() => study.RunAsync(Token));
    }

    [Fact]
    public void A_text_s_paths_start_beside_the_file_that_it_stands_for()
    {
        using var scratch = new Scratch().Write("curve.csv", "a,b\n0,0\n2,10\n");
        using var study = journal.Open(
            "{ 'tables': { 'f': { 'file': 'curve.csv', 'x': 'a', 'y': 'b' } }, 'models': { 'm': 'f(1)' } }", path: scratch["unsaved.json"]);

        Assert.Equal(5, study.Evaluate(cancellation: Token).Values["m"]);
    }

    [Fact]
    public void The_outline_and_the_trees_need_no_solving()
    {
        using var study = journal.Open(TwoAnalyses);

        var description = study.Describe();

        Assert.Equal(["x", "y"], description.Variables.Select(variable => variable.Name));
        Assert.Contains(description.Outline.Chain, link => link is { Name: "high", Uses: ["x"] });
        var second = description.Analyses[1];
        Assert.Equal(("second", "monte-carlo", "either", 2), (second.Name, second.Solver, second.Subject, second.Axes.Count));
        Assert.Equal(["high", "wide", "either"], second.Tree?.Nodes.Select(node => node.Name));
        Assert.Empty(study.Diagnostics);
        Assert.Contains("'spare'", Assert.Single(study.Check()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Events_come_in_order_and_a_second_run_gives_the_same()
    {
        using var study = journal.Open(TwoAnalyses);
        var told = new List<string>();
        study.AnalysisStarted += name => told.Add($"start {name}");
        study.Progressed += step => told.Add($"step {step.Analysis}");
        study.AnalysisFinished += (name, result) => told.Add($"end {name} {result.Status}");

        var first = (await study.RunAsync(Token)).Result;
        Assert.Equal(["start first", "step first", "end first Converged", "start second", "step second", "end second Converged"], told.Distinct());

        var again = (await study.RunAsync(Token)).Result;
        Near.Absolute(2, again.Analyses["first"].Beta ?? 0, 1e-6);
        Assert.Equal(first.Analyses["second"].Probability, again.Analyses["second"].Probability);
    }

    [Fact]
    public async Task A_handler_that_throws_is_blamed_and_costs_neither_the_result_nor_the_next_handler()
    {
        using var study = journal.Open(TwoAnalyses);
        var steps = 0;
        study.Progressed += _ => throw new InvalidOperationException("The window is closed.");
        study.Progressed += _ => steps++;

        var risk = (await study.RunAsync(Token)).Result.Analyses["first"];

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Assert.NotEqual(0, steps);
        Assert.Matches("progress handler failed.*The window is closed", Assert.Single(study.Faults));
    }

    [Fact]
    public async Task A_cancelled_run_keeps_its_estimate_and_the_study_does_one_thing_at_a_time()
    {
        using var study = journal.Open(Endless);
        using var stop = new CancellationTokenSource();
        var running = study.RunAsync(stop.Token);
        Assert.Throws<InvalidOperationException>(study.Describe);
        study.Progressed += step => stop.CancelAfter(step.Estimate is null ? Timeout.Infinite : 0);

        var risk = (await running).Result.Analyses["risk"];

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Near.Relative(StandardNormal.Cdf(-2), risk.Probability ?? 0, 0.3);
        Assert.Single(study.Describe().Analyses);
    }

    [Fact]
    public async Task Disposing_ends_a_run()
    {
        var study = journal.Open(Endless);
        var running = study.RunAsync(Token);

        study.Dispose();

        Assert.Equal(AnalysisStatus.NotConverged, (await running).Result.Analyses["risk"].Status);
        Assert.Throws<ObjectDisposedException>(study.Describe);
    }

    [Fact]
    public async Task Stored_runs_come_in_pages()
    {
        Places.Require("sh");
        using var scratch = new Scratch();
        using var study = journal.Open(
            """
            { 'constants': { 'a': 0 },
              'models': { 'fe': { 'type': 'external', 'command': ['sh', '-c', 'echo r {{ 2 * a }} | grep -v 10'], 'outputs': { 'r': { 'after': 'r' } } } },
              'analyses': { 'runs': { 'solver': 'sweep', 'over': { 'a': [1, 2, 3, 4, 5] }, 'response': 'fe.r' } } }
            """,
            new() { ResultsFolder = scratch["results"] });
        var store = study.StoredRuns ?? throw new InvalidOperationException("There is no store.");
        Assert.Empty(store.Page(0, 10));
        Assert.False(store.Exists);

        var written = (await study.RunAsync(Token)).Written;

        Assert.Contains(scratch[Path.Combine("results", "result.json")], written.Paths);
        Assert.Equal([4.0, 6], store.Page(skip: 1, take: 2).Select(run => run.Outputs["r"]));
        Assert.NotNull(Assert.Single(store.Page(0, 10, "fe", failedOnly: true)).Failure);
        Assert.Equal([("fe", 4L, 1L)], store.Counts().Select(count => (count.Model, count.Succeeded, count.Failed)));
    }

    [Fact]
    public async Task The_library_s_messages_name_its_options_and_no_flags()
    {
        using var scratch = new Scratch().Write("taken", "");
        using var mistaken = journal.Open(
            TwoAnalyses.Replace("'title': 'Two'", "'requires': { 'Absent': '1.0' }", StringComparison.Ordinal),
            new() { Analyses = ["third"], Set = new Dictionary<string, double> { ["nothing"] = 1 } });
        using var unwritable = journal.Open(TwoAnalyses, new() { ResultsFolder = scratch["taken"] });

        var text = string.Join('\n', mistaken.Diagnostics) + (await Assert.ThrowsAsync<ProblemException>(() => unwritable.RunAsync(Token))).Message;

        Assert.All(
            ["RunOptions.Analyses", "RunOptions.Set", "EngineOptions.PluginFolders", "RunOptions.ResultsFolder"],
            option => Assert.Contains(option, text, StringComparison.Ordinal));
        Assert.DoesNotMatch("--[a-z]|'relia ", text);
    }

    [Fact]
    public void The_catalogue_describes_an_extension_and_the_schema_has_it()
    {
        var catalog = InProcess.Engine.Catalog;

        var sweep = catalog.Extensions().Single(extension => extension.Name == "sweep");

        Assert.Equal((SolverKind.Study, "solver"), (sweep.Solver?.Kind, Assert.Single(sweep.Contracts).Noun));
        Assert.Contains(sweep.Inputs, input => input is { Path: ["over"], IsRequired: true });
        Assert.Contains(sweep.CommonInputs, input => input is { Path: ["seed"], Default: "1" });
        Assert.Contains("\"sweep\"", catalog.Schema(), StringComparison.Ordinal);
    }
}
