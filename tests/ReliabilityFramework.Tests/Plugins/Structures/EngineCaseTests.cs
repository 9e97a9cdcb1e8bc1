namespace ReliabilityFramework.Tests.Plugins.Structures;

/// <summary>Steps of the truss, the liner and the disk, worked apart from this code.</summary>
public sealed class EngineCaseTests
{
    [Fact]
    public void The_bays_diagonal_buckles_at_Eulers_load()
    {
        using var scratch = new Scratch().Sample("truss-buckling");
        var values = scratch.Eval();
        Near.Relative(-139.22, values["bay.first"].Value * values["bay.AD.force"].Value, 1e-4);
    }

    /// <summary>The stress has the sign of the difference between two normal temperatures. Its exact 0.1 % and 99.9 % points are by quadrature.</summary>
    [Theory]
    [InlineData("stress < 0", 0.4670)]
    [InlineData("stress < -26.507", 0.001)]
    [InlineData("stress > 27.999", 0.001)]
    public void The_liners_stress_has_its_exact_quantiles(string condition, double probability)
    {
        using var scratch = Liner($"\"solver\": \"sorm\", \"event\": \"{condition}\"");
        Near.Relative(0.7164, scratch.Eval()["stress"].Value, 1e-4);
        Near.Relative(probability, scratch.Run().Analyses["reversed"].Probability, 0.01);
    }

    [Fact]
    public void The_temperatures_govern_the_liners_lowest_stress()
    {
        using var scratch = Liner("\"solver\": \"form\", \"event\": \"stress < -26.628\"");
        var result = scratch.Run().Analyses["reversed"];
        (string Name, double Mean, double Cosine)[] variables =
            [("modulus", 35800, 0.141), ("expansion", 2.43e-6, 0.141), ("inside", 2400, -0.695), ("outside", 2386, 0.691)];

        Near.Relative(0.001, result.Probability, 1e-3);
        Assert.All(variables, one => Near.Absolute(one.Cosine, (result.DesignPoint?[one.Name] / one.Mean - 1) / 0.05 / result.Beta, 1e-3));
    }

    /// <summary>Three runs of the design in DOT/FAA/AR-99/2, section 3.7.4.5: the surface's hoop stress, and the finite element model's.</summary>
    [Theory]
    [InlineData(-1, -1, -1, 138.68, 138.80)]
    [InlineData(-1, -1, 1, 146.96, 147.00)]
    [InlineData(0, 0, 0, 151.80, 151.90)]
    public void A_disks_response_surface_passes_near_its_runs(int temperature, int modulus, int load, double surface, double run)
    {
        var hoop = InProcess.Eval(FormattableString.Invariant($$"""
            { 'constants': { 'a': {{temperature}}, 'b': {{modulus}}, 'c': 0, 'd': {{load}}, 'g': 0, 'f': 0 },
              'models': { 'hoop': '151.8 + 8.77*a + 0.41*b + 8.1*c + 4.14*d + 0.97*g + 0.79*f + 0.11*c^2 + 0.2*a*b + 0.37*a*g + 0.25*c*d' } }
            """))["hoop"].Value;
        Near.Relative(surface, hoop, 1e-12);
        Near.Relative(run, hoop, 1e-3);
    }

    private static Scratch Liner(string question) => new Scratch().Sample("combustor-liner").Edit("problem.json", "\"event\": \"stress < 0\"", question);
}
