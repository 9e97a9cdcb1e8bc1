using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>Trees that have both limit states and basic events.</summary>
public sealed class MixedTreeTests
{
    private const string Events = """
        'events': { 'a': { 'probability': 1e-3 }, 'b': { 'probability': 0.02 }, 'c': { 'probability': 1e-9 },
                    'missed': { 'probability': 'normcdf(y)' } },
        """;

    [Fact]
    public void Integration_takes_basic_events_exactly()
    {
        var risk = InProcess.SolveEvent("c or (a and (b or x + y > 4)) or (b and z > 4)", "'solver': 'integration'", Events);

        var (first, second) = (Tail(4 / Math.Sqrt(2)), Tail(4));
        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(1e-9 + 0.02 * (1e-3 + second - 1e-3 * second) + 0.98 * 1e-3 * first, risk.Probability, 1e-4);
    }

    [Fact]
    public void Integration_follows_a_probability_that_depends_on_a_variable()
    {
        var risk = InProcess.SolveEvent("a and missed and x > 3 - y", "'solver': 'integration'", Events);

        var exact = Integrate.OnClosedInterval(y => Normal.PDF(0, 1, y) * Tail(-y) * Tail(3 - y), -10, 10, 1e-12);
        Near.Relative(1e-3 * exact, risk.Probability, 1e-5);
    }

    [Theory]
    [InlineData("cheap")]
    [InlineData("costly")]
    public void A_cut_set_whose_planes_never_meet_is_not_hidden_by_another(string cost)
    {
        var sections = $"{Events} 'models': {{ 'pin': {{ 'type': 'like-parts', 'each': 'normcdf(x - 2.9 - 0.05 * y^2)', 'count': 1, 'cost': '{cost}' }} }},";

        var risk = InProcess.SolveEvent("c or (x > 3 and not pin.probability > 0.5)", "'solver': 'system-form'", sections);

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("planes", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Under_an_and_a_leaf_keeps_its_unlikely_design_point()
    {
        var risk = InProcess.SolveEvent("c or (abs(x - 1) > 3.5 and x - 0.1 * y > 4.4)", "'solver': 'system-form'", Events);

        var both = Integrate.OnClosedInterval(x => Normal.PDF(0, 1, x) * Tail((4.4 - x) / 0.1), 4.5, 12, 1e-14);
        Near.Relative(1e-9 + both, risk.Probability, 0.01);
    }

    [Fact]
    public void Sensitivities_that_are_noise_are_left_out()
    {
        var risk = InProcess.SolveEvent("b or x > 2 or y > 6", "'solver': 'monte-carlo', 'samples': 400000", Events);

        var table = risk.Tables["sensitivities"];
        var (slope, error) = (table.Rows[0][2], table.Rows[0][table.Columns.ToList().IndexOf("meanError")]);
        Assert.Equal(["x"], table.Labels);
        Assert.InRange(error, 0.002 * slope, 0.03 * slope);
        Near.Absolute(0.98 * Normal.PDF(0, 1, 2), slope, 4 * error);
        Assert.Contains(risk.Notes, note => note.Contains("'y'", StringComparison.Ordinal));
        Assert.Equal(0, risk.Importance["y"]);
    }

    [Fact]
    public void Two_like_gates_stand_side_by_side()
    {
        var risk = InProcess.SolveEvent("left and right", "'samples': 1000", "'events': { 'left': 'x > 0 or y > 0', 'right': 'x > 0 or y > 0' },");

        var gates = risk.Tree?.Nodes.OfType<Gate>().Where(gate => gate.Name is "left" or "right").ToList() ?? [];
        Assert.Equal(2, gates.Count);
        Assert.Equal(gates[0].Inputs, gates[1].Inputs);
    }

    private static double Tail(double z) => 0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2));
}
