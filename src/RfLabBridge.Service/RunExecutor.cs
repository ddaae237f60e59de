using Microsoft.Extensions.Logging;
using RfLabBridge.Inputs;
using RfLabBridge.Records;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Judging;
using RfLabBridge.Runs.Results;
using RfLabBridge.Sweeps.Devices;
using RfLabBridge.Sweeps.Procedures;
using RfLabBridge.Sweeps.Session;

namespace RfLabBridge.Service;

/// <summary>Joins a sweep to the run log: locks the bench, sweeps, judges and stores.</summary>
internal sealed class RunExecutor(LogAddress address, ILogger<RunExecutor> logger)
{
    // Long enough for a server to restart.
    private const int LeasesOfPatience = 4;

    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(250);
    private static readonly TimeProvider Time = FineClock.Shared;

    /// <exception cref="RejectedException">Nothing was run: the bench or the log is not to be had, or a technician is needed.</exception>
    public async Task<StoredRun> ExecuteAsync(RunJob job)
    {
        var (setup, header) = job;
        if (job.Ask is null && setup.NeedForTechnician is { } need)
        {
            throw new RejectedException(
                $"Bench {setup.Bench.Name} needs a technician, as {need}, and there is nobody to ask. Run it from a terminal.");
        }

        using var bench = await LockAsync(job);
        await job.Prepare(job.Abort);
        using var log = job.Queued ? await PersistAsync(() => RunLog.Open(address), job) : RunLog.Open(address);
        using var sitting = job.Queued ? await TakeAsync(log, job)
            : job.Resume ? log.Reopen(header.Id, job.ResumedBy)
            : log.Begin(header, setup.Files with
            {
                Golden = setup.Files.Search is null ? log.DailyChecks.GoldenFor(header, setup.ReadingKeys, job.Golden) : null,
            });
        var events = new RunEvents(logger, header.Id);
        events.Started(setup, resumed: sitting.Run.Conclusions.Count > 0);
        using var abort = CancellationTokenSource.CreateLinkedTokenSource(job.Abort, sitting.Lost);
        var retry = RetryFor(events, abort.Token);
        var (standing, earlier) = await ReadBenchAsync(log, sitting.Run, job, retry);
        var hooks = earlier with
        {
            Lock = bench,
            Store = entry => retry.RepeatAsync(() => sitting.Append(WithDoubt(entry))),
            Ask = job.Ask is { } ask ? (request, cancel) => WaitAsync(ask(request, cancel), sitting, () => Unseen(request)) : null,
            IsPauseWanted = job.IsPauseWanted,
            Pause = cancel => WaitAsync(job.Pause(cancel), sitting, () => { }),
            RadioChanged = job.RadioChanged,
            Time = Time,
        };
        var ending = await (setup.Files.Search is null
            ? Sweep.RunAsync(setup, hooks, Report, abort.Token)
            : SettingSearch.RunAsync(setup, hooks, Report, abort.Token));

        // The queue has logged its run as running, and nobody waits for an answer, so there a refusal is an ending like any other.
        if (ending.Cause == EndingCause.Refusal && !job.Queued)
        {
            throw new RejectedException($"{ending.Trouble} {ending.RadioNotice}");
        }

        ending = Endings.WithCauseOfStop(ending, job);
        var conclusion = Conclude(ending);
        StoredRun? logged = null;
        try
        {
            logged = await retry.RepeatAsync(() => job.End.Log(() => sitting.Conclude(conclusion)));
        }
        catch (RunLogException e)
        {
            // A verdict that is not in the log is no pass.
            address.Unlogged.Keep(new UnloggedEnding(header, Endings.ToLogLater(ending, job, e), sitting.Run.Conclusions.Count));
            var cause = sitting.Lost.IsCancellationRequested ? e.Message : ending.Trouble ?? e.Message;
            var trouble = $"{cause} The verdict could not be logged; \"rflab resume\" goes on from the last logged point.";
            conclusion = Conclude(ending with { State = RunState.Aborted, Trouble = trouble });
        }

        events.Concluded(conclusion);
        return logged ?? sitting.Run.With(conclusion);

        // Logged with what was measured, so that it outlasts a crash.
        LogEntry WithDoubt(LogEntry entry) => entry is { Readings: [], Trial: null } ? entry : entry with { Doubt = job.Doubt };

        void Report(SweepProgress progress)
        {
            events.Measured(progress);
            job.Progress?.Invoke(progress);
        }

        // With the log away, only this PC's own console shows a prompt, and this one may be for a stop.
        void Unseen(string request)
        {
            if (job.Queued && setup.DeviceControl is DeviceControl.Manual)
            {
                events.StillOn($"{Ending.Alarm} The run log is away, so only this PC's console can ask: {request}");
            }
        }

        Conclusion Conclude(Ending how)
        {
            var (now, evidence) = (Time.GetUtcNow(), sitting.Run.Evidence);
            var checks = standing.After(sitting.Run, how, now);
            how = how with
            {
                Doubts = [.. how.Doubts, .. job.Doubt is { } doubt ? [doubt] : Array.Empty<string>(), .. DailyChecks.Doubts(checks, header.Id, evidence.Readings)],
                Warnings = standing.Objection is { } objection ? [.. how.Warnings, objection] : how.Warnings,
            };
            return sitting.Run.Judged(how, now, setup.Plan) with { DailyChecks = checks };
        }
    }

    /// <summary>Stops a radio that a run may have left on, and looks. Gives why the radio may still be on, or null.</summary>
    public async Task<string?> StopRadioAsync(RunJob job)
    {
        using var bench = await LockAsync(job);
        var events = new RunEvents(logger, job.Header.Id);

        // A console or program is not cut short by a service that stops. A person cannot be waited for.
        var cancel = job.Setup.DeviceControl is DeviceControl.Manual ? job.Abort : CancellationToken.None;
        var hooks = new SessionHooks
        {
            Lock = bench,
            Evidence = job.Unstopped!.Evidence,
            Earlier = job.Unstopped.Conclusions[^1].Ending,
            EarlierFloors = job.EarlierFloors,
            Ask = job.Ask,
            RadioChanged = job.RadioChanged,
        };
        if ((await RadioStop.RunAsync(job.Setup, hooks, cancel)).StillOn is { } alarm)
        {
            events.StillOn(alarm);
            return alarm;
        }

        await RetryFor(events, job.Abort).RepeatAsync(() =>
        {
            using var log = RunLog.Open(address);
            log.Alarms.RecordStop(job.Header.Id);
        });
        events.RadioStopped();
        return null;
    }

    private DatabaseRetry RetryFor(RunEvents events, CancellationToken abort) =>
        new(events, address.Node?.Lease * LeasesOfPatience ?? TimeSpan.Zero, Time, abort);

    // The run is logged as under way by now. With no ending of its own it would be taken for that of a killed process.
    private async Task<(BenchStanding, SessionHooks)> ReadBenchAsync(RunLog log, StoredRun run, RunJob job, DatabaseRetry retry)
    {
        try
        {
            return await retry.RepeatAsync(() => (BenchStanding.Read(log, run), EarlierRuns.HooksFor(log, run)));
        }
        catch (RunLogException e)
        {
            address.Unlogged.Keep(Endings.BeforeSweep(run, job, e));
            throw;
        }
    }

    private async Task<RunWriter> TakeAsync(RunLog log, RunJob job)
    {
        (StoredRun Run, RunLogException Fault)? unanswered = null;
        try
        {
            return await PersistAsync(TryTake, job);
        }
        catch (OperationCanceledException) when (unanswered is var (run, fault))
        {
            // The log may have carried out the write whose answer was lost. If it has not, it ignores this ending.
            address.Unlogged.Keep(Endings.BeforeSweep(run, job, fault));
            throw;
        }

        // Null while whoever opens the log holds the run for a moment, to see whether its process has died.
        RunWriter? TryTake()
        {
            var run = log.Load(job.Header.Id);
            try
            {
                return run.State == RunState.Queued ? log.Queue.Take(job.Header.Id) : throw new OperationCanceledException();
            }
            catch (RunLogException e)
            {
                unanswered = (run, e);
                throw;
            }
        }
    }

    private static async Task<BenchLock> LockAsync(RunJob job)
    {
        while (true)
        {
            try
            {
                var bench = BenchLock.Take(job.Setup.Addresses, $"run {job.Header.Id} on bench {job.Header.Bench}");
                job.Blocked?.Invoke(null);
                return bench;
            }
            catch (RejectedException e) when (job.Blocked is not null)
            {
                job.Blocked(e.Message);
                await Task.Delay(Retry, Time, job.Abort);
            }
        }
    }

    // A queued run loses nothing by waiting, so it keeps its turn for as long as the log is away.
    private static async Task<T> PersistAsync<T>(Func<T?> attempt, RunJob job)
    {
        for (; ; await Task.Delay(Retry, Time, job.Abort))
        {
            try
            {
                job.Abort.ThrowIfCancellationRequested();
                if (attempt() is { } result)
                {
                    return result;
                }
            }
            catch (Exception e) when (DatabaseRetry.IsOutage(e))
            {
                // The service has logged that.
            }
        }
    }

    // The wait may be for a stop of the radio, so a log that cannot be written must not end it.
    private static async Task WaitAsync(Task person, RunWriter sitting, Action logIsAway)
    {
        if (!person.IsCompletedSuccessfully)
        {
            if (!await Task.Run(() => Show(waiting: true)))
            {
                logIsAway();
            }

            await person;
            await Task.Run(() => Show(waiting: false));
        }

        bool Show(bool waiting)
        {
            try
            {
                sitting.SetWaiting(waiting);
                return true;
            }
            catch (RunLogException)
            {
                return false;
            }
        }
    }
}
