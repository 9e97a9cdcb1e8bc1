namespace ReliabilityFramework.Tests.Plugins.FaultTrees;

public sealed class ExactTreeTests
{
    private const string Exact = "'solver': 'fault-tree'";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Random_trees_agree_with_their_truth_tables(bool isCoherent)
    {
        foreach (var seed in Enumerable.Range(1, 60))
        {
            var tree = new RandomTree(seed, 3 + seed % 8, isCoherent);
            var table = tree.States.Select(state => (Chance: tree.ChanceOf(state), Values: tree.ValuesIn(state))).ToList();
            var result = InProcess.Solve(tree.Problem("'cutSets': 7"));
            var top = Given(values => values[^1]);
            Near.Relative(top, result.Probability, 1e-12);
            Assert.All(Rows("gates"), gate => Near.Relative(Given(values => values[gate.Node]), gate.Row[0], 1e-12));
            foreach (var (node, row) in Rows("importance"))
            {
                var p = tree.Probabilities[node];
                var (with, without) = (Given(values => values[^1] && values[node]) / p, Given(values => values[^1] && !values[node]) / (1 - p));
                Near.Absolute(with - without, row[1], 1e-12);
                Near.Relative(row[1] * p / top, row[2], 1e-10);
                Assert.All(new[] { p * with / top, with / top, top / without }.Zip(row.Skip(3)), pair => Near.Relative(pair.First, pair.Second, 1e-10));
            }

            var failing = tree.States.Where(state => table[state].Values[^1]).ToList();
            var minimal = failing.FindAll(state => !failing.Exists(other => other != state && (other & state) == other));
            var chances = minimal.Select(state => tree.Probabilities.Where((_, bit) => (state >> bit & 1) == 1).Aggregate(1.0, (a, b) => a * b));
            Assert.Equal(minimal.Count, result.Values["cutSetCount"]);
            Assert.Equal(chances.OrderDescending().Take(7), result.Tables["cutSets"].Rows.Select(row => row[0]), (a, b) => Math.Abs(a / b - 1) < 1e-12);

            double Given(Func<List<bool>, bool> holds) => table.Where(row => holds(row.Values)).Sum(row => row.Chance);

            IEnumerable<(int Node, IReadOnlyList<double> Row)> Rows(string name) => result.Tables.GetValueOrDefault(name) is { Labels: { } labels } found
                ? labels.Select(label => int.Parse(label[1..], null)).Zip(found.Rows)
                : [];
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_tree_that_passes_its_limit_gets_bounds_that_hold(bool isCoherent)
    {
        var bounded = 0;
        foreach (var tree in Enumerable.Range(1, 6).Select(seed => new RandomTree(seed, isCoherent ? 130 : 70, isCoherent)))
        {
            var exact = InProcess.Solve(tree.Problem("")).Probability ?? double.NaN;
            var result = InProcess.Solve(tree.Problem("'maxNodes': 1000"));
            Assert.InRange(exact, result.Interval?.Lower * (1 - 1e-12) ?? 1, result.Interval?.Upper * (1 + 1e-12) ?? 0);
            bounded += result.Warnings.Count(warning => warning.Contains("passed 'maxNodes'", StringComparison.Ordinal));
        }

        Assert.NotEqual(0, bounded);
    }

    [Theory]
    [InlineData("a or b", 3e-30)]
    [InlineData("not (not a and not b)", 3e-30)]
    [InlineData("a xor b", 3e-30)]
    [InlineData("a and b", 2e-60)]
    [InlineData("a or (b and 1 < 0)", 1e-30)]
    public void Small_probabilities_keep_their_digits(string top, double expected) => Near.Relative(
        expected, InProcess.SolveEvent(top, "'solver': 'auto'", "'events': { 'a': { 'probability': 1e-30 }, 'b': { 'probability': 2e-30 } },")
            .Probability, 1e-14);

    /// <summary>The mean of Φ((x − 4.5) / 0.3) is Φ(−4.5 / √1.09), and that of the step is Φ(−4.5) / 2.</summary>
    [Theory]
    [InlineData("normcdf((x - 4.5) / 0.3)", 8.15467e-6)]
    [InlineData("if(x > 4.5, 0.5, 1e-9)", 1.69984e-6)]
    public void An_uncertain_probability_keeps_the_part_in_its_far_tail(string probability, double mean)
    {
        var events = $"'events': {{ 'a': {{ 'probability': '{probability}' }}, 'b': {{ 'probability': 1e-7 }} }},";
        var result = InProcess.SolveEvent("a or b", "'solver': 'fault-tree', 'targetCov': 0.02", events);
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(mean + 1e-7, result.Probability, 0.06);
    }

    [Fact]
    public void A_deep_tree_with_no_modules_is_solved()
    {
        // Each gate also uses the event e0, and 'or' and 'and' alternate.
        const int Depth = 20_000;
        var gates = Enumerable.Range(1, Depth).Select(i => $"'e{i}': {{ 'probability': 1e-6 }}, 'g{i}': 'g{i - 1} or (e{i} and g0)'");
        var result = InProcess.SolveEvent(
            $"g{Depth} and e1", $"{Exact}, 'cutSets': 1", $"'events': {{ 'g0': {{ 'probability': 0.5 }}, {string.Join(',', gates)} }},");
        Near.Relative(0.5e-6, result.Probability, 1e-12);
        Assert.Equal(["e1 and g0"], result.Tables["cutSets"].Labels);
    }

    [Fact]
    public void Independent_limit_states_are_solved_one_by_one()
    {
        var result = InProcess.SolveEvent("(x > 3 and y + z > 4) or a", $"{Exact}, 'leaves': 'form'", "'events': { 'a': { 'probability': 1e-6 } },");
        var both = 1.349898032e-3 * 2.338867491e-3;
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(both + 1e-6 * (1 - both), result.Probability, 1e-5);
        Assert.InRange(result.Evaluations, 4, 60);
    }

    [Theory]
    [InlineData("x > 3 and x + y > 4", "", "share 'x'.*system-form")]
    [InlineData("x > 3 and y > 3", "'correlations': [['x', 'y', 0.5]],", "correlated 'x' and 'y'")]
    [InlineData("x > 3 and a", "'events': { 'a': { 'probability': 'normcdf(x)' } },", "share 'x'")]
    [InlineData("if(a, x, 0) > 3 and a", "'events': { 'a': { 'probability': 0.1 } },", "share 'a'")]
    public void Dependent_leaves_are_refused(string top, string sections, string reason) =>
        Assert.Matches(reason, Assert.Throws<InvalidDataException>(() => InProcess.SolveEvent(top, Exact, sections)).Message);

    [Theory]
    [InlineData("'type': 'failure-rate', 'rate': 1e-20, 'time': 2", 2e-20)]
    [InlineData("'type': 'failure-rate', 'rate': 1, 'repairRate': 3, 'onDemand': 0.5, 'time': 0.25", 0.25 + 0.25 / Math.E)]
    [InlineData("'type': 'weibull-life', 'scale': 10, 'shape': 3, 'location': 5, 'time': 15", 1 - 1 / Math.E)]
    [InlineData("'type': 'periodic-test', 'rate': 10, 'interval': 0.1, 'time': '3 * 0.1'", 1 - 1 / Math.E)]
    [InlineData("'type': 'periodic-test', 'rate': 0.5, 'interval': 10, 'firstTest': 3, 'time': 25", 1 - 1 / Math.E)]
    public void Timed_events_follow_their_formulas(string settings, double expected) =>
        Near.Relative(expected, InProcess.SolveEvent("a", Exact, $"'events': {{ 'a': {{ {settings} }} }},").Probability, 1e-12);

    [Theory]
    [InlineData("'type': 'beta-factor', 'beta': 0.1", 0.9, 0, 0.1)]
    [InlineData("'type': 'multiple-greek-letter', 'factors': [0.1, 0.3]", 0.9, 0.035, 0.03)]
    [InlineData("'type': 'alpha-factor', 'factors': [0.8, 0.15, 0.05]", 0.64, 0.12, 0.12)]
    [InlineData("'type': 'alpha-factor', 'factors': [0.8, 0.15, 0.05], 'staggered': true", 0.8, 0.075, 0.05)]
    public void Two_of_three_fail_by_their_common_causes(string settings, double one, double two, double three)
    {
        var group = $"'events': {{ 'g': {{ {settings}, 'members': ['A', 'B', 'C'], 'probability': 0.01 }} }},";
        var (q1, q2, q3) = (0.01 * one, 0.01 * two, 0.01 * three);
        var survives = (1 - q3) * Math.Pow(1 - q2, 3) * (1 - 3 * q1 * q1 + 2 * q1 * q1 * q1);
        Near.Relative(1 - survives, InProcess.SolveEvent("atleast(2, g.A, g.B, g.C)", Exact, group).Probability, 1e-10);
    }

    [Fact]
    public void One_uncertain_rate_of_two_parts_is_carried_to_the_top()
    {
        // The top is (1e-5 eˣᐟ²)², which is lognormal with σ = 1.
        const string Part = "{ 'type': 'failure-rate', 'rate': '1e-5 * exp(x / 2)', 'time': 1 }";
        var result = InProcess.SolveEvent("a and b", $"{Exact}, 'targetCov': 0.004", $"'events': {{ 'a': {Part}, 'b': {Part} }},");
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(1e-10 * Math.Exp(0.5), result.Probability, 0.016);
        Near.Relative(1e-10 * Math.Exp(1.644854), result.Tables["cdf"].Rows.Single(row => row[0] == 0.95)[1], 0.025);
    }

    [Fact]
    public void A_sweep_gives_the_top_against_mission_time()
    {
        const string Part = "{ 'type': 'failure-rate', 'rate': 0.001, 'time': 't' }";
        var result = InProcess.SolveEvent(
            "a and b",
            "'solver': 'sweep', 'using': 'fault-tree', 'over': { 't': [0, 1000] }, 'points': 5",
            $"'constants': {{ 't': 1 }}, 'events': {{ 'a': {Part}, 'b': {Part} }},");
        Assert.Equal([0, 250, 500, 750, 1000], result.Tables["sweep"].Rows.Select(row => row[0]));
        Assert.All(result.Tables["sweep"].Rows, row => Near.Relative(Math.Pow(1 - Math.Exp(-0.001 * row[0]), 2), row[1], 1e-12));
    }
}
