using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

public sealed class TrussMechanismTests
{
    private const string Chain = "'ab': { 'from': 'a', 'to': 'b' }, 'bc': { 'from': 'b', 'to': 'c' }";
    private const string Pins = "'supports': { 'a': 'xy', 'c': 'xy' }";
    private const string Variables = $"'variables': {{ 'u': {StandardNormal} }},";

    [Theory]
    [InlineData("'a': [0, 0], 'b': [1, 'sin(pi)'], 'c': [2, 0]", Pins, "y")]
    [InlineData("'a': [0, 0, 0], 'b': [1, 1, 'sin(pi)'], 'c': [2, 0, 0]", "'supports': { 'a': 'xyz', 'c': 'xyz' }", "z")]
    [InlineData("'a': [0, 0, 0], 'b': [1, 1, 'u'], 'c': [2, 0, 0]", "'supports': { 'a': 'xyz', 'c': 'xyz' }", "[xyz]")]
    [InlineData("'a': [0, 0], 'b': ['1 + 0.1 * u', 0], 'c': [2, 0]", Pins, "y")]
    public void A_mechanism_is_found_by_the_check(string nodes, string supports, string axis) => Assert.Matches(
        $"^problem.json:\\d+:\\d+: error: .*nothing holds the node 'b' along {axis}", Assert.Single(Mistakes(Truss(nodes, Chain, supports))));

    [Fact]
    public void A_mechanism_in_one_sample_names_its_node()
    {
        using var scratch = new Scratch().Problem(Truss("'a': [0, 0], 'b': [1, 'u'], 'c': [2, 0]", Chain, $"{Pins}, 'density': 1"));
        var values = scratch.Eval();
        Assert.All(["t.b.uy", "t.collapse", "t.frequency1"], name => Assert.True(double.IsNaN(values[name].Value)));
        Assert.Contains("nothing holds the node 'b' along y", values["t.b.uy"].ToString(), StringComparison.Ordinal);
    }

    /// <summary>The prop bears the whole load, and yields at twice it. The chain is then straight, and bears nothing.</summary>
    [Fact]
    public void A_straight_chain_left_by_a_failure_is_collapse()
    {
        var problem = Truss(
            "'a': [0, 0], 'b': [1, 'sin(pi)'], 'c': [2, 0], 'd': [1, -1]",
            $"{Chain}, 'prop': {{ 'from': 'b', 'to': 'd', 'yieldStrength': 2 }}",
            "'supports': { 'a': 'xy', 'c': 'xy', 'd': 'xy' }, 'loads': { 'b': [0, -1] }");
        Near.Relative(2, Eval(problem)["t.collapse"].Value, 1e-12);
    }

    /// <summary>Each bar of an arch that rises h over a half-span of 1 bears P √(1 + h²) / 2h.</summary>
    [Fact]
    public void A_shallow_arch_is_no_mechanism() => Near.Relative(
        -double.Hypot(1, 1e-3) / 2e-3,
        Eval(Truss("'a': [0, 0], 'b': [1, 1e-3], 'c': [2, 0]", Chain, $"{Pins}, 'loads': {{ 'b': [0, -1] }}"))["t.ab.force"].Value,
        1e-9);

    /// <summary>Each free node is tied to three earlier ones, which is just rigid. So the truss is a mechanism without any one bar.</summary>
    [Fact]
    public void A_space_truss_that_is_one_bar_short_is_a_mechanism()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 30; trial++)
        {
            var nodes = Enumerable.Range(0, 9).Select(node => $"'n{node}': [{random.Next(1000)}, {random.Next(1000)}, {random.Next(1000)}]");
            var bars = from node in Enumerable.Range(3, 6)
                       from back in Enumerable.Range(1, 3)
                       select $"'m{node}{back}': {{ 'from': 'n{node}', 'to': 'n{node - back}' }}";
            var keys = $"'supports': {{ 'n0': 'xyz', 'n1': 'xyz', 'n2': 'xyz' }}, 'removed': ['m{random.Next(3, 9)}{random.Next(1, 4)}']";
            Assert.Contains("mechanism", Assert.Single(Mistakes(Truss(string.Join(',', nodes), string.Join(',', bars), keys))), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Every_mistake_is_reported_at_its_own_key()
    {
        var mistakes = Mistakes(Truss("'a': [0, 0], 'c': [2, 0]", Chain, $"{Pins}, 'loads': {{ 'a': [0, 1, 2] }}"));
        Assert.Collection(
            mistakes,
            mistake => Assert.Matches("^problem.json:3:22: .*'ab' is on the node 'b'", mistake),
            mistake => Assert.Matches("^problem.json:3:56: .*'bc' is on the node 'b'", mistake),
            mistake => Assert.Matches("^problem.json:4:.*the load on 'a' must have 2 numbers", mistake));
    }

    private static string Truss(string nodes, string members, string keys) => $$"""
        { {{Variables}} 'models': { 't': { 'type': 'truss', 'modulus': 1, 'area': 1,
          'nodes': { {{nodes}} },
          'members': { {{members}} },
          {{keys}} } } }
        """;
}
