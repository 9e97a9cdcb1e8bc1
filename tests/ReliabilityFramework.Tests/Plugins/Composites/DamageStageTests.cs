using static ReliabilityFramework.Tests.Fixtures.InProcess;

namespace ReliabilityFramework.Tests.Plugins.Composites;

/// <summary>
/// The last three stages of damage in Mahadevan's wing (10.27 to 10.30), from their probabilities and correlations. His joint probabilities have
/// few digits, so they were recomputed apart from this code.
/// </summary>
public sealed class DamageStageTests
{
    private const string Stages = $$"""
        'variables': { 'u6': {{StandardNormal}}, 'u7': {{StandardNormal}}, 'u8': {{StandardNormal}} },
        'correlations': [['u6', 'u7', 0.99], ['u6', 'u8', 0.71], ['u7', 'u8', 0.70]],
        'constants': { 'z6': 'norminv(0.0036)', 'z7': 'norminv(0.0029)', 'z8': 'norminv(0.001)' }
        """;

    [Theory]
    [InlineData("u6 < z6 and u7 < z7", 2.631e-3)]
    [InlineData("u6 < z6 and u8 < z8", 3.402e-4)]
    [InlineData("u7 < z7 and u8 < z8", 2.915e-4)]
    [InlineData("u6 < z6 and u7 < z7 and u8 < z8", 2.820e-4)]
    public void Stages_occur_together(string stages, double probability) =>
        Near.Relative(probability, Solve($"{{ {Stages}, 'analyses': {{ 'a': {{ 'solver': 'system-form', 'event': '{stages}' }} }} }}").Probability, 0.005);

    /// <summary>Three bars side by side bear a third, a half and then all of a load, and each yields under that share when its stage occurs.</summary>
    [Fact]
    public void The_path_through_the_stages_is_bounded_by_its_rarest_pair()
    {
        var paths = Solve($$"""
            { {{Stages}},
              'models': { 't': { 'type': 'truss', 'modulus': 1, 'area': 1, 'nodes': { 'a': [0, 0], 'b': [1, 0] },
                'supports': { 'a': 'xy', 'b': 'y' }, 'loads': { 'b': [1, 0] },
                'members': { 'six': { 'from': 'a', 'to': 'b', 'yieldStrength': 'exp(0.05 * (u6 - z6)) / 3' },
                  'seven': { 'from': 'a', 'to': 'b', 'yieldStrength': 'exp(0.05 * (u7 - z7)) / 2' },
                  'eight': { 'from': 'a', 'to': 'b', 'yieldStrength': 'exp(0.05 * (u8 - z8))' } } } },
              'analyses': { 'a': { 'solver': 'failure-paths', 'response': 't.collapse', 'samples': 1000 } } }
            """).Tables["paths"];

        Assert.Equal("six > seven > eight", paths.Labels?[0]);
        Near.Relative(2.820e-4, paths.Rows[0][0], 0.005);
        Near.Relative(2.915e-4, paths.Rows[0][1], 1e-3);
    }
}
