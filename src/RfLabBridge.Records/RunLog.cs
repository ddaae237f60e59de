using RfLabBridge.Inputs;
using RfLabBridge.Inputs.Transcripts;
using RfLabBridge.Records.Accounts;
using RfLabBridge.Records.Holding;
using RfLabBridge.Records.Nodes;
using RfLabBridge.Records.Queueing;
using RfLabBridge.Records.Reviews;
using RfLabBridge.Records.Sql;
using RfLabBridge.Records.Trends;
using RfLabBridge.Runs;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Results;

namespace RfLabBridge.Records;

/// <summary>
/// The log of runs, in a data folder or on a server. An instance serves one thread at a time; any number may share the log.
/// </summary>
internal sealed class RunLog : IDisposable
{
    public const string FileName = LogFileName.Sqlite;

    private const int PageLength = 500;

    private readonly Database _database;
    private readonly RunHolds _holds;
    private readonly Node? _node;

    private RunLog(LogAddress address) =>
        (Time, _node, _holds, _database) = (address.Time, address.Node, new RunHolds(address), address.Open());

    public TimeProvider Time { get; }

    public string Location => _database.Name;

    /// <summary>This PC's name in a shared log; null in its own.</summary>
    public string? Node => _node?.Name;

    /// <summary>Null unless the log is shared.</summary>
    public NodeBook? Nodes => _node is null ? null : new(_database, _node);

    /// <summary>Only a shared log has any.</summary>
    public OrderBook Orders => new(_database);

    public RunQueue Queue => new(this, _database, _holds);

    public BenchlessRuns Benchless => new(this, _database);

    public ReviewBook Reviews => new(this, _database);

    public DailyCheckBook DailyChecks => new(this, _database);

    public Recovery Recovery => new(this, _database, _holds);

    public TrendBook Trends => new(_database);

    public AlarmBook Alarms => new(this, _database);

    public AccountBook Accounts => new(_database, Time);

    public static string FileIn(string folder) => Path.GetFullPath(Path.Combine(folder, FileName));

    /// <summary>Opens the log, making it if need be, and concludes the runs whose process has died.</summary>
    /// <exception cref="RejectedException">It cannot be opened.</exception>
    public static RunLog Open(LogAddress address)
    {
        var log = new RunLog(address);
        try
        {
            log.Recovery.ConcludeOrphans();
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    /// <summary>Opens the log for a process that sees to dead ones' runs by itself.</summary>
    /// <exception cref="RejectedException">It cannot be opened.</exception>
    public static RunLog OpenOnly(LogAddress address) => new(address);

    /// <inheritdoc cref="Open(LogAddress)"/>
    public static RunLog Open(string folder) => Open(new LogAddress(folder));

    public RunList Page(RunFilter filter) =>
        RunList.Of(Trends.WithMargins(List(filter with { Limit = filter.Limit + 1 })), filter.Limit);

    /// <exception cref="RejectedException">The filter goes on from a run that the log does not have.</exception>
    public IReadOnlyList<RunSummary> List(RunFilter filter) => RunPages.Select(_database, filter);

    /// <summary>The runs that have a bench now: running or waiting, on any node.</summary>
    public IReadOnlyList<RunSummary> UnderWay() => RunQueries.SelectLive(_database);

    /// <summary>
    /// Every run that fits, newest first, whatever the filter's limit. It is read page by page, and holds no lock between.
    /// </summary>
    public IEnumerable<RunSummary> ListAll(RunFilter filter)
    {
        filter = filter with { Limit = PageLength };
        for (var page = List(filter); page.Count > 0; page = List(filter with { Before = page[^1].Number }))
        {
            foreach (var run in Trends.WithMargins(page))
            {
                yield return run;
            }
        }
    }

    /// <summary>The values that the filters can take.</summary>
    public FilterChoices Choices() => _database.Read(() => RunQueries.SelectChoices(_database));

    /// <summary>How many runs fit, on whatever page. It stops counting at the filter's limit.</summary>
    public int Count(RunFilter filter) => CountOlder(filter with { Before = null });

    /// <inheritdoc cref="RunPages.Count"/>
    public int CountOlder(RunFilter filter) => RunPages.Count(_database, filter);

    /// <inheritdoc cref="RunPages.CursorAbove"/>
    public long? CursorAbove(RunFilter filter) => RunPages.CursorAbove(_database, filter);

    /// <summary>The run with this id or unique start of one. <c>last</c> is this PC's newest, or else the lab's.</summary>
    /// <exception cref="RejectedException">There is none, or there are several.</exception>
    public RunSummary Find(string reference) => Matches(reference) switch
    {
        [var only] => only,
        [] => throw new RejectedException(
            $"There is no run {UserText.Quote(reference)} in {Location}. \"rflab runs\" lists them; --data or --database names another log."),
        var several => throw new RejectedException(
            $"{UserText.Quote(reference)} fits several runs, such as {string.Join(", ", several.Select(run => run.Header.Id))}. "
                + "Give more of the id."),
    };

    /// <summary>As <see cref="Find"/>, but null where that refuses.</summary>
    public RunSummary? TryFind(string reference) => Matches(reference) is [var only] ? only : null;

    /// <inheritdoc cref="Find"/>
    public StoredRun Load(string reference) => Load(reference, isOverview: false);

    /// <summary>
    /// For showing only, never for judging: where the conclusion has its <see cref="Conclusion.WorstMeasurements"/>, the evidence
    /// comes without measurements.
    /// </summary>
    /// <exception cref="RejectedException">There is no such run, or there are several.</exception>
    public StoredRun LoadOverview(string reference) => Load(reference, isOverview: true);

    /// <summary>How many times the run has ended, without loading it.</summary>
    public long CountSittings(RunSummary run) => RunTables.CountConclusions(_database, run.Number);

    public IEnumerable<TranscriptLine> Transcript(string reference) =>
        _database.Read(() => EntryTables.SelectTranscript(_database, Find(reference).Number));

    /// <summary>Null unless the run has it, unchanged.</summary>
    public Attachment? Attachment(string reference, string sha256) =>
        _database.Read(() => AttachmentTable.Select(_database, Find(reference).Number, sha256));

    /// <summary>Logs that a report of one of the run's conclusions was issued. The run's own digest stays as it is.</summary>
    /// <exception cref="RejectedException">There is no such run, or it has no such conclusion.</exception>
    public void RecordIssue(string reference, IssuedReport report) => _database.Write(() =>
    {
        var run = Find(reference);
        if (report.Sitting < 1 || report.Sitting > RunTables.CountConclusions(_database, run.Number))
        {
            throw new RejectedException($"Run {run.Header.Id} has no logged verdict for this report. Issue it once the run has ended.");
        }

        IssuedReportTable.Insert(_database, run.Number, report);
    });

    /// <summary>The lines of the step in which a reading was taken, each with its index in the whole transcript.</summary>
    public IEnumerable<(int Index, TranscriptLine Item)> TranscriptOf(string reference, Reading reading) => _database.Read(() =>
    {
        var run = Find(reference).Number;
        return EntryTables.SelectTranscript(_database, run, ReadingQueries.EntryOf(_database, run, reading));
    });

    /// <summary>Logs a new run as running.</summary>
    public RunWriter Begin(RunHeader header, RunFiles files)
    {
        header = header with { Node = Node };
        var run = new StoredRun(header, RunState.Running, files, new RunEvidence(), []);
        try
        {
            Nodes?.ClaimName();
            return _holds.TryOpen(_database, header.Id, hold => _database.Write(() => hold.Claim()
                ? new RunWriter(_database, RunTables.Insert(_database, header, files, RunState.Running), run, hold)
                : null)) ?? throw new RejectedException($"Run {header.Id} exists already.");
        }
        catch (RunLogException e)
        {
            throw new RejectedException(e.Message, e);
        }
    }

    /// <summary>
    /// Takes up an ended run, which makes <paramref name="operator"/> one of its operators. It stays as it was until
    /// something is added.
    /// </summary>
    /// <exception cref="RejectedException">It is approved or queued, or another process is working on it.</exception>
    public RunWriter Reopen(string reference, string? @operator = null)
    {
        Nodes?.ClaimName();
        var found = Find(reference);
        var id = found.Header.Id;
        return _holds.TryOpen(_database, id, hold =>
        {
            if (!hold.Claim())
            {
                return null;
            }

            var run = Load(id);
            return BarToResume(run) is { } bar
                ? throw new RejectedException(bar)
                : new RunWriter(_database, found.Number, run, hold, @operator);
        }) ?? throw new RejectedException($"Run {id} is under way in another process. Wait for it to end, or stop that.");
    }

    /// <summary>Why this PC may not take the run up now, or null. Its addresses mean other things on another PC.</summary>
    public string? BarToResume(StoredRun run) => run.BarToResume ?? (run.Header.Node is var node && node == Node
        ? null
        : $"Run {run.Header.Id} was made on a bench of {(node is null ? "another PC" : UserText.Quote(node))}. Resume it there.");

    public void Dispose() => _database.Dispose();

    private StoredRun Load(string reference, bool isOverview) => _database.Read(() =>
    {
        var run = Find(reference);
        var stored = new StoredRun(
            run.Header, run.State, FileTables.Select(_database, run.Number), new RunEvidence(), RunTables.SelectConclusions(_database, run.Number));
        return stored with
        {
            Evidence = EntryTables.SelectEvidence(_database, run.Number, withMeasurements: !isOverview || stored.Conclusion?.WorstMeasurements is null),
            Resumptions = RunTables.SelectResumptions(_database, run.Number),
            Reviews = ReviewTable.Select(_database, run.Number),
            IssuedReports = IssuedReportTable.Select(_database, run.Number),
            Digest = run.Verdict is null ? null : ChainTable.SelectDigest(_database, run.Number),
        };
    });

    private List<RunSummary> Matches(string reference) => reference.Trim().ToLowerInvariant() switch
    {
        "" => [],
        "last" => RunQueries.SelectLast(_database, Node ?? ""),
        var prefix => RunQueries.SelectByPrefix(_database, prefix, limit: 4),
    };
}
