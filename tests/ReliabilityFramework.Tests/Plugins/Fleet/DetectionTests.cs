using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>Ghiocel and Tuegel, sections 2.4.1.3 and 2.5.2. The figures were worked from their equations apart from this code.</summary>
public sealed class DetectionTests
{
    /// <summary>The best, the average and the worst operator, whose curves are in the logarithm of inches. The sizes are in metres.</summary>
    [Theory]
    [InlineData("-4.73", "0.98", 0.0002241923644, 0.0007871548487)]
    [InlineData("-3.75", "0.7", 0.0005973507447, 0.00146497074)]
    [InlineData("-2.73", "0.45", 0.001656569958, 0.002948944703)]
    public void An_eddy_current_curve_has_its_a50_and_a90(string mu, string sigma, double a50, double a90)
    {
        var curve = InProcess.Create<IDetection>($"{{ 'type': 'lognormal', 'a50': '0.0254 * exp({mu})', 'sigma': {sigma} }}");
        Near.Relative(0.5, curve.Probability(a50), 1e-8);
        Near.Relative(0.9, curve.Probability(a90), 1e-8);
    }

    /// <summary>Equations 2.41 to 2.44: of all parts, those on one side of the rejection size that are rejected, and that are accepted.</summary>
    [Theory]
    [InlineData(true, 0.1995068318, 0.05008486583)]
    [InlineData(false, 0.03737602993, 0.7130322725)]
    public void An_inspection_has_four_outcomes(bool isTooLarge, double rejected, double accepted)
    {
        var side = isTooLarge ? "0.0015, null" : "null, 0.0015";
        var result = InProcess.Solve($$"""
            { 'variables': { 'a': { 'distribution': 'lognormal', 'mu': 'log(0.001)', 'sigma': 0.6, 'truncate': [{{side}}] } },
              'models': { 'p': { 'type': 'part', 'damage': { 'type': 'acme-wear', 'rate': 'a', 'limit': 1 }, 'inspections': [{ 'times': [1],
                'pod': { 'type': 'lognormal', 'a50': 0.001, 'sigma': 0.5 }, 'rejectionSize': 0.0015, 'sizingStd': 0.0003 }] } },
              'analyses': { 'a': { 'solver': 'risk-over-time', 'response': 'p.life', 'until': 1e6, 'samples': 50000 } } }
            """);
        var onThisSide = Normal.CDF(0, 1, (isTooLarge ? -1 : 1) * Math.Log(1.5) / 0.6);
        var found = result.Tables["inspections"].Rows[0][2];

        Near.Relative(rejected, onThisSide * found, 0.002);
        Near.Relative(accepted, onThisSide * (1 - found), 0.002);
    }
}
