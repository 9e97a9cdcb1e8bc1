using MathNet.Numerics.Distributions;

namespace ReliabilityFramework.Tests.Samples;

public sealed class SampleTests
{
    [Fact]
    public void The_lap_joint_agrees_with_a_simulation_written_apart_from_the_engine()
    {
        using var scratch = new Scratch().Sample("lap-joint");
        var exit = scratch.Relia("run", ".", "--json");

        const int Samples = 2_000_000;
        var random = new Random(1);
        var expected = Enumerable.Range(0, Samples).Count(_ => LapJointFails(random)) / (double)Samples;
        Assert.Equal(0, exit.Code);
        Near.Proportion(expected, exit["analyses/joint/probability"], (long)(1 / (1.0 / Samples + 1 / exit["analyses/joint/evaluations"])));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_cantilever_on_CalculiX_agrees_with_beam_theory()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Sample("cantilever");
        var exit = scratch.Relia("run", ".", "--json");

        // The deck deflects 3.799480 mm at the means, and scales as P / (E H³), so ln(deflection) is normal.
        var (e, h, p) = (Math.Log(1.0025), Math.Log(1.0004), Math.Log(1.0225));
        var beta = (Math.Log(6 / 3.799480) - (e + 3 * h - p) / 2) / Math.Sqrt(e + 9 * h + p);
        Assert.Equal(0, exit.Code);
        Near.Absolute(beta, exit["analyses/deflection/beta"], 0.005);

        var random = new Random(1);
        var system = Enumerable.Range(0, 200_000).Count(_ => BeamFails(random)) / 200_000.0;
        Near.Proportion(system, exit["analyses/system/probability"], 400);
        Near.Relative(6 * 9889.3635 * 1000 / (50 * 99.980006 * 99.980006), scratch.Eval()["fe.stress"].Value, 1e-4);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_channel_on_OpenFOAM_agrees_with_Poiseuille()
    {
        Places.Require("simpleFoam");
        using var scratch = new Scratch().Sample("channel-flow");
        var exit = scratch.Relia("run", ".", "--json");

        // The gradient is 12 ν U / gap². Twenty cells across give 1 / (1 + 2 / 20²) of that.
        var (nu, u) = (Math.Log(1.01), Math.Log(1.0064));
        Assert.Equal(0, exit.Code);
        Near.Absolute((Math.Log(1.7 * 1.005 / 1.2) + (nu + u) / 2) / Math.Sqrt(nu + u), exit["analyses/pressure/beta"], 0.005);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(6.5)]
    public void The_mapped_plate_has_Heywoods_stress_concentration(double radius)
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Sample("plate-with-hole");
        var exit = scratch.Relia("eval", ".", "--json", "--set", "load=100", "--set", FormattableString.Invariant($"radius={radius}"));
        Near.Relative(100 * Heywood(radius), exit["values/fe.peak"], 0.025);
    }

    [Fact]
    public void The_plates_contour_agrees_with_a_simulation_of_Heywoods_formula()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Sample("plate-with-hole");
        Assert.Equal(0, scratch.Relia("run", ".").Code);

        var lines = File.ReadAllLines(scratch["results/fatigue-fe.mises.vtk"]);
        var count = int.Parse(lines[4].Split(' ')[1], null);
        var betas = lines.SkipWhile(line => line != "SCALARS beta double 1").Skip(2).Take(count).Select(line => double.Parse(line, null)).ToList();
        var random = new Random(1);
        var exceeding = Enumerable.Range(0, 200_000).Count(_ => Lognormal(random, 60, 0.1) * Heywood(Normal.Sample(random, 5, 0.5)) > 250);

        // The formula's 2 % in stress are 0.2 in beta.
        Near.Absolute(-Normal.InvCDF(0, 1, exceeding / 200_000.0), betas.Min(), 0.2);
        Assert.StartsWith("5 0 ", lines[5 + betas.IndexOf(betas.Min())], StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_second_question_about_the_plate_takes_few_runs()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Sample("plate-with-hole");
        var exit = scratch.Relia("run", ".", "--json");

        var random = new Random(1);
        var exceeding = Enumerable.Range(0, 400_000).Count(_ => Lognormal(random, 60, 0.1) * Heywood(Normal.Sample(random, 5, 0.5)) > 280);
        Assert.Equal(0, exit.Code);
        Near.Absolute(-Normal.InvCDF(0, 1, exceeding / 400_000.0), exit["analyses/yielding/beta"], 0.2);
        Assert.InRange(exit["analyses/learnt/externalRuns/new"] + exit["analyses/yielding/externalRuns/new"], 0, 2);
    }

    /// <summary>On the gross stress of a strip 30 wide.</summary>
    private static double Heywood(double radius) => (2 + Math.Pow(1 - radius / 15, 3)) / (1 - radius / 15);

    private static bool LapJointFails(Random random)
    {
        var stress = Lognormal(random, 90, 0.08);
        var (first, second) = (Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
        var c = Math.Exp(-23.1419 + 0.3998 * first);
        var n = 2.8744 + 0.1653 * (-0.988 * first + Math.Sqrt(1 - 0.988 * 0.988) * second);
        var start = Math.PI * Math.Pow(3 / (2.2 * 2.6 * stress), 2);
        var growth = ParisLife(c, n, 2.2 * 2.6 / Math.PI * stress, start, 1.30485e-3) + ParisLife(c, n, 1.36932 * stress, 1.30485e-3, 0.006);
        bool Cracked() => 6 * (Math.Pow(start, 3) - 8e-15) / (2 * 8.682215e-16 * 0.1 * Math.Pow(1000, random.NextDouble())) + growth < 75_000;
        var (a, b) = (Cracked(), Cracked());
        return (a && b) || ((a || b) && random.NextDouble() < 0.05) || 1.8 * stress / 0.7 > Weibull.Sample(random, 24.9498, 352.617);
    }

    private static bool BeamFails(Random random)
    {
        var (e, h, p) = (Lognormal(random, 210_000, 0.05), Lognormal(random, 100, 0.02), Lognormal(random, 10_000, 0.15));
        var flaw = Lognormal(random, 0.001 * Math.Sqrt(1.25), 0.5);
        return 4e9 * p / (50 * e * h * h * h) > 6 || ParisLife(6.9e-12, 3, 1.12 * 6000 * p / (50 * h * h), flaw, 0.02) < 250_000;
    }

    private static double Lognormal(Random random, double mean, double cov) => LogNormal.WithMeanVariance(mean, Math.Pow(cov * mean, 2), random).Sample();

    private static double ParisLife(double c, double n, double stress, double from, double to) =>
        (Math.Pow(to, 1 - n / 2) - Math.Pow(from, 1 - n / 2)) / ((1 - n / 2) * c * Math.Pow(stress * Math.Sqrt(Math.PI), n));
}
