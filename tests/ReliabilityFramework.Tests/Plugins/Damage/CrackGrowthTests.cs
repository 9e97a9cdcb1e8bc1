namespace ReliabilityFramework.Tests.Plugins.Damage;

[Trait("Category", "Vectors")]
public sealed class CrackGrowthTests
{
    private const string Paris = "'law': { 'type': 'paris', 'C': 1e-11, 'n': 3 }";
    private const string Constant = "'geometry': { 'type': 'constant', 'Y': 1.12 }";
    private const string Loading = "'maxStress': 100, 'initialSize': 0.001";

    /// <summary>At R = 0 the customer's law is Paris's, and takes the numerical route.</summary>
    [Theory]
    [InlineData("paris", 3)]
    [InlineData("paris", 2)]
    [InlineData("paris", 1.5)]
    [InlineData("acme-law", 3)]
    [InlineData("acme-law", 2)]
    public void Life_and_size_follow_the_closed_form(string law, double n)
    {
        var g = 1e-11 * Math.Pow(112 * Math.Sqrt(Math.PI), n);
        var e = 1 - n / 2;
        double Cycles(double size) => e == 0 ? Math.Log(size / 0.001) / g : (Math.Pow(size, e) - Math.Pow(0.001, e)) / (e * g);
        var crack = FormattableString.Invariant($"'law': {{ 'type': '{law}', 'C': 1e-11, 'n': {n} }}, {Constant}, {Loading}");
        var critical = Math.Pow(20.0 / 112, 2) / Math.PI;

        Near.Relative(Cycles(0.02), Crack($"{crack}, 'finalSize': 0.02", "life"), 1e-9);
        Near.Relative(Cycles(critical), Crack($"{crack}, 'finalSize': 0.02, 'toughness': 20", "life"), 1e-9);
        Near.Relative(0.03, Crack(FormattableString.Invariant($"{crack}, 'finalSize': 0.02, 'time': {Cycles(0.03)}"), "size"), 1e-9);
        Assert.Equal(double.PositiveInfinity, Crack(FormattableString.Invariant($"{crack}, 'toughness': 20, 'time': {Cycles(0.03)}"), "size"));
    }

    [Theory]
    [InlineData(Paris + ", " + Constant + ", " + Loading + ", 'finalSize': 0.02", 627_672.1)]
    [InlineData(Paris + ", " + Constant + ", 'maxStress': 200, 'stressRatio': 0.5, 'initialSize': 0.001, 'finalSize': 0.02", 627_672.1)]
    [InlineData(Paris + ", 'geometry': { 'type': 'secant', 'width': 0.1 }, " + Loading + ", 'finalSize': 0.02", 857_917.9)]
    [InlineData(Paris + ", " + Constant + ", " + Loading + ", 'finalSize': 0.0005", 0)]
    [InlineData(Paris + ", " + Constant + ", " + Loading + ", 'toughness': 5", 0)]
    [InlineData(Paris + ", 'geometry': { 'type': 'secant', 'width': 0.001 }, " + Loading + ", 'finalSize': 0.02", 0)]
    [InlineData(Paris + ", " + Constant + ", 'maxStress': -5, 'initialSize': 0.001, 'toughness': 50", double.PositiveInfinity)]
    [InlineData("'law': { 'type': 'paris', 'C': 1e-11, 'n': 3, 'threshold': 7 }, " + Constant + ", " + Loading + ", 'toughness': 50", double.PositiveInfinity)]
    public void A_life_ends_as_the_physics_says(string inputs, double expected) => Near.Relative(expected, Crack(inputs, "life"), 1e-7);

    /// <summary>By quadrature in mpmath, up to the first size at which K reaches the toughness.</summary>
    [Theory]
    [InlineData("0.0010", 751_791)]
    [InlineData("0.0013", 612_152)]
    [InlineData("0.0015", 543_366)]
    public void A_life_ends_at_a_passing_peak_of_K(string initialSize, double expected) =>
        Near.Relative(expected, Crack($"{Paris}, 'geometry': 'stiffener', 'maxStress': 100, 'toughness': 60, 'initialSize': {initialSize}", "life"), 2e-6);

    [Fact]
    public void A_crack_that_arrests_on_its_way_stays_there()
    {
        // K = √(π / a) falls to the threshold of 1 at a = π.
        const string Inputs =
            "'law': { 'type': 'paris', 'C': 1, 'n': 2, 'threshold': 1 }, 'geometry': 'wedge', 'maxStress': 1, 'initialSize': 1, 'finalSize': 9, 'time': 1e6";
        Assert.Equal(double.PositiveInfinity, Crack(Inputs, "life"));
        Near.Relative(Math.PI, Crack(Inputs, "size"), 1e-9);
    }

    /// <summary>Equations 2.20 and 2.21 with Table 2.6 of Ghiocel and Tuegel, evaluated independently.</summary>
    [Theory]
    [InlineData("'current': 0.5, 'time': 1000", "size", 9.569104558e-05)]
    [InlineData("'current': 0.5, 'time': 10000, 'temperature': 313", "size", 3.182556326e-4)]
    [InlineData("'current': 14.08, 'time': 10000, 'wetFraction': 0.875", "size", 5.980844231e-4)]
    [InlineData("'current': 0.5, 'finalSize': 9.569104558e-05", "life", 1000)]
    [InlineData("'current': 0.5, 'finalSize': 1e-5", "life", 0)]
    [InlineData("'current': 0, 'finalSize': 1e-4", "life", double.PositiveInfinity)]
    public void A_Wei_pit_grows_by_volume(string inputs, string output, double expected)
    {
        var values = InProcess.Eval($"{{ 'models': {{ 'pit': {{ 'type': 'wei-pit', 'initialSize': 2e-5, {inputs} }} }} }}");
        Assert.Equal($"pit.{output}", Assert.Single(values).Key);
        Near.Relative(expected, values[$"pit.{output}"].Value, 1e-8);
    }

    private static double Crack(string inputs, string output) =>
        InProcess.Eval($"{{ 'models': {{ 'c': {{ 'type': 'crack-growth', {inputs} }} }} }}")[$"c.{output}"].Value;
}
