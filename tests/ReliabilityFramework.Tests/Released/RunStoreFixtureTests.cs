namespace ReliabilityFramework.Tests.Released;

/// <summary>
/// Run stores that the first release wrote with the real programs. The copies of the programs here cannot be started, so every
/// answer must come from the store. The files are never edited: if a test here fails, mend the product.
/// </summary>
public sealed class RunStoreFixtureTests : IDisposable
{
    private const int Runs = 3;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Runs_of_calculix_are_served()
    {
        foreach (var row in Serve("calculix-store"))
        {
            // A bar of 100 mm² and 100 mm, with E = 200,000 MPa. Nodal stresses are extrapolated with rounded weights.
            var load = row[0];
            Near.Relative(load * 100 / (200_000 * 100), row[1], 1e-6);
            Near.Relative(load / 100, row[2], 1e-4);
        }
    }

    [Fact]
    public void Runs_of_openfoam_are_served()
    {
        foreach (var row in Serve("openfoam-store"))
        {
            // Poiseuille: 12 ν U / gap², which 20 cells across meet within 1 %.
            Near.Relative(12 * row[0] * 0.1 / (0.01 * 0.01), row[1], 0.01);
        }
    }

    [Fact]
    public void Runs_with_a_mapped_mesh_are_served()
    {
        foreach (var row in Serve("mesh-store"))
        {
            var growth = row[0];
            Assert.Equal([2 + growth, 20 * growth, 4 * growth], row[1..]);
        }
    }

    private List<double[]> Serve(string fixture)
    {
        var store = File.ReadAllBytes(Places.Released($"1.0/{fixture}/runs.sqlite"));
        scratch.Copy(Places.Released($"1.0/{fixture}")).Write("results/runs.sqlite", store);
        scratch.Environment["PATH"] = scratch["programs"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");

        var exit = scratch.Relia("run", ".", "--json");

        Assert.True(exit.Code == 0, exit.Error);
        Assert.Equal(store, File.ReadAllBytes(scratch["results/runs.sqlite"]));
        var rows = StudyResult.FromJson(exit.Out).Analyses["runs"].Tables["runs"].Rows;
        Assert.Equal(Runs, rows.Count);
        return [.. rows.Select(row => row.ToArray())];
    }
}
