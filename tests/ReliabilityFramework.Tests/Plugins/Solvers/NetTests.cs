using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using ReliabilityFramework.Benchmarks.Net;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>A quick slice of the net in tests/Benchmarks/Net, and checks of the net itself.</summary>
public sealed class NetTests
{
    private const int Seed = 1;

    private static readonly Method MonteCarlo = Method.All.Single(method => method.Name == "monte-carlo");

    [Fact]
    public async Task A_slice_with_every_value_of_every_feature_is_right_or_not_converged()
    {
        var rows = CoveringArray.Build(Seed);
        var slice = CoveringArray.Slice(rows);
        Assert.Empty(CoveringArray.PossiblePairs().Except(rows.SelectMany(CoveringArray.PairsOf)));
        Assert.Empty(Features.All.SelectMany(row => row.Values).Except(slice.SelectMany(row => row.Values)));

        var verdicts = new List<Verdict>();
        foreach (var row in slice)
        {
            verdicts.Add(await Judge.TryAsync(StudyCases.For(row, Seed)));
        }

        var failures = verdicts.FindAll(verdict => verdict.FailsTheNet);
        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.True(NetRun.ShareRight(verdicts) >= NetRun.LeastRight, string.Join('\n', verdicts));
    }

    [Theory]
    [InlineData("SweepPoint", "sorm", "Truncated")]
    [InlineData("Units", "form", "Lognormal")]
    [InlineData("Names", "importance-sampling", "Correlated")]
    [InlineData("Complement", "integration", "Conditional")]
    [InlineData("OrIsMin", "auto", "Discrete")]
    public async Task Two_ways_to_put_a_question_give_one_answer(string relation, string solver, string kind)
    {
        var method = Method.All.Single(one => one.Name == solver);
        var features = new Features(Use.Alone, method, Cost.Cheap, Enum.Parse<Kind>(kind), Kind.None, Question.Event);

        var verdict = await Judge.TryAsync(RelationCases.For(Enum.Parse<Relation>(relation), features, Seed));

        Assert.True(verdict.Outcome == Outcome.Right, verdict.ToString());
    }

    [Theory]
    [InlineData("integration", 1.005, AnalysisStatus.Converged, "Right")]
    [InlineData("integration", 1.02, AnalysisStatus.Converged, "Wrong")]
    [InlineData("form", 0.94, AnalysisStatus.Converged, "Wrong")]
    [InlineData("subset", 1.08, AnalysisStatus.Converged, "Right")]
    [InlineData("subset", 1.12, AnalysisStatus.Converged, "Wrong")]
    [InlineData("active-learning", 1.25, AnalysisStatus.Converged, "Wrong")]
    [InlineData("auto", double.NaN, AnalysisStatus.Converged, "Wrong")]
    [InlineData("auto", 100, AnalysisStatus.NotConverged, "Withheld")]
    public void The_judge_calls_a_converged_answer_that_is_off_wrong(string solver, double factor, AnalysisStatus status, string outcome)
    {
        var method = Method.All.Single(one => one.Name == solver);
        var features = new Features(Use.Alone, method, Cost.Cheap, Kind.Normal, Kind.None, Question.Event);
        var truth = new Member(features, new(Seed, features.ToString())).Probability;

        var verdict = Judge.Decide(StudyCases.For(features, Seed), [new() { Status = status, Probability = factor * truth }]);

        Assert.Equal(outcome, verdict.Outcome.ToString());
        Assert.Equal(outcome != "Right", verdict.FailsTheNet);
    }

    [Fact]
    public void The_truth_for_each_kind_and_each_two_kinds_is_what_a_plain_simulation_gives()
    {
        const double WantedFailures = 1000;
        const int MostSamples = 2_000_000;
        var kinds = Enum.GetValues<Kind>();
        var pairs = from kind in kinds from partner in kinds where partner < kind select (kind, partner);
        Assert.All(pairs, pair =>
        {
            var features = new Features(Use.Alone, MonteCarlo, Cost.Cheap, pair.kind, pair.partner, Question.Event);
            var member = new Member(features, new(Seed, features.ToString()));
            var samples = (int)Math.Min(WantedFailures / member.Probability, MostSamples);
            var expected = samples * member.Probability;
            var reach = 4 * Math.Sqrt(expected);
            Assert.InRange(CountFailures(member, samples), expected - reach, expected + reach);
        });
    }

    /// <summary>Draws the variables as the problem file states them, and uses none of the member's closed forms.</summary>
    private static int CountFailures(Member member, int samples)
    {
        var random = new Random(Seed);
        var variables = Part(JsonNode.Parse(member.ToJson()), "variables");
        var scatter = (double)Part(Part(variables, member.Strength), "std");
        var direct = member.DirectLoads.ToHashSet();
        var (standard, previous) = (0.0, 0.0);
        var loads = member.AllLoads.Select(load => (Draw: DrawOf(load), load.Of, IsDirect: direct.Contains(load))).ToArray();
        var failures = 0;
        for (var sample = 0; sample < samples; sample++)
        {
            standard = Normal.Sample(random, 0, 1);
            var reserve = member.Design + scatter * standard;
            foreach (var load in loads)
            {
                previous = load.Of(load.Draw());
                reserve -= load.IsDirect ? previous : 0;
            }

            failures += reserve < member.Level ? 1 : 0;
        }

        return failures;

        Func<double> DrawOf(Load load)
        {
            var entry = Part(variables, load.Name);
            if (load.FixedAt is { } value)
            {
                return () => value;
            }

            if (load.Kind == Kind.Conditional)
            {
                var std = (double)Part(entry, "std");
                return () => Normal.Sample(random, previous, std);
            }

            if (load.Kind == Kind.Correlated)
            {
                var (mean, std, rho) = ((double)Part(entry, "mean"), (double)Part(entry, "std"), load.Correlation);
                return () => Normal.Sample(random, mean + rho * std * standard, std * Math.Sqrt(1 - rho * rho));
            }

            return Independent(entry, random);
        }
    }

    private static Func<double> Independent(JsonNode entry, Random random)
    {
        switch ((string?)entry["distribution"])
        {
            case "discrete":
                var values = Numbers(entry, "values");
                var states = new Categorical(Numbers(entry, "probabilities"), random);
                return () => values[states.Sample()];
            case "mixture":
                var components = Part(entry, "components").AsArray().OfType<JsonNode>().Select(one => Independent(one, random)).ToList();
                var weights = new Categorical(Numbers(entry, "weights"), random);
                return () => components[weights.Sample()]();
            case "lognormal":
                var mean = (double)Part(entry, "mean");
                return LogNormal.WithMeanVariance(mean, Math.Pow(mean * (double)Part(entry, "cov"), 2), random).Sample;
            default:
                var normal = new Normal((double)Part(entry, "mean"), (double)Part(entry, "std"), random);
                var upper = (double?)entry["truncate"]?[1];
                return upper is null ? normal.Sample : () => normal.Samples().First(value => value <= upper);
        }
    }

    private static double[] Numbers(JsonNode entry, string key) => [.. Part(entry, key).AsArray().GetValues<double>()];

    private static JsonNode Part(JsonNode? entry, string key) => entry?[key] ?? throw new KeyNotFoundException(key);
}
