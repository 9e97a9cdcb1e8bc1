using System.Globalization;
using ReliabilityFramework.Inspection.Rotors;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

public sealed class RotorTests
{
    /// <summary>With these curves, an anomaly breaks the disk by the time 1 if it is larger than 1 / stress.</summary>
    private const string Disk = """
        'constants': { 'stress': 1, 'onSurface': 0 },
        'variables': {
          'inclusion': { 'distribution': 'anomaly', 'sizes': [1, 10], 'exceedances': [1, 0.1] },
          'scratch': { 'distribution': 'anomaly', 'sizes': [1, 10], 'exceedances': [3, 0.03] },
          'scatter': { 'distribution': 'lognormal', 'mu': 0, 'sigma': 0.2 } },
        """;

    private const string Plain = "{ 'type': 'acme-wear', 'rate': 'stress * if(onSurface > 0, scratch, inclusion)', 'limit': 1 }";

    [Theory]
    [InlineData("Uniform", 10000, 10000, 3.479942528e-07)]
    [InlineData("Contribution", 12000, 6000, 4.291464397e-07)]
    [InlineData("Optimal", 2419.015335, 19114.43099, 2.864059244e-07)]
    public void An_allocation_has_its_formula(string allocation, double first, double last, double error)
    {
        var zones = new[] { (1e-5, 0.2), (1e-4, 0.02), (1e-3, 0.001) }.Select(z => (z.Item1 * z.Item2, Std: z.Item1 * Math.Sqrt(z.Item2 * (1 - z.Item2))));
        var counts = Enum.Parse<Allocation>(allocation).Share(30_000, zones);

        Near.Relative(first, counts[0], 1e-9);
        Near.Relative(last, counts[2], 1e-9);
        Near.Relative(error, Math.Sqrt(zones.Zip(counts, (zone, count) => zone.Std * zone.Std / count).Sum()), 1e-9);
    }

    [Fact]
    public void The_risks_of_zones_add()
    {
        using var scratch = new Scratch();
        var result = Solve(scratch, Plain, "'table': { 'amounts': [1e-5, 1e-4, 1e-3], 'with': { 'stress': [0.2, 0.02, 0.001] } }, 'targetCov': 0.001");
        Near.Relative(4.9999875e-6, result.Probability, 0.004);
    }

    /// <summary>The life is 0.75 + scatter / (stress · size)², so the critical size is 2 √scatter / stress.</summary>
    [Fact]
    public void A_surface_zone_has_its_own_curve_and_formation_and_scatter_count()
    {
        using var scratch = new Scratch();
        var result = Solve(
            scratch,
            $"{{ 'type': 'part', 'damage': {Plain}, 'formation': 0.75, 'lifeFactor': 'scatter' }}",
            "'zones': [{ 'name': 'core', 'amount': 1e-4, 'with': { 'stress': 0.1 } }, { 'amount': 1e-3, 'with': { 'stress': 0.1, 'onSurface': 1 } }]");
        var (core, skin) = (1e-4 * 0.05 * Math.Exp(0.005), 3e-3 * 0.0025 * Math.Exp(0.02));

        Near.Relative(core + skin, result.Probability, 0.015);
        Assert.Equal(["zone 2", "core"], result.Tables["zones"].Labels);
    }

    [Fact]
    public void Zones_come_from_the_elements_of_a_CalculiX_result()
    {
        Places.Require("ccx");
        using var scratch = new Scratch().Write("bar.inp", $"""
            *NODE
            {string.Join('\n', Enumerable.Range(0, 8).Select(n => $"{n + 1}, {(n % 4 is 1 or 2 ? 2 : 0)}, {(n % 4 > 1 ? 1 : 0)}, {n / 4}"))}
            *ELEMENT, TYPE=C3D8, ELSET=ALL
            1, 1, 2, 3, 4, 5, 6, 7, 8
            *MATERIAL, NAME=M
            *ELASTIC
            1000., 0.
            *SOLID SECTION, ELSET=ALL, MATERIAL=M
            *STEP
            *STATIC
            *BOUNDARY
            {string.Join('\n', Enumerable.Range(1, 4).Select(n => $"{n}, 1, 3"))}
            *DLOAD
            1, P2, -0.01
            *EL PRINT, ELSET=ALL
            S, EVOL
            *END STEP

            """);
        Scratch.Finish(scratch.StartProgram("ccx", "-i", "bar"));
        Near.Relative(2e-3 * 0.01, Solve(scratch, Plain, "'elements': { 'file': 'bar.dat', 'stress': 'stress', 'amountPerVolume': 1e-3 }").Probability, 0.015);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void The_ring_disk_agrees_with_Paris_law_run_backwards(bool seesInitial)
    {
        using var scratch = new Scratch().Sample("rotor-disk")
            .Edit("problem.json", "\"sizePower\": 2", $"\"sizePower\": 2, \"seesInitial\": {(seesInitial ? "true" : "false")}");
        var results = scratch.Run().Analyses;
        var table = Rows(scratch["pod.csv"]);
        var pod = MathNet.Numerics.Interpolate.Linear(table.Select(row => Math.Log(row[0])), table.Select(row => row[1]));
        var zones = Rows(scratch["zones.csv"]).Select(row => RingZone(row[0], row[1], row[2] > 0)).ToList();

        Near.Relative(574.2223019, scratch.Eval()["hoop"].Value, 1e-9);
        Near.Relative(zones.Sum(zone => zone.Plain), results["uninspected"].Probability, 0.015);
        Near.Relative(zones.Sum(zone => zone.Inspected), results["inspected"].Probability, 0.015);

        // The sample's curve is 5 (A / 100)^−1.25 in a million pounds. Under Paris's law, aᵉ changes in step with the cycles.
        (double Plain, double Inspected) RingZone(double r, double mass, bool isSkin)
        {
            var hoop = 4450e-6 * Math.Pow(6800 * Math.PI / 30, 2) / 8 * (3.361 * (0.270625 + 0.01625625 / (r * r)) - 2.083 * r * r)
                + 50 * 0.180625 * (1 + 0.09 / (r * r)) / 0.090625;
            var (k, toArea, e) = ((isSkin ? 2.24 : 2) / Math.Sqrt(Math.PI) * hoop, Math.PI / (isSkin ? 2 : 1) / (25.4e-6 * 25.4e-6), 1 - 3.87 / 2);
            double AreaFailingIn(double cycles) => toArea * Math.Pow(Math.Pow(64.5 / k, 2 * e) - e * 9.25e-13 * Math.Pow(k, 3.87) * cycles, 2 / e);
            double Count(double cycles) => mass / 453592.37 * 5 * Math.Pow(AreaFailingIn(cycles) / 100, -1.25);
            double Found(double area) => area < table[0][0] ? 0 : pod.Interpolate(Math.Log(Math.Min(area, table[^1][0])));
            var missed = Enumerable.Range(0, 500).Select(step => 10_000 + 20.0 * step)
                .Sum(life => (Count(life + 20) - Count(life)) * (1 - Found(AreaFailingIn(life + 10 - (seesInitial ? 0 : 10_000)))));
            return (Count(20_000), Count(10_000) + missed);
        }
    }

    private static List<double[]> Rows(string path) =>
        [.. File.ReadLines(path).Skip(1).Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

    private static AnalysisResult Solve(Scratch scratch, string model, string zones) => scratch
        .Problem($"{{ {Disk} 'models': {{ 'm': {model} }}, 'analyses': {{ 'a': {{ 'solver': 'rotor', 'response': 'm.life', 'until': 1, {zones} }} }} }}")
        .Run().Analyses["a"];
}
