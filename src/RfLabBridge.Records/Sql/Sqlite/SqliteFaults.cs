using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace RfLabBridge.Records.Sql.Sqlite;

/// <summary>SQLite's errors in a technician's words.</summary>
internal static class SqliteFaults
{
    public static RunLogException Explain(string path, SqliteException e) => new($"The run log {path} {CauseAndRemedy(e)}", e)
    {
        // The statements are fixed, so a plain error means that a table or column has gone.
        IsDamage = e.SqliteErrorCode is SQLITE_NOTADB or SQLITE_CORRUPT or SQLITE_ERROR,
    };

    private static string CauseAndRemedy(SqliteException e) => e.SqliteErrorCode switch
    {
        SQLITE_FULL => "cannot be written: the disk is full. Free some space.",
        SQLITE_IOERR => "met a disk error. Check whether the disk is full or failing.",
        SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM =>
            "cannot be opened for writing. Check the folder's permissions and free space, or name another with --data.",
        SQLITE_NOTADB or SQLITE_CORRUPT => "is damaged, or is not a run log. Check its name, or restore a backup.",
        SQLITE_BUSY => "is kept locked by another program. Close that, and try again.",
        _ => $"reports: {e.Message}",
    };
}
