using Microsoft.Extensions.Logging;
using RfLabBridge.Inputs;
using RfLabBridge.Records;
using RfLabBridge.Records.Queueing;
using RfLabBridge.Runs.Benchless;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Results;
using RfLabBridge.Service.Lab;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Units;

namespace RfLabBridge.Service.Queue;

/// <summary>
/// Puts runs in the durable queue, hands them to the worker in the same order, and keeps a control for each until it ends.
/// What it cannot do, it refuses with a <see cref="RejectedException"/>.
/// </summary>
internal sealed partial class Dispatcher(
    ConfigFolder config, RunLogFactory logs, BenchWorker worker, QueueSettings settings, TimeProvider time, ILogger<Dispatcher> logger)
{
    // Held across the log's write and the hand-over, so that both have the same order.
    private readonly Lock _order = new();
    private readonly List<RunControl> _active = [];

    /// <summary>Raised with the bench's name when a sitting has ended.</summary>
    public event Action<string, StoredRun>? Ended;

    /// <summary>Raised with the run's id, and whether its radio is off, when the log could not be told that.</summary>
    public event Action<string, bool>? Unlogged;

    /// <summary>In the order of their turns.</summary>
    public IReadOnlyList<RunControl> Active
    {
        get
        {
            lock (_active)
            {
                return [.. _active];
            }
        }
    }

    /// <summary>For a view. It never waits, so it may give a control whose run has just ended.</summary>
    public RunControl? Find(string id) => Foremost([.. Active.Where(control => control.Header.Id == id)]);

    public bool HasBenchOf(RunSummary run) => run.Header.Node == settings.Node && run.Folder == config.BenchesRoot;

    /// <summary>Gives the run's id. For a start whose key has been used for it, that is the first one's.</summary>
    public string Execute(Order order) => order.Kind == OrderKind.Start ? Add(order.Request!, order.Key, order.Attended)
        : TryInHand(order) ? order.Run!
        : Execute(order, logs.Find(order.Run!));

    /// <summary>Steers a run that this service has in hand, by its whole id, whether or not the log answers. False if nothing was done.</summary>
    public bool TryInHand(Order order)
    {
        switch (order.Kind, Foremost(Unended(order.Run!)))
        {
            case (OrderKind.Abort, not null):
                return AbortInHand(order.Run!);
            case (OrderKind.Pause, { StopsOnly: false } control):
                control.Pause();
                return true;
            case (OrderKind.Resume, { StopsOnly: false } control):
                return control.Resume();
            case (OrderKind.Confirm, { } control):
                return control.Confirm(order.Prompt!);
            default:
                return false;
        }
    }

    /// <summary>For an order on a run that has just been found.</summary>
    public string Execute(Order order, RunSummary run)
    {
        Action act = order.Kind switch
        {
            OrderKind.Abort => () => Abort(run),
            OrderKind.Pause => () => Pause(run),
            OrderKind.Resume => () => Resume(run, order.Operator, order.Attended),
            OrderKind.Confirm => () => Confirm(run, order.Prompt!),
            _ => throw new ArgumentOutOfRangeException(nameof(order)),
        };
        act();
        return run.Header.Id;
    }

    /// <summary>Does something, given the ids of the runs in hand, while nothing is added to the queue.</summary>
    public void InOrder(Action<IReadOnlySet<string>> work)
    {
        using var order = _order.EnterScope();
        work(Active.Select(control => control.Header.Id).ToHashSet());
    }

    /// <summary>Gives the worker a run that is queued in the log, or with <paramref name="unstopped"/> a radio to stop.</summary>
    public void Submit(RunHeader header, string bench, Setup setup, bool attended, bool hasWaited = false, StoredRun? unstopped = null)
    {
        var control = new RunControl(header, bench, setup, time)
        {
            Unstopped = unstopped,
            Attended = attended,
            HasWaited = hasWaited || Active.Any(other => BenchWorker.TakeTurns(other.Setup, setup) && !other.End.IsLogged),
            StandingAlarm = () => AlarmOn(header),
            Confirmed = prompt => settings.Confirmed?.Invoke(bench, prompt),
        };
        lock (_active)
        {
            _active.Add(control);
        }

        _ = FollowAsync(control);
    }

    /// <summary>Takes a run out of the queue that cannot be carried out.</summary>
    public void GiveUp(string id, string cause)
    {
        LogNotRun(logger, id, cause);
        try
        {
            logs.Use(log => log.Queue.Abort(id, $"The run was taken out of the queue. {cause}"));
        }
        catch (Exception e) when (e is RunLogException or RejectedException)
        {
            LogNotRun(logger, id, e.Message);
        }
    }

    // A run that is resumed before its radio has been stopped has two controls, and the stop comes first.
    private static RunControl? Foremost(List<RunControl> controls) => controls.FindLast(control => control.StopsOnly) ?? controls.LastOrDefault();

    private List<RunControl> Unended(string id) => [.. Active.Where(control => control.Header.Id == id && !control.End.IsLogged)];

    // With the log away the run cannot begin either, and whoever waits for it is told so.
    private StandingAlarm? AlarmOn(RunHeader header)
    {
        try
        {
            return logs.Use(log => log.Alarms.OnBench(header.Bench, log.Node));
        }
        catch (RunLogException)
        {
            return null;
        }
    }

    private void Abort(RunSummary run)
    {
        if (AbortInHand(run.Header.Id))
        {
            return;
        }

        // It may be on its way from the log's queue to the worker.
        using var order = _order.EnterScope();
        if (!AbortInHand(run.Header.Id) && !logs.Use(log => log.Queue.Abort(run.Header.Id)))
        {
            throw NotActive(run);
        }
    }

    private bool AbortInHand(string id)
    {
        var controls = Unended(id);
        if (controls.Find(control => control is { StopsOnly: false, Status.Radio: null }) is { } untouched)
        {
            untouched.End.Log(() => AbortQueued(untouched.Header, controls), hasEnded => hasEnded);
        }
        else
        {
            controls.ForEach(control => control.Abort());
        }

        return controls.Count > 0;
    }

    // A run that stayed queued in the log would be taken up again, so its abort is on this PC's disk before its control goes.
    // Gives whether the log shows it as ended, which it does not if the worker has just taken it.
    private bool AbortQueued(RunHeader header, List<RunControl> controls)
    {
        var aborted = new UnloggedEnding(header, new Ending(RunState.Aborted, RunQueue.Aborted).Leaving(RadioState.NeverStarted), null);
        var isKept = logs.Unlogged.Keep(aborted);
        controls.ForEach(control => control.Abort());
        try
        {
            var hasEnded = logs.Use(log => log.Queue.Abort(header.Id) || log.Find(header.Id).Verdict is not null);
            logs.Unlogged.Forget(aborted);
            return hasEnded;
        }
        catch (RunLogException) when (isKept)
        {
            // It is logged when the log is back.
            return false;
        }
    }

    private void Pause(RunSummary run) =>
        (Foremost(Unended(run.Header.Id)) is { StopsOnly: false } control && run.Verdict is null ? control : throw NotActive(run)).Pause();

    /// <summary>Goes on with a paused run, or queues an ended one to measure what it lacks.</summary>
    private void Resume(RunSummary run, string? @operator, bool attended)
    {
        if (run.Verdict is null && Foremost(Unended(run.Header.Id)) is { } control)
        {
            RejectedException.ThrowIf(control.Resume() ? null : new(RejectionKind.Conflict, $"Run {run.Header.Id} is not paused."));
            return;
        }

        if (!HasEnded(run))
        {
            throw NotActive(run);
        }

        using var log = logs.Open();
        var stored = log.Load(run.Header.Id);
        var files = stored.Files;
        var bench = (HasBenchOf(run) ? config.BenchOf(files) : null) ?? throw new RejectedException(
            RejectionKind.Conflict,
            $"The bench of run {run.Header.Id} is in no service's config folder. Use \"rflab resume\" at that bench.");
        var setup = config.ReloadUnchanged(files, run.Header.Only);

        // Whoever resumes a run that a person started, its unit is asked for if it may not be the one on the bench.
        var isInDoubt = EarlierRuns.NeverHadTheBench(stored) || EarlierRuns.HasHadAnotherUnit(log, stored);
        attended |= isInDoubt && FormKey.WasAttended(log, stored);
        using var order = _order.EnterScope();
        RejectedException.ThrowIf(log.Queue.AddAgain(
            run.Header.Id, @operator ?? settings.DefaultOperator, settings.Longest, attended ? FormKey.OfSitting(stored) : null));
        Submit(run.Header, bench, setup, attended, hasWaited: isInDoubt);
    }

    private void Confirm(RunSummary run, string prompt)
    {
        if (Foremost(Unended(run.Header.Id))?.Confirm(prompt) != true)
        {
            throw new RejectedException(
                RejectionKind.Conflict, "That prompt is not open: it was confirmed already, or the run has ended. Look at the run again.");
        }
    }

    // It may have ended since it was found.
    private bool HasEnded(RunSummary run) => (run.Verdict ?? logs.Find(run.Header.Id).Verdict) is not null;

    private RejectedException NotActive(RunSummary run) => new(
        RejectionKind.Conflict,
        HasEnded(run) ? $"Run {run.Header.Id} has ended." : $"Run {run.Header.Id} is in the hands of another process. Control it there.");

    private string Add(RunRequest request, IdempotencyKey? key, bool attended)
    {
        using var log = logs.Open();
        if (config.Declared(request.Plan, hasBench: request.Bench != RunHeader.NoBench) is { } declared)
        {
            RejectedException.ThrowIf(request.Golden is null ? null : new(RejectionKind.Unusable, GoldenRun.NeedsBench));
            RejectedException.ThrowIf(
                request.Search is null ? null : new(RejectionKind.Unusable, "Every radio of the plan is declared, so there is no setting to search."));
            declared = declared with { Serial = request.Serial, Operator = request.Operator ?? settings.DefaultOperator };
            return log.Benchless.Add(BenchlessRun.Of(declared, time.GetUtcNow()), key);
        }

        var setup = config.Load(request.Plan, request.Bench);
        setup = request.Search is null ? setup : setup.Searching(request.Search.Read());
        var header = setup.NewHeader(request.Serial, request.Operator ?? settings.DefaultOperator, time.GetUtcNow());
        header = header with { Id = attended ? key!.Key : header.Id, PlanConfig = request.Plan, BenchConfig = request.Bench };
        var asked = request is { Golden: { } golden, ToleranceDb: { } tolerance } ? new GoldenRun(golden, new Decibels(tolerance)) : null;
        var files = setup.Files with { Golden = request.Search is null ? log.DailyChecks.GoldenFor(header, setup.ReadingKeys, asked) : null };
        using var order = _order.EnterScope();
        var admission = log.Queue.Add(header, files, key, settings.Longest);
        RejectedException.ThrowIf(admission.Rejection);
        if (!admission.IsRepeat)
        {
            Submit(header, request.Bench, setup, attended);
        }

        return admission.Id!;
    }

    private async Task FollowAsync(RunControl control)
    {
        try
        {
            if (control.StopsOnly)
            {
                await worker.StopRadioAsync(control.Job);
            }
            else
            {
                var run = await worker.SubmitAsync(control.Job);
                Ended?.Invoke(control.Bench, run);
                if (run.Digest is null)
                {
                    Unlogged?.Invoke(run.Header.Id, run.Conclusion!.Ending.Radio is RadioState.MeasuredOff or RadioState.NeverStarted);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // It was aborted in the queue, or stays there for the next start.
        }
        catch (Exception e) when (control.StopsOnly)
        {
            LogNotRun(logger, control.Header.Id, e.Message);

            // The log is opened only once the radio has been measured to be off.
            if (DatabaseRetry.IsOutage(e))
            {
                Unlogged?.Invoke(control.Header.Id, true);
            }
        }
        catch (Exception e)
        {
            GiveUp(control.Header.Id, e.Message);
        }
        finally
        {
            lock (_active)
            {
                _active.Remove(control);
            }
        }
    }

    [LoggerMessage(21, LogLevel.Error, "Run {Run} could not be carried out. {Trouble}")]
    private static partial void LogNotRun(ILogger logger, string run, string trouble);
}
