using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Results;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Sweeps.Devices;
using RfLabBridge.Sweeps.Procedures;
using RfLabBridge.Sweeps.Session;

namespace RfLabBridge.Service;

/// <summary>A run for the worker to make or to go on with.</summary>
/// <param name="Setup">What to measure, and on what.</param>
/// <param name="Header">The run's own; an earlier run's when <see cref="Resume"/> is set.</param>
internal sealed record RunJob(Setup Setup, RunHeader Header)
{
    public bool Resume { get; init; }

    /// <summary>Makes a new run a daily check. One that is in the log already has this among its files.</summary>
    public GoldenRun? Golden { get; init; }

    /// <summary>Who resumes it, and so becomes one of its operators.</summary>
    public string? ResumedBy { get; init; }

    /// <inheritdoc cref="LogEntry.Doubt"/>
    public string? Doubt { get; init; }

    /// <summary>The run is in the log's queue, which knows whether it is new and who resumes it.</summary>
    public bool Queued { get; init; }

    /// <summary>Told who holds the bench, and null once the job has it. Without this, a bench in use refuses the job.</summary>
    public Action<string?>? Blocked { get; init; }

    /// <summary>Awaited once the job has the bench, before anything is sent or logged.</summary>
    public Func<CancellationToken, Task> Prepare { get; init; } = _ => Task.CompletedTask;

    /// <inheritdoc cref="SessionHooks.IsPauseWanted"/>
    public Func<bool> IsPauseWanted { get; init; } = () => false;

    /// <inheritdoc cref="SessionHooks.Pause"/>
    public Func<CancellationToken, Task> Pause { get; init; } = _ => Task.CompletedTask;

    public Action<RadioState>? RadioChanged { get; init; }

    /// <summary>For a job that only stops the radio: the run that left it on.</summary>
    public StoredRun? Unstopped { get; init; }

    /// <inheritdoc cref="SessionHooks.EarlierFloors"/>
    public IReadOnlyList<NoiseFloor> EarlierFloors { get; init; } = [];

    /// <summary>Null where there is nobody to ask.</summary>
    public AskTechnician? Ask { get; init; }

    public Action<SweepProgress>? Progress { get; init; }

    public CancellationToken Abort { get; init; }

    public RunEnd End { get; init; } = new();

    /// <summary>Whether <see cref="Abort"/> came because the host stops, and not from someone's request for this run.</summary>
    public Func<bool> IsShutDown { get; init; } = () => false;
}
