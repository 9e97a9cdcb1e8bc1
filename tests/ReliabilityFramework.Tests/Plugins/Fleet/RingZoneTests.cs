using System.Globalization;
using MathNet.Numerics;
using ReliabilityFramework.Inspection.Rotors;

namespace ReliabilityFramework.Tests.Plugins.Fleet;

/// <summary>The ring disk of FAA AC 33.14-1 in 72 rings, with curves of our own that have kinks, as digitised ones do.</summary>
public sealed class RingZoneTests
{
    private const double Skin = 0.0005;
    private const double RingWidth = (0.125 - 2 * Skin) / 72;

    private static readonly double[] Areas = [100, 1000, 3000, 8000, 20_000];
    private static readonly double[] Exceedances = [6, 1.5, 0.2, 0.09, 0.01];
    private static readonly double[] SeenAreas = [2000, 6000, 15_000, 50_000];
    private static readonly double[] Detections = [0.05, 0.2, 0.8, 1];

    /// <summary>The core and the faces of the first ring. Each zone is solved by itself, so these stand for all 146.</summary>
    private static readonly (double Radius, double Mass, int IsSkin)[] Zones =
    [
        Zone(0.3 + Skin, RingWidth, 0.1 - 2 * Skin, 0),
        Zone(0.3 + Skin, RingWidth, 2 * Skin, 1),
    ];

    [Theory]
    [InlineData("uninspected", false)]
    [InlineData("inspected", false)]
    [InlineData("inspected", true)]
    public void Thin_rings_agree_with_Paris_law_run_backwards(string analysis, bool seesInitial)
    {
        using var scratch = new Scratch().Sample("rotor-disk")
            .Edit("problem.json", "\"sizePower\": 2", $"\"sizePower\": 2, \"seesInitial\": {(seesInitial ? "true" : "false")}")
            .Write("zones.csv", Csv("radius,mass,skin", Zones.Select(zone => new[] { zone.Radius, zone.Mass, zone.IsSkin })))
            .Write("anomalies.csv", Csv("area_sq_mils,exceedance_per_million_lb", Areas.Zip(Exceedances, (area, count) => new[] { area, count })))
            .Write("pod.csv", Csv("area_sq_mils,pod", SeenAreas.Zip(Detections, (area, pod) => new[] { area, pod })));
        var result = scratch.Run(InProcess.Options with { Analyses = [analysis] }).Analyses[analysis];
        var risks = Zones.Select(zone => Backwards(zone.Radius, zone.Mass, zone.IsSkin > 0, seesInitial));

        // The solver's target is a scatter of 0.5 %.
        Assert.Equal(AnalysisStatus.Converged, result.Status);
        Near.Relative(risks.Sum(risk => analysis == "inspected" ? risk.Inspected : risk.Plain) / 20_000, result.Values["perFlight"], 0.015);
    }

    [Theory]
    [InlineData("Uniform", 10_000)]
    [InlineData("Contribution", 12_000)]
    [InlineData("Optimal", 8466.553672)]
    public void The_middle_of_three_zones_gets_its_share_of_the_samples(string allocation, double expected)
    {
        (double Count, double P)[] zones = [(1e-5, 0.2), (1e-4, 0.02), (1e-3, 0.001)];
        Near.Relative(expected, Enum.Parse<Allocation>(allocation)
            .Share(30_000, zones.Select(zone => (zone.Count * zone.P, zone.Count * Math.Sqrt(zone.P * (1 - zone.P)))))[1], 1e-9);
    }

    private static (double, double, int) Zone(double radius, double depth, double width, int isSkin) =>
        (radius, 4450 * Math.PI * depth * (2 * radius + depth) * width, isSkin);

    /// <summary>The anomalies that are large enough to break the zone in 20,000 cycles, and those of them that an inspection at 10,000 leaves.</summary>
    private static (double Plain, double Inspected) Backwards(double r, double mass, bool isSkin, bool seesInitial)
    {
        // A spinning ring with a traction on its rim, in MPa and m.
        var (inner, outer) = (0.3 * 0.3, 0.425 * 0.425);
        var spin = 4450e-6 * Math.Pow(6800 * Math.PI / 30, 2) / 8 * (3.361 * (inner + outer + inner * outer / (r * r)) - 2.083 * r * r);
        var hoop = spin + 50 * outer * (1 + inner / (r * r)) / (outer - inner);

        // K = k √a, and under Paris's law aᵉ changes in step with the cycles. Areas are in square mils.
        var k = (isSkin ? 2.24 : 2) / Math.Sqrt(Math.PI) * hoop;
        var e = 1 - 3.87 / 2;
        var toArea = Math.PI / (isSkin ? 2 : 1) / (25.4e-6 * 25.4e-6);
        double AreaFailingIn(double cycles) => toArea * Math.Pow(Math.Pow(64.5 / k, 2 * e) - e * 9.25e-13 * Math.Pow(k, 3.87) * cycles, 2 / e);

        var curve = Interpolate.Linear(Areas.Select(area => Math.Log(area)), Exceedances.Select(count => Math.Log(count)));
        var pod = Interpolate.Linear(SeenAreas.Select(area => Math.Log(area)), Detections);
        double Count(double cycles) => mass / 453592.37 * Math.Exp(curve.Interpolate(Math.Log(AreaFailingIn(cycles))));
        double Found(double area) => area < SeenAreas[0] ? 0 : pod.Interpolate(Math.Log(Math.Min(area, SeenAreas[^1])));
        var missed = Enumerable.Range(0, 1000).Select(step => 10_000 + 10.0 * step)
            .Sum(life => (Count(life + 10) - Count(life)) * (1 - Found(AreaFailingIn(life + 5 - (seesInitial ? 0 : 10_000)))));
        return (Count(20_000), Count(10_000) + missed);
    }

    private static string Csv(string headings, IEnumerable<double[]> rows) =>
        string.Join('\n', rows.Select(row => string.Join(',', row.Select(cell => cell.ToString(CultureInfo.InvariantCulture)))).Prepend(headings));
}
