using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;

namespace ReliabilityFramework.Tests.Engine;

public sealed class BatchAndCostTests
{
    private readonly Journal journal = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_model_gets_whole_batches_with_each_item_as_a_column()
    {
        var risk = await journal.Solve("""
            { 'variables': { 'x': NORMAL, 'y': NORMAL },
              'models': { 'm': { 'type': 'columns', JOURNAL, 'loads': { 'wing': 'x', 'tail': 3 }, 'factors': [0.6, 'y'] } },
              'analyses': { 'a': { 'solver': 'grid', 'event': 'm.sum > 5' } } }
            """);

        // The grid is one batch of 280² points.
        Assert.Equal(["12864", "65536"], journal.Entries.Order());
        Near.Relative(StandardNormal.Cdf(-2), risk.Probability ?? 0, 0.02);
    }

    [Fact]
    public async Task A_long_batch_sees_the_cancellation_and_is_no_failed_evaluation()
    {
        using var study = journal.Open("""
            { 'variables': { 'x': NORMAL }, 'models': { 'm': { 'type': 'columns', JOURNAL, 'loads': { 'wing': 'x' }, 'factors': [], 'waits': true } },
              'analyses': { 'a': { 'solver': 'monte-carlo', 'event': 'm.sum > 5' } } }
            """);
        using var stop = new CancellationTokenSource();
        var running = study.RunAsync(stop.Token);
        Scratch.WaitUntil(() => journal.Entries.Count > 0);

        await stop.CancelAsync();

        var risk = (await running).Result.Analyses["a"];
        Assert.Equal((AnalysisStatus.NotConverged, 0), (risk.Status, risk.FailedEvaluations));
    }

    [Theory]
    [InlineData("'slow': true", true)]
    [InlineData("'cost': 'costly'", true)]
    [InlineData("'slow': true, 'cost': 'cheap'", false)]
    [InlineData("'slow': false", false)]
    public async Task The_cost_chooses_the_route_and_whether_results_are_stored(string keys, bool isCostly)
    {
        using var scratch = new Scratch();
        using var study = journal.Open(Dear(keys), new() { ResultsFolder = scratch.Folder });

        var risk = (await study.RunAsync(Token)).Result.Analyses["a"];

        Near.Relative(StandardNormal.Cdf(-3), risk.Probability ?? 0, 0.1);
        Assert.Equal(isCostly, risk.Evaluations <= 100);
        Assert.Equal(isCostly, study.StoredRuns?.Exists);
    }

    [Fact]
    public async Task A_costly_model_is_not_evaluated_again_and_keeps_its_warnings()
    {
        using var scratch = new Scratch();
        var options = new RunOptions { ResultsFolder = scratch.Folder };
        var first = await journal.Solve(Dear("'slow': true"), options);
        var made = journal.Entries.Count;

        var again = await journal.Solve(Dear("'slow': true"), options);

        Assert.Equal(made, journal.Entries.Count);
        Assert.Equal(first.Probability, again.Probability);
        Assert.Contains(again.Warnings, warning => warning.Contains("the load is high", StringComparison.Ordinal));
        Assert.Equal(first.Warnings, again.Warnings);

        // Another constant input is another model.
        var changed = await journal.Solve(Dear("'slow': true, 'offset': 0.5"), options);
        Near.Relative(StandardNormal.Cdf(-2.5), changed.Probability ?? 0, 0.1);
    }

    [Fact]
    public void A_customer_s_own_input_named_cost_stays_theirs_with_a_note()
    {
        using var study = journal.Open("{ 'models': { 'm': { 'type': 'repair', 'cost': 250 } } }");

        Assert.Equal(500, study.Evaluate(cancellation: Token).Values["m.bill"]);
        Assert.Equal(Severity.Note, Assert.Single(study.Diagnostics).Severity);
    }

    private static string Dear(string keys) => $$"""
        { 'variables': { 'x': NORMAL, 'y': NORMAL }, 'models': { 'm': { 'type': 'dear', JOURNAL, 'load': '0.6 * x + 0.8 * y', {{keys}} } },
          'analyses': { 'a': { 'event': 'm.stress > 3' } } }
        """;

    [Extension("columns", "Works on columns alone.")]
    private sealed class Columns : IModel
    {
        [Input("")]
        public string Journal { get; set; } = "";

        [Input("")]
        public bool Waits { get; set; }

        [Input("")]
        public required IReadOnlyDictionary<string, double> Loads { get; set; }

        [Input("")]
        public required IReadOnlyList<double> Factors { get; set; }

        [Output("")]
        public double Sum { get; private set; }

        public bool TakesWholeBatches => true;

        public void Evaluate() => Sum = double.NaN;

        public void Evaluate(IModelBatch batch)
        {
            Fixtures.Journal.Write(Journal, $"{batch.Count}");
            if (Waits)
            {
                batch.Cancellation.WaitHandle.WaitOne();
                batch.Cancellation.ThrowIfCancellationRequested();
            }

            var sum = batch.Output("sum");
            for (var i = 0; i < batch.Count; i++)
            {
                var wing = batch.Input(this, nameof(Factors), 0)[i] * batch.Input(this, nameof(Loads), "wing")[i];
                sum[i] = wing + 0.8 * batch.Input(this, nameof(Factors), 1)[i] + batch.Input(this, nameof(Loads), "tail")[i];
            }
        }
    }

    [Extension("dear", "May say that it is costly.")]
    private sealed class DearModel : IModel
    {
        [Input("")]
        public string Journal { get; set; } = "";

        [Input("")]
        public bool Slow { get; set; }

        [Input("")]
        public double Load { get; set; }

        [Input("")]
        public double Offset { get; set; }

        [Output("")]
        public double Stress { get; private set; }

        public bool IsCostly => Slow;

        public void Evaluate()
        {
            Fixtures.Journal.Write(Journal, "evaluated");
            Stress = Load + Offset;
        }

        public void Warn(Action<string> warn)
        {
            if (Load > 2)
            {
                warn("the load is high");
            }
        }
    }

    [Extension("repair", "Had an input 'cost' before the engine did.")]
    private sealed class Repair : IModel
    {
        [Input("")]
        public double Cost { get; set; }

        [Output("")]
        public double Bill => 2 * Cost;

        public void Evaluate()
        {
        }
    }
}
