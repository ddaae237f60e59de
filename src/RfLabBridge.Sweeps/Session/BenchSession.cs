using RfLabBridge.Inputs;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Plans;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Sweeps.Devices;
using RfLabBridge.Sweeps.Session.Floors;

namespace RfLabBridge.Sweeps.Session;

/// <summary>
/// Holds a bench: its lock, its instruments, the radio and what is known of its state. It needs no plan. A procedure that keys
/// the radio runs inside <see cref="RunAsync"/>; one that only talks to instruments uses <see cref="Rack"/>.
/// </summary>
internal sealed class BenchSession : IAsyncDisposable
{
    // Once a run has been aborted, a technician has this long to confirm the stop.
    private static readonly TimeSpan TechnicianGrace = TimeSpan.FromSeconds(20);

    private readonly SessionHooks _hooks;
    private readonly BenchLock? _ownLock;
    private readonly Transmitter _transmitter;
    private readonly CancellationTokenSource _patience;

    /// <summary>Takes the lock. Nothing is sent yet.</summary>
    /// <param name="use">What is needed of the bench.</param>
    /// <param name="purpose">What another process is told when it is refused the bench.</param>
    /// <param name="hooks">The log, the technician and the clock.</param>
    /// <exception cref="RejectedException">Another process has the bench.</exception>
    public BenchSession(BenchUse use, string purpose, SessionHooks hooks)
    {
        _ownLock = hooks.Lock is null ? BenchLock.Take(use.Addresses, purpose, hooks.Time) : null;
        (Use, _hooks) = (use, hooks);
        _patience = new CancellationTokenSource(Timeout.InfiniteTimeSpan, hooks.Time);
        Journal = new Journal(hooks.Evidence, hooks.Store);
        Rack = new Rack(use, Journal.Transcribe, Time);
        _transmitter = new Transmitter(use.DeviceControl, use.Keyings, use.Folder, hooks.Ask, Journal.Transcribe, Time);
        Radio = new RadioControl(_transmitter, hooks, _patience.Token);
        Floors = new NoiseFloorMonitor(use, Rack, Radio, Journal, Time) { EarlierFloors = hooks.EarlierFloors };
    }

    public BenchUse Use { get; }

    public Journal Journal { get; }

    public Rack Rack { get; }

    public RadioControl Radio { get; }

    public NoiseFloorMonitor Floors { get; }

    public TimeProvider Time => _hooks.Time;

    /// <summary>Stops the radio and runs the procedure. However that ends, stops the radio again and looks whether it has.</summary>
    public async Task<Ending> RunAsync(Func<CancellationToken, Task> procedure, CancellationToken abort)
    {
        await using var impatience = abort.Register(
            () => _patience.CancelAfter(Use.DeviceControl is DeviceControl.Manual ? TechnicianGrace : Timeout.InfiniteTimeSpan));
        var ending = new Ending(RunState.Completed);
        try
        {
            await Radio.TryStopAsync();
            await procedure(abort);
        }
        catch (Exception e)
        {
            var (cause, trouble) = e switch
            {
                OperationCanceledException when abort.IsCancellationRequested => (EndingCause.Request, "The run was stopped on request."),
                DeviceException => (EndingCause.Device, "The run ended because a stop was not acknowledged."),
                SessionEndedException ended => (ended.Cause, e.Message),
                RejectedException => (EndingCause.Refusal, e.Message),
                _ => (EndingCause.Error, $"The run ended on an error. {e.Message}"),
            };
            ending = new Ending(RunState.Aborted, trouble) { Cause = cause };
        }

        await LastStop.MakeAsync(this, ending.Cause);
        return ending.Leaving(Radio.State, Radio.Facts.Doubt);
    }

    /// <summary>Identifies the instruments, logs them, sets them up and holds the modes against their drivers.</summary>
    /// <exception cref="RejectedException">The evidence came from other instruments.</exception>
    /// <exception cref="SessionEndedException">The bench is not fit for a start.</exception>
    public async Task ConnectAsync(IReadOnlyList<PlannedMode> modes, CancellationToken cancel)
    {
        var failures = await Rack.IdentifyAsync(cancel);
        foreach (var now in Rack.Identified)
        {
            if (Journal.Evidence.FindInstrument(now.Name) is { } then && then.Identity != now.Identity)
            {
                throw new RejectedException(
                    $"{now.Name} was {UserText.Quote(then.Identity)} when the run began, and is now {UserText.Quote(now.Identity)}. "
                        + "Put it back, or start a new run.");
            }
        }

        // The log refuses an instrument that another PC is measuring with, and must do so before a set-up resets it.
        await Journal.CommitAsync(new LogEntry
        {
            Instruments = [.. Rack.Identified.Where(now => Journal.Evidence.FindInstrument(now.Name) is null)],
            Paths = Use.PathRecords.Except(Journal.Evidence.Paths).ToList() is [_, ..] paths ? paths : null,
        });
        failures = failures.Count > 0 ? failures : await Rack.ConnectAsync(cancel);
        List<string> obstacles = [.. failures, .. Rack.CheckFit(modes).Errors.Select(problem => problem.ToString())];
        if (obstacles.Count > 0 || Radio.Facts.StopFailure is not null)
        {
            throw new SessionEndedException(
                obstacles.Count > 0 ? EndingCause.Instrument : EndingCause.Device,
                string.Join(' ', [RadioState.NeverStarted.Sentence(), .. obstacles]));
        }
    }

    /// <summary>Called before each keying. A pause begins only after a look for a signal.</summary>
    public async Task PauseIfWantedAsync(CancellationToken cancel)
    {
        if (_hooks.IsPauseWanted())
        {
            await Floors.ConfirmAsync(LookLength.Full, cancel);
            await _hooks.Pause(cancel);
        }

        cancel.ThrowIfCancellationRequested();
    }

    /// <summary>Looks for a signal, then asks the technician to touch the cables, and says what is known of the radio.</summary>
    /// <exception cref="SessionEndedException">The radio may be on.</exception>
    public async Task AskAtTheCablesAsync(string request, CancellationToken cancel)
    {
        if (!Radio.Facts.WasSeenOff)
        {
            await Floors.ConfirmAsync(LookLength.Full, cancel);
        }

        await (Radio.State == RadioState.Unknown
            ? throw new SessionEndedException(EndingCause.Device, "The run ended because a cable must be touched, and the radio may be on.")
            : _hooks.Ask!($"{request} {Radio.State.Sentence()}", cancel));
    }

    public async ValueTask DisposeAsync()
    {
        await _transmitter.DisposeAsync();
        await Rack.DisposeAsync();
        _patience.Dispose();
        _ownLock?.Dispose();
    }
}
