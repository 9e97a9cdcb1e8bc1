using Microsoft.Data.Sqlite;

namespace ReliabilityFramework.Tests.Released;

/// <summary>
/// Run stores that the first release wrote with the real programs. The copies of the programs here cannot be started, so every
/// answer must come from the store. The files are never edited: if a test here fails, mend the product.
/// </summary>
public sealed class RunStoreFixtureTests : IDisposable
{
    private const int Runs = 3;
    private const string AllOfFormat1 = "SELECT json_group_array(json_array(key, model, finished, inputs, outputs, failure, terms)) FROM runs";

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

    [Fact]
    public void Looking_at_a_store_of_format_1_does_not_migrate_it()
    {
        var store = File.ReadAllBytes(Places.Released("1.0/mesh-store/runs.sqlite"));
        scratch.Copy(Places.Released("1.0/mesh-store")).Write("results/runs.sqlite", store);

        Assert.Equal(0, scratch.Relia("runs", "list", ".").Code);
        Assert.Equal(1 + Runs, scratch.Relia("runs", "export", ".").Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length);
        Assert.Equal(store, File.ReadAllBytes(scratch["results/runs.sqlite"]));
    }

    private static object? Query(string store, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private List<double[]> Serve(string fixture)
    {
        var store = File.ReadAllBytes(Places.Released($"1.0/{fixture}/runs.sqlite"));
        scratch.Copy(Places.Released($"1.0/{fixture}")).Write("results/runs.sqlite", store);
        scratch.Environment["PATH"] = scratch["programs"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");

        var exit = scratch.Relia("run", ".", "--json");

        Assert.True(exit.Code == 0, exit.Error);
        var migrated = scratch["results/runs.sqlite"];
        Assert.Equal(Query(scratch["runs.sqlite"], AllOfFormat1), Query(migrated, AllOfFormat1));
        Assert.Equal(2L, Query(migrated, "PRAGMA user_version"));
        Assert.Equal((long)Runs, Query(migrated, "SELECT COUNT(family) FROM runs"));
        var rows = StudyResult.FromJson(exit.Out).Analyses["runs"].Tables["runs"].Rows;
        Assert.Equal(Runs, rows.Count);
        return [.. rows.Select(row => row.ToArray())];
    }
}
