using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>
/// The single flights of AFRL-RQ-WP-TR-2013-0132, sections 6.3 and 6.4. Its figures carry the error of a coarse trapezoid rule. Each test writes
/// out the integrand, shows that this rule gives the handbook's figure, and holds the solver to the converged integral.
/// </summary>
public sealed class HandbookFlightTests
{
    private const string Transition = "'tailFrom': 7, 'tailLocation': 7, 'tailShape': 1.81, 'tailScale': 0.83";

    /// <summary>Section 6.4: each crack's length in inches, its K over the stress as printed, and its probability of failure.</summary>
    private static readonly (double Length, double KPerStress, double Risk)[] Cracks =
    [
        (0.65, 1.209, 1.3813e-9), (0.70, 1.242, 4.81265e-9), (0.75, 1.274, 1.50488e-8), (0.80, 1.306, 4.41171e-8), (0.85, 1.337, 1.18066e-7),
        (0.90, 1.368, 2.99621e-7), (0.95, 1.398, 7.03539e-7), (1.00, 1.428, 1.58049e-6), (1.05, 1.458, 3.40469e-6), (1.10, 1.487, 6.88242e-6),
        (1.15, 1.516, 1.34225e-5), (1.20, 1.544, 2.47524e-5), (1.25, 1.572, 4.42275e-5), (1.30, 1.601, 7.80885e-5), (1.35, 1.628, 1.28709e-4),
        (1.40, 1.656, 2.09741e-4), (1.45, 1.684, 3.31616e-4), (1.50, 1.711, 5.01285e-4), (1.55, 1.738, 7.36938e-4), (1.60, 1.766, 1.06753e-3),
        (1.65, 1.793, 1.48426e-3), (1.70, 1.820, 2.0088e-3), (1.75, 1.847, 2.64866e-3), (1.80, 1.875, 3.43328e-3), (1.85, 1.902, 4.2967e-3),
    ];

    [Theory]
    [InlineData(45, 150, 5, 629 / 880.0, 265 / 880.0, 3.75834e-6)]
    [InlineData(50, 105, 0.5, 0.71, 0.30, 3.72504e-6)]
    public void The_wing_buckles_at_either_step(double from, double to, double step, double at70, double at75, double handbook) =>
        CheckWing(new(6.74, 69.55, 24, 130.9) { At70 = at70, At75 = at75 }, handbook, from, to, step);

    /// <summary>Table 20. Each tail passes through 0.0034 at 90 % of limit load.</summary>
    [Theory]
    [InlineData(1, 3.43296e-4)]
    [InlineData(2, 2.64167e-5)]
    [InlineData(3, 5.60074e-6)]
    [InlineData(4, 3.63566e-6)]
    [InlineData(5, 3.37901e-6)]
    [InlineData(6.74, 3.75493e-6)]
    [InlineData(8, 4.31726e-6)]
    public void The_wings_risk_follows_the_shape_of_the_tail(double shape, double handbook) =>
        CheckWing(new(shape, 90 / Math.Pow(-Math.Log(0.0034), 1 / shape), 24, 130.9), handbook);

    [Theory]
    [InlineData(148.843, 24)]
    [InlineData(128, 33.2392)]
    public void A_stronger_or_more_even_wing_has_the_acceptable_risk(double mean, double shape) =>
        CheckWing(new(6.74, 69.55, shape, mean / SpecialFunctions.Gamma(1 + 1 / shape)), 1e-7);

    /// <summary>Tables 25 to 28, whose tails end in a ramp. In the third row the toughness has the median 34.6 of equation 76.</summary>
    [Theory]
    [InlineData(false, "lognormal", 3.545, 0.11, 1.94101e-5)]
    [InlineData(true, "lognormal", 3.545, 0.11, 7.70956e-5)]
    [InlineData(true, "lognormal", 3.5438537, 0.11, 7.98872e-5)]
    [InlineData(true, "lognormal", 3.545, 0.089, 4.87909e-6)]
    [InlineData(true, "normal", 34.8, 3.87, 4.08461e-4)]
    public void A_cracked_part_flies_under_a_ramped_tail(bool isFerry, string family, double centre, double spread, double handbook)
    {
        var (tail, ramp, intercept, slope) = isFerry ? (Tail.Ferry, 9, 245.83, 27.46) : (Tail.Transition, 8.5, 232.05, 27.45);
        double Exceedance(double g) => g < ramp ? tail.At(g) : g < ramp + 0.5 ? Math.Pow(10, intercept - slope * g) : 0;
        double Integrand(double k) => (family == "normal" ? Normal.PDF(centre, spread, k) : LogNormal.PDF(centre, spread, k)) * Exceedance(k / 2.737);

        var toughness = family == "normal" ? Invariant($"'mean': {centre}, 'std': {spread}") : Invariant($"'mu': {centre}, 'sigma': {spread}");
        var weibull = Invariant($"exp(-(max(g - {tail.Location}, 0) / {tail.Scale})^{tail.Shape})");
        var formula = Invariant($"if(g < {ramp}, {weibull}, if(g < {ramp + 0.5}, 10^({intercept} - {slope} * g), 0))");
        var result = InProcess.Solve($$"""
            { 'variables': { 'Kc': { 'distribution': '{{family}}', {{toughness}} } }, 'models': { 'g': 'Kc / 2.737' },
              'events': { 'breaks': { 'probability': '{{formula}}' } }, 'analyses': { 'a': { 'solver': 'integration', 'event': 'breaks' } } }
            """);

        Near.Relative(handbook, Trapezoid(Integrand, 15, isFerry ? 26 : 25, 0.5), 1e-3);
        Near.Relative(Converged(Integrand, 1, 2.737 * tail.Location, 2.737 * ramp, 2.737 * (ramp + 0.5)), result.Probability, 1e-3);
    }

    /// <summary>Tables 29 and 30. They stop at K = 27, short of the cap at 27.37.</summary>
    [Theory]
    [InlineData(false, 4.43768e-5)]
    [InlineData(true, 4.04281e-4)]
    public void A_cracked_part_flies_under_a_capped_tail(bool isFerry, double handbook)
    {
        var tail = isFerry ? Tail.Ferry : Tail.Transition;
        double Integrand(double k) => LogNormal.PDF(3.545, 0.11, k) * tail.At(k / 2.737);
        var load = Invariant($"'tailFrom': {tail.Location}, 'tailLocation': {tail.Location}, 'tailShape': {tail.Shape}, 'tailScale': {tail.Scale}, 'cap': 10");

        Near.Relative(handbook, Trapezoid(Integrand, 18, 27, 0.5), 1e-3);
        Near.Relative(Converged(Integrand, 1, 2.737 * tail.Location, 27.37), Fracture(load, 2.737), 1e-3);
    }

    [Fact]
    public void Each_length_of_crack_has_its_risk()
    {
        Assert.All(Cracks, crack =>
        {
            var perG = 1.741 * crack.KPerStress;
            double Integrand(double k) => LogNormal.PDF(3.545, 0.11, k) * Tail.Transition.At(k / perG);

            Near.Relative(crack.Risk, Trapezoid(Integrand, 16, 27, 1), 1e-3);
            Near.Relative(Converged(Integrand, 1, 7 * perG, 60), Fracture($"{Transition}, 'cap': 'Infinity'", perG), 1e-3);
        });
    }

    [Fact]
    public void An_uncertain_crack_has_its_risk_with_no_cap()
    {
        using var scratch = new Scratch().Sample("cracked-part-flight").Edit("problem.json", "\"cap\": 10", "\"cap\": \"Infinity\"");
        double Integrand(double a) => Normal.PDF(1.25, 0.1, a) * Cracks.Single(crack => Math.Abs(crack.Length - a) < 0.01).Risk;

        Near.Relative(7.38189e-5, Trapezoid(Integrand, 0.65, 1.85, 0.05), 1e-3);
        Near.Relative(7.72875e-5, scratch.Run().Analyses["risk"].Probability, 1e-3);
    }

    [Fact]
    public void The_samples_crack_has_the_handbooks_stress_intensity()
    {
        using var scratch = new Scratch().Sample("cracked-part-flight");
        var values = scratch.Eval();
        Near.Relative(1.57248, values["K"].Value / (1.741 * values["Nz"].Value), 1e-4);
    }

    private static void CheckWing(Wing wing, double handbook, double from = 45, double to = 150, double step = 5)
    {
        var counts = Invariant($"'levels': [65, 70, 75], 'counts': [1, {wing.At70}, {wing.At75}]");
        var tail = Invariant($"'tailFrom': 80, 'tailShape': {wing.TailShape}, 'tailScale': {wing.TailScale}, 'cap': 'Infinity'");
        var strength = Invariant($"'shape': {wing.Shape}, 'scale': {wing.Scale}");
        var result = InProcess.Solve($$"""
            { 'variables': { 'load': { 'distribution': 'exceedance', {{counts}}, {{tail}} }, 'strength': { 'distribution': 'weibull', {{strength}} } },
              'analyses': { 'a': { 'solver': 'integration', 'event': 'load > strength' } } }
            """);

        Near.Relative(handbook, Trapezoid(wing.Integrand, from, to, step), 1e-3);
        Near.Relative(Converged(wing.Integrand, 1, 65, 70, 75, 80, 180), result.Probability, 1e-3);
    }

    private static double? Fracture(string load, double kPerG) => InProcess.Solve($$"""
        { 'variables': { 'Nz': { 'distribution': 'exceedance', {{load}} }, 'Kc': { 'distribution': 'lognormal', 'mu': 3.545, 'sigma': 0.11 } },
          'analyses': { 'a': { 'solver': 'integration', 'event': '{{Invariant($"{kPerG}")}} * Nz > Kc' } } }
        """).Probability;

    private static double Trapezoid(Func<double, double> integrand, double from, double to, double step) =>
        MathNet.Numerics.Integration.NewtonCotesTrapeziumRule.IntegrateComposite(integrand, from, to, (int)Math.Round((to - from) / step));

    private static double Converged(Func<double, double> integrand, params double[] kinks) =>
        kinks.Zip(kinks.Skip(1), (from, to) => Integrate.GaussLegendre(integrand, from, to, 128)).Sum();

    /// <summary>The probability that a flight passes a load factor, in g.</summary>
    private sealed record Tail(double Location, double Shape, double Scale)
    {
        public static Tail Transition { get; } = new(7, 1.81, 0.83);

        public static Tail Ferry { get; } = new(5.5, 1.19, 1.42);

        public double At(double g) => Math.Exp(-Math.Pow(Math.Max(g - Location, 0) / Scale, Shape));
    }

    /// <summary>A Weibull strength, and a load whose exceedance is geometric between levels up to its tail (equation 64), in % of limit load.</summary>
    private sealed record Wing(double TailShape, double TailScale, double Shape, double Scale)
    {
        public double At70 { get; init; } = 629 / 880.0;

        public double At75 { get; init; } = 265 / 880.0;

        public double Integrand(double load)
        {
            var logTail = -Math.Pow(Math.Max(load, 80) / TailScale, TailShape);
            var logs = Interpolate.Linear([65, 70, 75, 80], [0, Math.Log(At70), Math.Log(At75), logTail]);
            return Weibull.PDF(Shape, Scale, load) * Math.Exp(logs.Interpolate(Math.Clamp(load, 65, 80)));
        }
    }
}
