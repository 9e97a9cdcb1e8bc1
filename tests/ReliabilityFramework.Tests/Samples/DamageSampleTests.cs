using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Samples;

public sealed class DamageSampleTests
{
    [Fact]
    public void The_Virkler_panel_comes_near_the_measured_scatter()
    {
        using var scratch = new Scratch().Sample("virkler-panel");
        var analyses = scratch.Run().Analyses;
        var (between, along) = (analyses["betweenPanels"].Values, analyses["alongThePathToo"].Values);

        Near.Relative(257_164, between["mean"], 0.05);
        Near.Relative(257_164, along["mean"], 0.05);
        Assert.InRange(0.072, between["std"] / between["mean"], along["std"] / along["mean"]);
        Near.Absolute(0.072, along["std"] / along["mean"], 0.01);

        // A lognormal factor of median 1 and COV v lengthens the mean life by √(1 + v²).
        Near.Relative(Math.Sqrt(1.04), along["mean"] / between["mean"], 0.002);
    }

    [Theory]
    [InlineData("fatigue1Daily10", 27_560)]
    [InlineData("fatigue1Daily2", 137_802)]
    [InlineData("fatigue2Daily10", 90_647)]
    [InlineData("fatigue2Daily2", 453_239)]
    [InlineData("corroded1Daily10", 10_185)]
    [InlineData("corroded1Daily2", 45_370)]
    [InlineData("corroded2Daily10", 41_320)]
    [InlineData("corroded2Daily2", 201_046)]
    public void The_corrosion_fatigue_lives_are_those_of_the_book(string model, double days)
    {
        using var scratch = new Scratch().Sample("corrosion-fatigue");

        Near.Relative(days, scratch.Eval()[$"{model}.life"].Value, 1e-4);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_spectrum_sample_agrees_with_a_count_of_every_cycle()
    {
        using var scratch = new Scratch().Sample("spectrum-loading");
        var values = scratch.Eval();
        var exit = scratch.Relia("run", ".", "--json");

        Near.Relative(CyclesToFailure(usage: 1 / Math.Sqrt(1.0036)), values["plain.life"].Value, 1e-4);
        Assert.True(values["retarded.life"].Value > values["plain.life"].Value);
        Assert.Equal(0, exit.Code);
        Assert.True(exit["analyses/withRetardation/probability"] < exit["analyses/withoutRetardation/probability"]);
    }

    [Fact]
    public void The_Fortran_model_agrees_with_its_formula()
    {
        Places.Require("gfortran");
        using var scratch = new Scratch().Sample("fortran-model");
        Assert.Equal(0, Scratch.Finish(scratch.StartProgram("gfortran", "-shared", "-fPIC", "-O2", "-o", "liblife.so", "life.f90")).Code);
        var exit = scratch.Relia("run", ".", "--json");

        // For each stress, the flaw that lasts exactly the service life is in closed form.
        var (stressSigma, flawSigma) = (Math.Sqrt(Math.Log(1.01)), Math.Sqrt(Math.Log(1.16)));
        double Fails(double z)
        {
            var drive = 1.12 * 120 / Math.Sqrt(1.01) * Math.Exp(stressSigma * z) * Math.Sqrt(Math.PI);
            var flaw = Math.Pow(drive / 60 + 0.5 * 150_000 * 1e-11 * Math.Pow(drive, 3), -2);
            return Normal.PDF(0, 1, z) * Normal.CDF(0, 1, Math.Log(0.001 / flaw) / flawSigma);
        }

        Assert.Equal(0, exit.Code);
        Near.Relative(Integrate.GaussLegendre(Fails, -9, 9, 128), exit["analyses/fails/probability"], 0.05);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_custom_plugin_with_no_threshold_is_the_Paris_law()
    {
        using var scratch = new Scratch().Sample("custom-plugin");
        var plugins = Path.Combine(AppContext.BaseDirectory, "sample-plugins");
        var problem = File.ReadAllText(scratch["problem.json"]);
        double Life(string text) => scratch.Write("edited.json", text).Relia("eval", "edited.json", "--json", "--plugins", plugins)["values/crack.life"];

        var noThreshold = problem.Replace("\"threshold\": 3", "\"n\": 3, \"threshold\": 0", StringComparison.Ordinal);
        var paris = Life(noThreshold.Replace("threshold-law", "paris", StringComparison.Ordinal));
        Near.Relative(paris, Life(noThreshold), 1e-6);
        Assert.True(Life(problem) > paris);
        Assert.Equal(0, scratch.Relia("run", ".", "--plugins", plugins).Code);
    }

    /// <summary>Walker growth of one crack at a hole, one cycle at a time, until it fractures or the net section yields.</summary>
    private static double CyclesToFailure(double usage)
    {
        (double Max, double Min, int Cycles)[] blocks = [(150, 10, 1), (110, -25, 100), (105, 35, 60), (90, 50, 900), (120, 70, 15)];
        var cycles = blocks.SelectMany(block => Enumerable.Repeat((Max: usage * block.Max, R: block.Min / block.Max), block.Cycles)).ToList();
        var a = 0.0005;
        for (var count = 0; ; count++)
        {
            var (max, r) = cycles[count % cycles.Count];
            var width = Math.Cos(Math.PI * 0.003 / 0.09) * Math.Cos(Math.PI * (0.003 + a / 2) / (0.09 - a));
            var k = (0.6762 + 0.8734 / (0.3246 + a / 0.003)) * max * Math.Sqrt(Math.PI * a / width);
            if (k >= 34 || max >= 350 * (1 - (0.006 + a) / 0.09))
            {
                return count;
            }

            a += 3.116e-11 * Math.Pow(k * Math.Pow(1 - Math.Max(r, 0), 0.618), 3.273);
        }
    }
}
