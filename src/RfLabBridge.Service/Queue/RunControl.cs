using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using RfLabBridge.Records;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Results;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Sweeps.Procedures;

namespace RfLabBridge.Service.Queue;

/// <summary>What the technician is asked. A confirmation must name <paramref name="Id"/>, which no other prompt has.</summary>
internal sealed record Prompt(string Id, string Text);

/// <summary>What the service knows of a run in its hands beyond what the log holds.</summary>
internal sealed record RunStatus
{
    /// <summary>Whether it has had its turn at the bench.</summary>
    public bool Begun { get; init; }

    public Progress? Progress { get; init; }

    public Prompt? Prompt { get; init; }

    /// <summary>Asked to pause. It does so before the next keying.</summary>
    public bool PauseWanted { get; init; }

    /// <summary>What is known of the radio now. Null until the job has touched it.</summary>
    public RadioState? Radio { get; init; }

    /// <summary>Standing still, after a look for a signal.</summary>
    public bool Paused { get; init; }

    public bool Aborting { get; init; }

    /// <summary>Who else holds the bench.</summary>
    public string? Obstacle { get; init; }

    /// <summary>It is going from step to step, so <see cref="Radio"/> changes faster than anyone can follow.</summary>
    [JsonIgnore]
    public bool IsKeying => this is
    {
        Prompt: null, Paused: false, Aborting: false, Radio: RadioState.On or RadioState.ToldToStop or RadioState.MeasuredOff,
    };

    /// <summary>Without what changes at every step. A change of the rest is passed on at once.</summary>
    public RunStatus Steady() => this with { Progress = null, Radio = IsKeying ? RadioState.On : Radio };
}

/// <summary>The handle on one job, from being queued to its end. Any thread may use it.</summary>
/// <param name="header">The run.</param>
/// <param name="bench">The name of its bench file.</param>
/// <param name="setup">What it measures.</param>
/// <param name="time">For the estimate of the time remaining.</param>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and an abort may come at any time.")]
internal sealed class RunControl(RunHeader header, string bench, Setup setup, TimeProvider time)
{
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _abort = new();
    private readonly TimeEstimate _estimate = new(time);
    private TaskCompletionSource? _confirmed;
    private TaskCompletionSource? _resumed;

    /// <summary>Told of each prompt that was confirmed, before the run goes on.</summary>
    public Action<string>? Confirmed { get; init; }

    /// <summary>Gives the alarm that an earlier run has left on the bench.</summary>
    public Func<StandingAlarm?> StandingAlarm { get; init; } = () => null;

    public RunHeader Header => header;

    public string Bench => bench;

    public Setup Setup => setup;

    /// <inheritdoc cref="RunJob.Unstopped"/>
    public StoredRun? Unstopped { get; init; }

    /// <summary>The job is only the stop that an interrupted run never sent.</summary>
    public bool StopsOnly => Unstopped is not null;

    /// <summary>A person at the bench asked for it.</summary>
    public bool Attended { get; init; }

    /// <summary>Its unit may not be on the bench: other work has had that since, or this run never has.</summary>
    public bool HasWaited { get; set; }

    public RunStatus Status { get; private set; } = new();

    public RunEnd End { get; } = new();

    public RunJob Job => new(setup, header)
    {
        Queued = true,
        Abort = _abort.Token,
        End = End,
        Ask = AskAsync,
        IsPauseWanted = () => Status.PauseWanted,
        Pause = StandStillAsync,
        RadioChanged = radio => Change(status => status with { Radio = radio }),
        Unstopped = Unstopped,
        Progress = Advance,
        Blocked = Block,
        Prepare = AskForUnitAsync,
    };

    public void Abort()
    {
        Change(status => status with { Aborting = true });
        _ = _abort.CancelAsync();
    }

    public void Pause()
    {
        using var gate = _gate.EnterScope();
        _resumed ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Status = Status with { PauseWanted = true };
    }

    /// <summary>False if it was not paused.</summary>
    public bool Resume()
    {
        using var gate = _gate.EnterScope();
        var wasPaused = _resumed?.TrySetResult() ?? false;
        (_resumed, Status) = (null, Status with { PauseWanted = false, Paused = false });
        return wasPaused;
    }

    /// <summary>
    /// False unless <paramref name="prompt"/> is the one that is open, so a second or late click confirms nothing.
    /// </summary>
    public bool Confirm(string prompt)
    {
        using var gate = _gate.EnterScope();
        if (Status.Prompt?.Id != prompt)
        {
            return false;
        }

        Status = Status with { Prompt = null };
        return _confirmed!.TrySetResult();
    }

    private void Block(string? obstacle)
    {
        HasWaited |= obstacle is not null;
        Change(status => status with { Obstacle = obstacle, Begun = obstacle is null });
    }

    // Otherwise the unit before it would be measured again, and pass under this one's serial number.
    private Task AskForUnitAsync(CancellationToken cancel) => Attended && HasWaited && header.Serial is { } serial
        ? AskAsync(EarlierRuns.UnitRequest(serial, bench, StandingAlarm()), cancel)
        : Task.CompletedTask;

    private async Task AskAsync(string request, CancellationToken cancel)
    {
        var confirmed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            _estimate.Suspend();
            _confirmed = confirmed;
            Status = Status with { Prompt = new Prompt(RandomNumberGenerator.GetHexString(16, lowercase: true), request) };
        }

        try
        {
            await confirmed.Task.WaitAsync(cancel);
            Confirmed?.Invoke(request);
        }
        finally
        {
            Change(status => status with { Prompt = null });
        }
    }

    private async Task StandStillAsync(CancellationToken cancel)
    {
        while (Hold() is { } resumed)
        {
            try
            {
                await resumed.WaitAsync(cancel);
            }
            finally
            {
                Change(status => status with { Paused = false });
            }
        }
    }

    private Task? Hold()
    {
        using var gate = _gate.EnterScope();
        if (_resumed is not null)
        {
            _estimate.Suspend();
            Status = Status with { Paused = true };
        }

        return _resumed?.Task;
    }

    private void Advance(SweepProgress progress) => Change(status => status with { Progress = _estimate.After(progress) });

    private void Change(Func<RunStatus, RunStatus> change)
    {
        using var gate = _gate.EnterScope();
        Status = change(Status);
    }
}
