using Microsoft.Data.Sqlite;

namespace ReliabilityFramework.Engine.Runs.Store;

/// <summary>The tables of the run store, as the steps from each format to the next. A new store takes them all.</summary>
internal static class StoreFormat
{
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE IF NOT EXISTS runs (
            key TEXT NOT NULL UNIQUE, model TEXT NOT NULL, finished TEXT NOT NULL,
            inputs TEXT NOT NULL, outputs TEXT NOT NULL, failure TEXT, terms TEXT NOT NULL);
        CREATE INDEX IF NOT EXISTS successes ON runs (model) WHERE failure IS NULL;
        """,
        """
        ALTER TABLE runs ADD COLUMN family TEXT;
        ALTER TABLE runs ADD COLUMN numbers TEXT;
        CREATE INDEX families ON runs (family);
        CREATE TABLE starts (analysis TEXT NOT NULL, family TEXT NOT NULL, keys TEXT NOT NULL, PRIMARY KEY (analysis, family));
        """,
    ];

    public static int Current => Steps.Length;

    public static long Of(SqliteConnection store, SqliteTransaction? transaction = null)
    {
        using var version = new SqliteCommand("PRAGMA user_version", store, transaction);
        return (long)(version.ExecuteScalar() ?? 0L);
    }

    /// <summary>It is one transaction, so that a killed host leaves the old format whole, and two hosts do not both take a step.</summary>
    public static void BringUpToDate(SqliteConnection store)
    {
        using (var journal = new SqliteCommand("PRAGMA journal_mode = PERSIST", store))
        {
            journal.ExecuteNonQuery();
        }

        if (Of(store) == Current)
        {
            return;
        }

        using var transaction = store.BeginTransaction();
        var steps = string.Join('\n', Steps.Skip((int)Of(store, transaction)));
        using var upgrade = new SqliteCommand($"{steps} PRAGMA user_version = {Current}", store, transaction);
        upgrade.ExecuteNonQuery();
        transaction.Commit();
    }
}
