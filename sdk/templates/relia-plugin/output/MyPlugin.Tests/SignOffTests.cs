using ReliabilityFramework.Sdk.Testing;
using Xunit;

namespace MyNamespace.Tests;

public sealed class SignOffTests
{
    [Theory]
    [InlineData(0.01, "converged: meets the limit")]
    [InlineData(0.01, "not-converged: no answer to rely on")]
    [InlineData(0.00105, "converged: is not shown to meet the limit")]
    public void Only_a_converged_interval_within_the_limit_meets_it(double limit, string line) =>
        Assert.Contains(line, OutputChecks.AnyResult(new SignOff { Limit = limit })["sign-off.txt"].Split('\n'));

    [Fact]
    public void The_problem_has_no_mistake_and_no_warning() => Assert.Empty(Bench.Engine.Check(Bench.Problem));
}
