using System.Data.Common;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using RfLabBridge.Inputs;

namespace RfLabBridge.Records.Sql.Sqlite;

/// <summary>One connection to a SQLite file. The file has one writer at a time, so every write takes its turn.</summary>
internal sealed class SqliteDatabase : Database
{
    // "RfLb", which tells a run log from other SQLite files.
    public const int ApplicationId = 0x52664C62;

    private const int NoCheckpointOnClose = 1006;
    private const int HasMovedControl = 20;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private string _name;

    private SqliteDatabase(string path, SqliteOpenMode mode)
    {
        _name = path;
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false }.ConnectionString);
    }

    public override string Name => _name;

    public override string Dialect => "sqlite";

    public override string Claiming => "";

    protected override bool IsInTransaction => SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0;

    /// <summary>Opens the file, making it or bringing it to this release's format, or to the one given, if need be.</summary>
    /// <exception cref="RejectedException">It cannot be opened, or a newer release wrote it.</exception>
    public static SqliteDatabase Open(string path, int? format = null) =>
        Open(LogFile.Provide(path), SqliteOpenMode.ReadWriteCreate, database =>
        {
            Migrator.Admit(database);

            // With FULL, a commit has reached the disk when it returns.
            database.Script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
            Migrator.Migrate(database, format);
        });

    /// <summary>Opens a log to read it, in whatever format it has. The file may be write-protected.</summary>
    /// <exception cref="RejectedException">There is none, or a newer release wrote it.</exception>
    public static SqliteDatabase OpenAsItIs(string path) => File.Exists(path)
        ? Open(Path.GetFullPath(path), SqliteOpenMode.ReadWrite, Migrator.RefuseEmpty)
        : throw new RejectedException($"There is no run log at {path}. Check the path; --data names the log's folder.");

    /// <summary>Changes what messages call it, not the file.</summary>
    public void Rename(string name) => _name = name;

    /// <summary>Writes one snapshot of the database into an empty file.</summary>
    public void CopyTo(string path, CancellationToken cancel)
    {
        using var interruption = cancel.Register(() => SQLitePCL.raw.sqlite3_interrupt(_connection.Handle));
        Execute("VACUUM INTO @p0", path);
    }

    public override int? ReadFormat()
    {
        var (id, version, objects) = Query(
            "SELECT application_id, user_version, (SELECT COUNT(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version",
            row => Tuple.Create(row.Long(), row.Long(), row.Long()))[0];
        return id != ApplicationId && objects > 0 ? null : (int)version;
    }

    public override void WriteFormat(int format) => Script($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {format}");

    public override void Script(string sql) => Guarded(() =>
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteNonQuery();
    });

    public override void InsertAll(LogTable table, IReadOnlyList<object?[]> rows)
    {
        foreach (var row in rows)
        {
            Insert(table.Name, table.ColumnNames, row);
        }
    }

    public override IEnumerable<T> Stream<T>(string sql, Func<Columns, T> read)
    {
        using var reader = Guarded(() => Prepare(sql, []).ExecuteReader());
        while (Guarded(reader.Read))
        {
            yield return read(new Columns(reader));
        }
    }

    public override void Dispose()
    {
        foreach (var command in _prepared.Values)
        {
            command.Dispose();
        }

        _connection.Dispose();
    }

    protected override (string, object) Among(string numbers) => ("IN (SELECT value FROM json_each(@p0))", $"[{numbers}]");

    protected override int Run(string sql, object?[] values, Func<DbCommand, int> use) => Guarded(() => use(Prepare(sql, values)));

    protected override void Begin(Transaction kind) => Execute(kind == Transaction.Snapshot ? "BEGIN" : "BEGIN IMMEDIATE");

    // SQLite goes on writing to a file that has been removed, where nobody will find what it wrote.
    protected override void Commit()
    {
        Execute("COMMIT");
        if (FileControl(_connection.Handle!, 0, HasMovedControl, out var hasMoved) == SQLitePCL.raw.SQLITE_OK && hasMoved != 0)
        {
            throw new RunLogException($"The run log {Name} was removed or moved while it was in use. Put it back, or start a new run.");
        }
    }

    // After some errors, such as a full disk, SQLite has rolled back by itself.
    protected override void RollBack() => _ = IsInTransaction ? Execute("ROLLBACK") : 0;

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    private static extern int FileControl(SafeHandle connection, nint schema, int operation, out int value);

    private static SqliteDatabase Open(string path, SqliteOpenMode mode, Action<SqliteDatabase> prepare) =>
        Opened(new SqliteDatabase(path, mode), database =>
        {
            database.Guarded(() =>
            {
                database._connection.Open();
                return 0;
            });

            // Closing would move a crashed writer's last commits into the file, which must stay untouched if it is refused.
            var hasCommits = new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };
            database.SetCheckpointOnClose(!hasCommits);
            prepare(database);
            database.SetCheckpointOnClose(true);
        });

    private void SetCheckpointOnClose(bool on) => SQLitePCL.raw.sqlite3_db_config(_connection.Handle, NoCheckpointOnClose, on ? 0 : 1, out _);

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            _prepared[sql] = command = _connection.CreateCommand();
            command.CommandText = sql;
            for (var index = 0; index < values.Length; index++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"@p{index}" });
            }
        }

        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = Stored(values[index]) ?? DBNull.Value;
        }

        return command;
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException e)
        {
            throw SqliteFaults.Explain(Name, e);
        }
    }
}
