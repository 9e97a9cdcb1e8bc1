using System.Globalization;
using Microsoft.Data.Sqlite;
using Newtonsoft.Json;

namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>
/// Every finished run of the external codes and costly models of one results folder. Each is a transaction of its own, so a killed host loses none.
/// The file is opened at first use. It has a rollback journal, because a write-ahead log does not work on a network file system.
/// </summary>
internal sealed class RunStore(string resultsFolder, OptionNames names) : IDisposable
{
    private const int SqliteFull = 13;
    private const string Columns = "key, model, finished, inputs, outputs, failure, terms";

    private readonly Lock gate = new();
    private SqliteConnection? connection;
    private bool isUpToDate;

    public string Path { get; } = System.IO.Path.Combine(resultsFolder, "runs.sqlite");

    /// <summary>Whether runs that failed are made again.</summary>
    public bool RetriesFailed { get; init; }

    /// <summary>
    /// The run to use in place of a new one. A failure stands only if its model has succeeded at some time, because otherwise the
    /// fault is likely in the setup, such as a missing licence.
    /// </summary>
    public RunRecord? Find(RunKey key, string terms)
    {
        var found = Query(
            row => (Run: Read(row), HasFamily: !row.IsDBNull(7)),
            $"""
            SELECT {Columns}, family FROM runs AS run WHERE key IN ($0, $1) AND (failure IS NULL
                OR (NOT $2 AND terms = $3 AND EXISTS (SELECT 1 FROM runs WHERE model = run.model AND failure IS NULL)))
            """,
            key.Current,
            key.Released,
            RetriesFailed,
            terms).OrderBy(one => one.Run.Failure is not null).FirstOrDefault();
        if (found is { Run: { } run, HasFamily: false } && key.Family is not null)
        {
            // A run of format 1 joins its model once it has been met again.
            Query(Read, "UPDATE runs SET family = $1, numbers = $2 WHERE key = $0", run.Key, key.Family, JsonConvert.SerializeObject(key.Numbers));
        }

        return found.Run;
    }

    /// <summary>A success is never replaced, so that every study sees the same values.</summary>
    /// <param name="run">The run.</param>
    /// <param name="key">Its model and numbers, and the key under which 1.0 may have stored a failure of it, which this one replaces.</param>
    public void Add(RunRecord run, RunKey? key = null) => Query(
        Read,
        $"""
        INSERT OR REPLACE INTO runs ({Columns}, family, numbers) SELECT $0, $1, $2, $3, $4, $5, $6, $8, $9
        WHERE NOT EXISTS (SELECT 1 FROM runs WHERE key = $0 AND failure IS NULL);
        DELETE FROM runs WHERE key = $7 AND failure IS NOT NULL
        """,
        run.Key,
        run.Model,
        run.Finished.ToString("O", CultureInfo.InvariantCulture),
        JsonConvert.SerializeObject(run.Inputs),
        JsonConvert.SerializeObject(run.Outputs),
        run.Failure,
        run.Terms,
        key?.Released,
        key?.Family,
        key?.Family is null ? null : JsonConvert.SerializeObject(key.Numbers));

    /// <summary>
    /// The successes of one model that an analysis begins with. The first time, that is all, and their keys are recorded. A restart then
    /// begins with the same, asks for the same runs, and comes to the same answer.
    /// </summary>
    /// <param name="analysis">Tells the analysis from every other question.</param>
    /// <param name="family">The model.</param>
    public List<(string Key, double[] Numbers, Dictionary<string, double> Outputs)> BeginWith(string analysis, string family)
    {
        Query(
            Read,
            """
            INSERT OR IGNORE INTO starts (analysis, family, keys)
            SELECT $0, $1, json_group_array(key) FROM runs WHERE family = $1 AND failure IS NULL
            """,
            analysis,
            family);
        return Query(
            row => (row.GetString(0), JsonConvert.DeserializeObject<double[]>(row.GetString(1)) ?? [], NumbersOf(row.GetString(2))),
            """
            SELECT runs.key, numbers, outputs FROM starts, json_each(starts.keys) AS listed JOIN runs ON runs.key = listed.value
            WHERE analysis = $0 AND starts.family = $1 ORDER BY runs.key
            """,
            analysis,
            family);
    }

    public void ForgetFailure(string key) => Query(Read, "DELETE FROM runs WHERE key = $0 AND failure IS NOT NULL", key);

    /// <summary>Some of the runs, the oldest first.</summary>
    public List<RunRecord> Page(long skip, int take, string? model, bool failedOnly) => Look(
        Read,
        $"SELECT {Columns} FROM runs WHERE ($0 IS NULL OR model = $0) AND (NOT $1 OR failure IS NOT NULL) ORDER BY rowid LIMIT $2 OFFSET $3",
        model,
        failedOnly,
        take,
        skip);

    /// <summary>Each model's counts, in the order of their first runs.</summary>
    public List<(string Model, long All, long Failed, DateTime Last)> Summary() => Look(
        row => (row.GetString(0), row.GetInt64(1), row.GetInt64(2), TimeOf(row.GetString(3))),
        "SELECT model, COUNT(*), COUNT(failure), MAX(finished) FROM runs GROUP BY model ORDER BY MIN(rowid)");

    public void Clear() => Query(Read, "DELETE FROM runs; DELETE FROM starts; VACUUM");

    public void Dispose() => connection?.Dispose();

    private string Remedy => $"use {names.ResultsFolder} or {names.NoStore}";

    private static DateTime TimeOf(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind);

    private static Dictionary<string, double> NumbersOf(string json) => JsonConvert.DeserializeObject<Dictionary<string, double>>(json) ?? [];

    private static RunRecord Read(SqliteDataReader row) => new(
        row.GetString(0),
        row.GetString(1),
        TimeOf(row.GetString(2)),
        NumbersOf(row.GetString(3)),
        NumbersOf(row.GetString(4)),
        row.IsDBNull(5) ? null : row.GetString(5),
        row.GetString(6));

    private List<T> Query<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values) => Execute(read, sql, values, upgrades: true);

    /// <summary>Reads what every format has. An older store stays as it is, since it may be an archive that cannot be written.</summary>
    private List<T> Look<T>(Func<SqliteDataReader, T> read, string sql, params object?[] values) => Execute(read, sql, values, upgrades: false);

    private List<T> Execute<T>(Func<SqliteDataReader, T> read, string sql, object?[] values, bool upgrades)
    {
        lock (gate)
        {
            try
            {
                connection ??= Open();
                if (!isUpToDate && (upgrades || StoreFormat.Of(connection) == 0))
                {
                    StoreFormat.BringUpToDate(connection);
                    isUpToDate = true;
                }

                using var command = new SqliteCommand(sql, connection);
                command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"${index}", value ?? DBNull.Value)));
                using var reader = command.ExecuteReader();
                var runs = new List<T>();
                while (reader.Read())
                {
                    runs.Add(read(reader));
                }

                return runs;
            }
            catch (SqliteException exception) when (exception.SqliteErrorCode == SqliteFull)
            {
                throw FullDisk.Stop(resultsFolder);
            }
            catch (Exception exception) when (exception is SqliteException or JsonException or IOException or UnauthorizedAccessException)
            {
                throw new StudyStoppedException($"The run store {Path} cannot be used: {exception.Message} Move it away, or {Remedy}.");
            }
        }
    }

    private SqliteConnection Open()
    {
        Directory.CreateDirectory(resultsFolder);

        // Another host may hold the lock for a moment, and is waited for.
        var address = new SqliteConnectionStringBuilder { DataSource = System.IO.Path.GetFullPath(Path), Pooling = false, DefaultTimeout = 300 };
        var opened = new SqliteConnection(address.ToString());
        try
        {
            opened.Open();
            RefuseLaterFormat(opened);
            return opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    private void RefuseLaterFormat(SqliteConnection opened)
    {
        var found = StoreFormat.Of(opened);
        if (found > StoreFormat.Current)
        {
            throw new StudyStoppedException($"The run store {Path} has format {found}, and this relia knows {StoreFormat.Current}. Upgrade it, or {Remedy}.");
        }
    }
}
