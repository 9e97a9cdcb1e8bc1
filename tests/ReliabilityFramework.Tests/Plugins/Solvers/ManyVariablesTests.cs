using MathNet.Numerics;
using ReliabilityFramework.Benchmarks;

namespace ReliabilityFramework.Tests.Plugins.Solvers;

/// <summary>The modes of each problem share no variable, so its probability is the sum of theirs, but for their product.</summary>
public sealed class ManyVariablesTests
{
    [Theory]
    [InlineData("auto")]
    [InlineData("adaptive-importance-sampling")]
    public void A_corner_that_the_margin_gives_no_hint_of_is_found(string solver)
    {
        var risk = Solve(103, $"min(0.1 * (5.5 - {Sum(0, 100)}), 20 * (2.5 - min({List(100, 3)}))) < 0", solver);

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(Tail(5.5) + Math.Pow(Tail(2.5), 3), risk.Probability, 0.07);
    }

    [Fact]
    public void Subset_simulation_says_that_it_has_missed_a_mode()
    {
        var risk = Solve(40, $"min(0.05 * (4.6 - {Sum(0, 20)}), 10 * (4 - {Sum(20, 20)})) < 0", "subset", targetCov: "0.1");

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("never reached", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(200)]
    [InlineData(400)]
    public void Each_of_many_like_parts_is_a_mode(int parts)
    {
        var risk = Solve(parts, $"max({List(0, parts)}) > 5.5", "auto");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(parts * Tail(5.5), risk.Probability, 0.04);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("min(0.05 * (5.6 - A), 10 * (5.1 - B)) < 0")]
    [InlineData("A + if(B > 5.1, 20, 0) > 5.6")]
    public void A_second_mode_may_hold_half_of_the_variables(string condition)
    {
        var written = condition.Replace("A", Sum(0, 150), StringComparison.Ordinal).Replace("B", Sum(150, 150), StringComparison.Ordinal);

        var risk = Solve(300, written, "auto");

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(Tail(5.6) + Tail(5.1), risk.Probability, 0.06);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_band_too_thin_to_follow_withholds_the_answer()
    {
        var risk = Solve(60, $"{Sum(0, 50)} + if(abs({Sum(50, 10)} - 3) < 0.001, 6, 0) > 5.4", "auto");

        Assert.Equal(AnalysisStatus.NotConverged, risk.Status);
        Assert.Contains("thin region", risk.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("linear-500")]
    [InlineData("hidden-400")]
    [InlineData("hidden-corner-150")]
    [InlineData("miner-sum-100")]
    public void Auto_solves_a_hard_problem(string name)
    {
        var problem = BenchmarkProblem.Hard.Single(one => one.Name == name);

        var risk = InProcess.Solve(problem.ToJson("'a': { 'event': 'failure', 'solver': 'auto' }"));

        Assert.Equal(AnalysisStatus.Converged, risk.Status);
        Near.Relative(problem.Probability, risk.Probability, 0.06);
    }

    private static double Tail(double z) => 0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2));

    private static IEnumerable<string> Names(int first, int count) => Enumerable.Range(first, count).Select(index => $"x{index}");

    private static string List(int first, int count) => string.Join(", ", Names(first, count));

    /// <summary>A standard normal again.</summary>
    private static string Sum(int first, int count) => $"({string.Join(" + ", Names(first, count))}) / sqrt({count})";

    private static AnalysisResult Solve(int count, string condition, string solver, string targetCov = "null")
    {
        var variables = string.Join(", ", Names(0, count).Select(name => $"'{name}': {InProcess.StandardNormal}"));
        return InProcess.Solve($$"""
            { 'variables': { {{variables}} }, 'analyses': { 'a': { 'event': '{{condition}}', 'solver': '{{solver}}', 'targetCov': {{targetCov}} } } }
            """);
    }
}
