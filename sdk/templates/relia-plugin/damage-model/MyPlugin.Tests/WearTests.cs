using ReliabilityFramework.Sdk.Testing;
using Xunit;

namespace MyNamespace.Tests;

public sealed class WearTests
{
    [Fact]
    public void Four_times_as_long_wears_twice_as_deep() => Assert.Equal(0.2, new Wear { Rate = 0.1, Limit = 1 }.SizeAt(4), 1e-12);

    [Theory]
    [InlineData(0.01)]
    [InlineData(0)]
    public void The_size_never_shrinks_and_agrees_with_the_life(double rate) => ModelChecks.Damage(new Wear { Rate = rate, Limit = 2 }, sizeAtFailure: 2);

    [Fact]
    public void The_problem_has_its_median_life() =>
        Assert.Equal(40_000, Bench.Engine.Evaluate(Bench.Problem, cancellation: TestContext.Current.CancellationToken).Values["wear.life"], 1e-6);
}
