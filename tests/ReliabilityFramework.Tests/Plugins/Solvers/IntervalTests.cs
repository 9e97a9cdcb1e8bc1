using ReliabilityFramework.Benchmarks;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

public sealed class IntervalTests
{
    /// <summary>Of 200 honest intervals, fewer than 180 or all hold the truth once in a thousand times.</summary>
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("latin-hypercube", "RP53")]
    [InlineData("quasi-monte-carlo", "RP53")]
    [InlineData("importance-sampling", "RP22")]
    [InlineData("adaptive-importance-sampling", "four-branch")]
    [InlineData("hybrid", "RP22")]
    [InlineData("directional", "RP22")]
    [InlineData("subset", "RP22")]
    public void A_95_percent_interval_holds_the_truth_about_95_times_in_100(string solver, string name)
    {
        var problem = BenchmarkProblem.All.Single(problem => problem.Name == name);
        var analyses = Enumerable.Range(1, 200).Select(
            seed => $"'s{seed}': {{ 'event': 'failure', 'solver': '{solver}', 'seed': {seed}, 'targetCov': 0.08 }},");
        var results = InProcess.Run(problem.ToJson(string.Concat(analyses)), threads: 1).Analyses.Values;

        Assert.InRange(results.Count(result => result.Interval?.Lower <= problem.Probability && problem.Probability <= result.Interval?.Upper), 180, 199);
        Near.Relative(problem.Probability, results.Average(result => result.Probability), 0.025);
    }

    [Theory]
    [InlineData("latin-hypercube")]
    [InlineData("quasi-monte-carlo")]
    public void Stratified_points_fill_each_axis_evenly(string solver)
    {
        // Each of 16 replicates has 256 strata, so it can be off by one point at most. Plain sampling would be off by some 30 in all.
        Assert.All(["x", "y", "z"], axis =>
        {
            var result = InProcess.SolveEvent($"{axis} + 0 * (x + y + z) > 0.3", $"'solver': '{solver}', 'samples': 4096");
            Near.Absolute(0.3820885778 * 4096, result.Probability * 4096, 6);
        });
    }
}
