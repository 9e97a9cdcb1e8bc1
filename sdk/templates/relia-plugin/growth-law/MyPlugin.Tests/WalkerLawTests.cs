using ReliabilityFramework.Sdk.Testing;
using Xunit;

namespace MyNamespace.Tests;

public sealed class WalkerLawTests
{
    [Fact]
    public void The_law_keeps_its_contract() => CrackChecks.GrowthLaw(new WalkerLaw { C = 1e-11 }, largestKMax: 100, size: 0.01);

    [Fact]
    public void The_problem_has_the_life_of_the_closed_form()
    {
        // With Y = 1 and n = 3, the integral of da / (C K³) is 2 (a₀^−½ − a^−½) / (C (S √π √(1 − R))³).
        var expected = 2 * (Math.Pow(0.001, -0.5) - Math.Pow(0.016, -0.5)) / (1e-11 * Math.Pow(100 * Math.Sqrt(Math.PI * 0.9), 3));
        var values = Bench.Engine.Evaluate(Bench.Problem, cancellation: TestContext.Current.CancellationToken).Values;

        Assert.Equal(expected, values["crack.life"], 1e-5 * expected);
    }
}
