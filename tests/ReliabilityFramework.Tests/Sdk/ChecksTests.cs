using ReliabilityFramework.Engine;
using ReliabilityFramework.Numerics;
using ReliabilityFramework.Sdk.Testing;

namespace ReliabilityFramework.Tests.Sdk;

/// <summary>Each check finds the fault that it is for, and passes the same extension without it.</summary>
public sealed class ChecksTests
{
    private static readonly ReliabilityEngine Engine = new(new() { Assemblies = { typeof(ChecksTests).Assembly } });

    [Theory]
    [InlineData("", null)]
    [InlineData("unset", "is NaN, or is not set")]
    [InlineData("state", "after other samples")]
    [InlineData("batch", "from the batch form")]
    public void Outputs(string fault, string? complaint) =>
        Finds(complaint, () => ModelChecks.Outputs(new Doubler(fault) { X = 1 }, new Doubler(fault) { X = 2 }, new Doubler(fault) { X = 3 }));

    [Theory]
    [InlineData("", null)]
    [InlineData("shrinks", "never shrink")]
    [InlineData("long", "the size is already")]
    [InlineData("short", "the size is only")]
    [InlineData("endless", "the size is already")]
    [InlineData("nan", "The life is NaN")]
    public void Damage(string fault, string? complaint) => Finds(complaint, () => ModelChecks.Damage(new Creeping(fault), sizeAtFailure: 10));

    [Theory]
    [InlineData("", null)]
    [InlineData("negative", "It must be")]
    [InlineData("state", "after other samples")]
    [InlineData("batch", "from the batch form")]
    public void Laws_and_geometries(string fault, string? complaint)
    {
        Finds(complaint, () => CrackChecks.GrowthLaw(new Linear(fault), largestKMax: 100, size: 0.01));
        Finds(complaint, () => CrackChecks.Geometry(new Linear(fault), largestSize: 100));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("complement", "from its own side")]
    [InlineData("density", "has the slope")]
    [InlineData("halves", "add up to")]
    [InlineData("batch", "from the batch form")]
    public void Distributions(string fault, string? complaint) => Finds(complaint, () => DistributionChecks.Tails(new Gaussian(fault)));

    [Theory]
    [InlineData("", null)]
    [InlineData("biased", "but the probability is 0.02275")]
    [InlineData("trusting", "NaN for half of its failures")]
    [InlineData("overdrawn", "with a budget of 2,")]
    [InlineData("unseeded", "on three")]
    [InlineData("floored", "On a rare event")]
    [InlineData("flat", "On a parabola")]
    [InlineData("remembering", "In a sweep")]
    public void Solvers(string fault, string? complaint) => Finds(complaint, () => SolverChecks.KnownProblems(Engine, "grid", new { fault }));

    [Theory]
    [InlineData("", null)]
    [InlineData("silent", "At the probability 0.95 the solver gives NaN")]
    [InlineData("sorted", "At the probability 0.95")]
    [InlineData("upper", "At the level 14")]
    public void Solvers_of_responses(string fault, string? complaint) =>
        Finds(complaint, () => SolverChecks.KnownDistribution(Engine, "linearised", new { fault }));

    [Theory]
    [InlineData("", null)]
    [InlineData("batch", "'size' of sample 1")]
    public void A_batch_form_of_the_size(string fault, string? complaint)
    {
        var first = new Wearing(fault) { Rate = 1 };
        Finds(complaint, () => ModelChecks.Outputs(first, new Wearing(fault) { Rate = 2 }));
        Assert.Equal(1, first.Rate);
        Finds("the same outputs", () => ModelChecks.Outputs(first, new Wearing(fault) { Rate = 1 }));
    }

    [Fact]
    public async Task The_engine_withdraws_a_probability_of_zero_that_has_no_bound()
    {
        var normal = new { distribution = "normal", mean = 0, std = 1 };
        var problem = new Problem().Variable("x", normal).Variable("y", normal).Analysis("risk", new { solver = "grid", @event = "x + y > 20" });
        var risk = (await Engine.RunAsync(problem, cancellation: TestContext.Current.CancellationToken)).Analyses["risk"];

        Assert.Equal((AnalysisStatus.NotConverged, 0), (risk.Status, risk.Probability));
    }

    [Fact]
    public void An_output_that_needs_a_probability_or_writes_nothing()
    {
        var needy = new Moq.Mock<IOutput>();
        needy.Setup(output => output.Write(Moq.It.IsAny<StudyResult>(), Moq.It.IsAny<IOutputTarget>())).Callback<StudyResult, IOutputTarget>(
            (result, target) => target.Terminal.Write(result.Analyses.Values.Sum(analysis => analysis.Probability ?? throw new InvalidDataException())));

        Finds("The output threw", () => OutputChecks.AnyResult(needy.Object));
        Finds("wrote nothing", () => OutputChecks.AnyResult(Moq.Mock.Of<IOutput>()));
    }

    private static void Finds(string? complaint, Action check)
    {
        var thrown = Record.Exception(check);
        if (complaint is null)
        {
            Assert.Null(thrown);
        }
        else
        {
            Assert.Contains(complaint, Assert.IsType<CheckFailedException>(thrown).Message, StringComparison.Ordinal);
        }
    }

    private sealed class Doubler(string fault) : IModel
    {
        private double largest;

        [Input("")]
        public double X { get; set; }

        [Output("")]
        public double Y { get; private set; }

        public void Evaluate()
        {
            largest = Math.Max(largest, X);
            Y = fault switch { "unset" when X > 2 => Y, "state" => 2 * largest, _ => 2 * X };
        }

        public void Evaluate(IModelBatch batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                batch.Output("y")[row] = 2 * (fault == "batch" ? X : batch.Input(this, nameof(X))[row]);
            }
        }
    }

    private sealed class Wearing(string fault) : IDamageModel
    {
        [Input("")]
        public double Rate { get; set; }

        public double SizeAt(double time) => Rate * time;

        public double Life() => 10 / Rate;

        public void Evaluate(IModelBatch batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                var (rate, time) = (batch.Input(this, nameof(Rate))[row], batch.Input(this, "time")[row]);
                batch.Output("life")[row] = 10 / rate;
                batch.Output("size")[row] = rate * (fault == "batch" ? Math.Sqrt(time) : time);
            }
        }
    }

    private sealed class Creeping(string fault) : IDamageModel
    {
        public double SizeAt(double time) => fault == "shrinks" && time is > 3 and < 4 ? 1 : time;

        public double Life() => fault switch { "long" => 10.1, "short" => 9.9, "endless" => double.PositiveInfinity, "nan" => double.NaN, _ => 10 };
    }

    private sealed class Linear(string fault) : ICrackGrowthLaw, ICrackGeometry
    {
        private double? first;

        [Input("")]
        public double Slope { get; set; } = 1;

        public double Factor(double size) => fault switch { "negative" => size - 1, "state" => size * (first ??= Slope), _ => size * Slope };

        public double Rate(in CrackTip tip) => Factor(tip.KMax);

        /// <summary>The faulty form forgets what is left over from groups of four.</summary>
        public void Factors(ReadOnlySpan<double> sizes, Span<double> factors) =>
            sizes[..(fault == "batch" ? sizes.Length / 4 * 4 : sizes.Length)].CopyTo(factors);

        public void Rates(ReadOnlySpan<double> kMax, double stressRatio, ReadOnlySpan<double> sizes, Span<double> rates) => Factors(kMax, rates);
    }

    private sealed class Gaussian(string fault) : IDistribution
    {
        public double Density(double x) => fault == "density" ? 42 : StandardNormal.Density(x);

        public double Cdf(double x) => fault == "halves" && x > 1 ? 0.1 : StandardNormal.Cdf(x);

        public double Survival(double x) => fault == "complement" ? 1 - Cdf(x) : StandardNormal.Cdf(-x);

        public double LowerQuantile(double p) => StandardNormal.Quantile(p);

        public double UpperQuantile(double q) => -LowerQuantile(q);

        public bool TryFromStandardNormal(ReadOnlySpan<double> z, Span<double> x)
        {
            z.CopyTo(x);
            x[0] += fault == "batch" ? 1e-3 : 0;
            return true;
        }
    }

    [Extension("grid", "Sums the density over a grid in two variables.")]
    [Solver(SolverKind.Method, Questions.Event)]
    private sealed class Grid : ISolver, IResourceUser
    {
        private const double Step = 0.05;

        private static int calls;

        private List<double> answers = [];

        [Input("")]
        public string Fault { get; set; } = "";

        public void Attach(IStudyResources resources) => answers = resources.GetOrCreate("answers", () => new List<double>());

        public AnalysisResult Solve(IAnalysis analysis)
        {
            var axis = Enumerable.Range(-140, 280).Select(step => (step + 0.5) * Step).ToList();
            var points = axis.SelectMany(x => axis.Select(y => new[] { x, y })).ToList();
            if (Fault == "overdrawn" && analysis.Options.MaxEvaluations < points.Count)
            {
                return new() { Status = AnalysisStatus.Converged, Probability = 0.5 };
            }

            var failing = points.Zip(analysis.Evaluate(points)).Where(point => Fault == "trusting" ? point.Second < 0 : !(point.Second > 0));
            var probability = failing.Sum(point => point.First.Aggregate(Step * Step, (weight, u) => weight * StandardNormal.Density(u)));
            probability = Fault == "floored" ? Math.Max(probability, 1e-6) : probability;
            var isCurved = Math.Abs(probability - 0.0096) < 0.001;
            probability *= Fault switch { "flat" when isCurved => 0.14, "biased" => 0.8, _ => 1 };
            probability *= Fault == "unseeded" ? 1 + 1e-6 * Interlocked.Increment(ref calls) : 1;
            answers.Add(probability);
            return new() { Status = AnalysisStatus.Converged, Probability = Fault == "remembering" ? answers.Average() : probability };
        }
    }

    /// <summary>It declares nothing, and gives only a table, as a solver for 1.0 did.</summary>
    [Extension("linearised", "Takes a response in two variables for a plane.")]
    private sealed class Linearised : ISolver
    {
        [Input("")]
        public string Fault { get; set; } = "";

        public AnalysisResult Solve(IAnalysis analysis)
        {
            var values = analysis.Evaluate([0, 0], [1, 0], [0, 1]);
            var (mean, std) = (values[0], double.Hypot(values[1] - values[0], values[2] - values[0]));
            var asked = analysis.Options.Probabilities ?? [];
            var solved = Fault == "sorted" ? [.. asked.Order()] : asked;
            List<double[]> rows =
            [
                .. asked.Zip(solved, (p, other) => new[] { p, mean + std * StandardNormal.Quantile(other) }),
                .. (analysis.Options.Levels ?? []).Select(x => new[] { StandardNormal.Cdf((Fault == "upper" ? -1 : 1) * (x - mean) / std), x }),
            ];
            var table = new ResultTable(["probability", "value"], Fault == "silent" ? [] : rows);
            return new() { Status = AnalysisStatus.Converged, Tables = new Dictionary<string, ResultTable> { ["cdf"] = table } };
        }
    }
}
