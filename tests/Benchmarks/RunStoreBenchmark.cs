using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using Microsoft.Data.Sqlite;
using ReliabilityFramework.Engine.Runs.Store;

namespace ReliabilityFramework.Benchmarks;

/// <summary>Looks up one run among many, in random order.</summary>
public class RunStoreBenchmark : IDisposable
{
    private readonly DirectoryInfo folder = new(Path.Combine(Path.GetTempPath(), $"relia-{Guid.NewGuid():N}"));
    private RunStore? store;
    private string[] keys = [];
    private int next;

    [Params(1000, 100_000)]
    public int Runs { get; set; }

    [GlobalSetup]
    public void Fill()
    {
        keys = [.. Enumerable.Range(0, Runs).Select(run => Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(run))))];
        store = new(folder.FullName, new());
        var values = new Dictionary<string, double> { ["a"] = Math.PI, ["b"] = Math.E };
        store.Add(new(keys[0], "fe", DateTime.UtcNow, values, values, null, ""));

        // The first run is copied in one transaction, where the store would make one for each.
        using var connection = new SqliteConnection($"Data Source={store.Path};Pooling=False");
        connection.Open();
        using var copy = new SqliteCommand(
            "INSERT INTO runs SELECT value, model, finished, inputs, outputs, failure, terms FROM json_each($keys), (SELECT * FROM runs LIMIT 1)", connection);
        copy.Parameters.AddWithValue("$keys", System.Text.Json.JsonSerializer.Serialize(keys[1..]));
        copy.ExecuteNonQuery();
        Array.Sort(keys, (a, b) => string.CompareOrdinal(a[32..], b[32..]));
    }

    [Benchmark]
    public int Find() => store?.Find(new(keys[next++ % Runs], null), "")?.Outputs.Count ?? throw new InvalidOperationException("A stored run was not found.");

    [GlobalCleanup]
    public void Dispose()
    {
        store?.Dispose();
        if (Directory.Exists(folder.FullName))
        {
            folder.Delete(recursive: true);
        }

        GC.SuppressFinalize(this);
    }
}
