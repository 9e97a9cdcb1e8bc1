using MathNet.Numerics.Distributions;
using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Structures;

public sealed class CampbellTests
{
    private const string Southwell = "sqrt(atRest^2 + 4 * (speed / 60)^2)";

    /// <summary>The first order is below any frequency of this blade, and the sixtieth 188 standard deviations above it.</summary>
    [Fact]
    public void Orders_far_from_a_crossing_are_settled_by_a_bound()
    {
        var result = Diagram(Southwell, "1, 2, 12, 60");
        var rows = result.Tables["crossings"].Rows;

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.All(rows.Take(2), row => Assert.InRange(row[0], 0, 1e-12));
        Near.Relative(Normal.CDF(2100, 42, Math.Sqrt(140) * 10_000 / 60), rows[2][0], 1e-3);
        Near.Absolute(1, rows[3][0], 1e-12);
    }

    /// <summary>At the top speed, the frequency lies between 2028 and 2225 Hz, and the orders excite at 2000, 2167 and 2333 Hz.</summary>
    [Fact]
    public void Orders_beyond_a_bounded_frequency_are_settled_too()
    {
        var result = Diagram(Southwell, "12, 13, 14", "'uniform', 'lower': 2000, 'upper': 2200");
        var rows = result.Tables["crossings"].Rows;

        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Assert.InRange(rows[0][0], 0, 1e-12);
        Near.Relative((Math.Sqrt(165) * 10_000 / 60 - 2000) / 200, rows[1][0], 1e-3);
        Assert.Equal(1, rows[2][0]);
    }

    /// <summary>This mode is below the twentieth order at 8,000 rpm, and far above it again at the top speed.</summary>
    [Fact]
    public void A_frequency_that_outruns_the_orders_is_not_converged()
    {
        var result = Diagram("atRest + max(0, speed - 8000)", "20");
        Assert.Equal(AnalysisStatus.NotConverged, result.Status);
        Assert.Contains(result.Warnings, warning => warning.Contains("'bending' rises faster", StringComparison.Ordinal));
    }

    private static AnalysisResult Diagram(string frequency, string orders, string atRest = "'normal', 'mean': 2100, 'std': 42") => Solve($$"""
        { 'constants': { 'speed': 0 }, 'variables': { 'atRest': { 'distribution': {{atRest}} } },
          'analyses': { 'a': { 'solver': 'campbell', 'modes': { 'bending': '{{frequency}}' }, 'speed': 'speed', 'topSpeed': 10000, 'orders': [{{orders}}] } } }
        """);
}
