using Xunit;

namespace MyNamespace.Tests;

public sealed class BeamCodeTests
{
    [Fact]
    public void The_wrapped_program_agrees_with_beam_theory()
    {
        var values = Evaluate(side: 50);

        Assert.Equal(3.2, values["beam.deflection"], 1e-6);
        Assert.Equal(48, values["beam.stress"], 1e-6);
    }

    [Fact]
    public void An_error_in_the_results_is_a_failed_run_although_the_program_exits_with_zero() =>
        Assert.Contains("the section has no area", Assert.Throws<InvalidOperationException>(() => Evaluate(side: 0)).Message, StringComparison.Ordinal);

    private static IReadOnlyDictionary<string, double> Evaluate(double side) =>
        Bench.Engine.Evaluate(Bench.Problem, new() { Set = new Dictionary<string, double> { ["side"] = side } }, TestContext.Current.CancellationToken).Values;
}
