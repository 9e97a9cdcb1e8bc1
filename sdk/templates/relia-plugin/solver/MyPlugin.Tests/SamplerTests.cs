using ReliabilityFramework.Sdk;
using ReliabilityFramework.Sdk.Testing;
using Xunit;

namespace MyNamespace.Tests;

public sealed class SamplerTests
{
    [Fact]
    public void It_gets_known_problems_right_and_keeps_its_budget() => SolverChecks.KnownProblems(Bench.Engine, "my-prefix-sampler");

    [Fact]
    public async Task The_problem_has_the_index_of_the_closed_form()
    {
        var result = await Bench.Engine.RunAsync(Bench.Problem, cancellation: TestContext.Current.CancellationToken);

        // The difference of two normals is normal: (350 − 200) / √(30² + 40²).
        Assert.Equal(AnalysisStatus.Converged, result.Analyses["risk"].Status);
        Assert.Equal(3, result.Analyses["risk"].Beta ?? double.NaN, 0.05);
    }
}
