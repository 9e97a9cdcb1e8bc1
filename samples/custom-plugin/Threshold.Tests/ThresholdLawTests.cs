using ReliabilityFramework.Sdk;
using ReliabilityFramework.Sdk.Testing;
using Xunit;

namespace Threshold.Tests;

public sealed class ThresholdLawTests
{
    private readonly ThresholdLaw law = new() { C = 1e-11, Threshold = 3 };

    [Fact]
    public void Above_the_threshold_the_rate_follows_the_range() => Assert.Equal(9.73e-9, law.Rate(new CrackTip(KMax: 20, R: 0.5, Size: 0.001)), 1e-20);

    [Fact]
    public void The_law_keeps_its_contract() => CrackChecks.GrowthLaw(law, largestKMax: 100, size: 0.001);

    [Fact]
    public void Below_the_threshold_a_crack_does_not_grow() => Assert.Equal(0, law.Rate(new CrackTip(KMax: 2, R: 0, Size: 0.001)));
}
