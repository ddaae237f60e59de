using System.Collections.Concurrent;
using RfLabBridge.Exposure;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Session.Floors;

/// <summary>
/// Reads the paths with the radio told to stop: first for their noise floors, and later to show that the signal has gone. That is
/// the only proof that the radio stops and that the instruments are live, so it confirms the readings before it, or withdraws them.
/// </summary>
internal sealed class NoiseFloorMonitor
{
    private const int MostTries = 4;
    private const string Withdrawn =
        "the signal was still there after the radio was stopped, so the radio did not stop or an instrument was frozen";

    private readonly BenchUse _use;
    private readonly Rack _rack;
    private readonly RadioControl _radio;
    private readonly Journal _journal;
    private readonly TimeProvider _time;
    private readonly NoiseFloors _floors;
    private readonly FloorReader _reader;
    private readonly Sightings _sinceLook;
    private readonly Sightings _sinceFullLook;
    private readonly Dictionary<Input, InputState> _inputs = [];
    private readonly ConcurrentDictionary<string, NoiseFloor?> _suspects = [];

    // The chains whose last reading showed no signal. Their silence after a stop proves nothing.
    private readonly HashSet<string> _blind = [];
    private DutyCycle? _lowestDuty;
    private TimeSpan _longestGap;

    public NoiseFloorMonitor(BenchUse use, Rack rack, RadioControl radio, Journal journal, TimeProvider time)
    {
        (_use, _rack, _radio, _journal, _time) = (use, rack, radio, journal, time);
        _floors = new NoiseFloors(rack);
        _reader = new FloorReader(rack, _floors, use.DeviceControl.Fade, time);
        (_sinceLook, _sinceFullLook) = (new Sightings(_floors), new Sightings(_floors));
    }

    /// <inheritdoc cref="SessionHooks.EarlierFloors"/>
    public IReadOnlyList<NoiseFloor> EarlierFloors { get; init; } = [];

    /// <summary>Of a floor that is too high to show that the radio is off, in sentences; null if the last look had none.</summary>
    public string? HighFloor { get; private set; }

    /// <summary>Of a floor that could as well be a radio which never stopped, in sentences; null if there is none.</summary>
    public string? Suspicion => _suspects.Values.FirstOrDefault(floor => floor is not null) is { } floor ? StillReads(floor) : null;

    /// <summary>How long a full look may take on healthy instruments.</summary>
    public TimeSpan LongestLook => (_sinceFullLook.Views.Count() + 1) * (Waiting.Longest(TimeOf(LookLength.Full), Coverage.Longest / 2) + _use.DeviceControl.Fade);

    public InputState InputOf(ChainPath path) => _inputs[path.Input];

    /// <inheritdoc cref="NoiseFloors.Of"/>
    public Dbm? FloorOf(View view) => _floors.Of(view);

    /// <summary>Reads the floors that these views need, and zeroes the sensors that ask for it. False if one is too high for noise.</summary>
    public async Task<bool> OpenAsync(IReadOnlyList<View> views, LookLength length, CancellationToken cancel)
    {
        foreach (var view in views)
        {
            _floors.Expect(view);
            NoteFrames(view.DutyCycle.HasFrames() ? view.DutyCycle : null, default);
        }

        List<View> distinct = [.. views.DistinctBy(_floors.KeyOf)];
        foreach (var view in distinct)
        {
            var earlier = _journal.Evidence.Readings.Where(reading => reading.Valid && reading.Chain == view.Path.Chain);
            _inputs.TryAdd(view.Path.Input, new InputState(view) { WeakestSignal = earlier.Min(reading => reading.Raw) });
            _floors.Recall(view, EarlierFloors.Concat(_journal.Evidence.NoiseFloors));
        }

        var floors = await LookAtAsync([.. distinct.Union(_sinceLook.Views.Where(_floors.IsAnalyzer))], length, cancel);
        await _journal.CommitAsync(new LogEntry { NoiseFloors = floors });
        return floors.TrueForAll(floor => floor.Quiet);
    }

    /// <summary>The radio is about to be started for this view.</summary>
    public void Expect(View view)
    {
        _sinceLook.Add(view, wasSeen: false);
        _sinceFullLook.Add(view, wasSeen: false);
    }

    /// <summary>The radio may be on in this view, as where a process died. The next look includes it.</summary>
    public void Suspect(View view)
    {
        _sinceLook.Keep(view);
        _sinceFullLook.Keep(view);
    }

    /// <summary>Notes what a view read with the radio started.</summary>
    /// <param name="view">What was read.</param>
    /// <param name="level">At the instrument; null for no power.</param>
    public void NoteReading(View view, Dbm? level)
    {
        var isSignal = level >= _rack.RangeOf(view.Path.Input.Instrument).Low && !(level - FloorOf(view) < FloorRules.AboveFloor);
        InputOf(view.Path).AddReading(isSignal ? level : null);
        _ = isSignal ? _blind.Remove(view.Path.Chain) : _blind.Add(view.Path.Chain);
        _sinceLook.Add(view, isSignal);
        _sinceFullLook.Add(view, isSignal);
    }

    /// <summary>The signal has frames, so later looks must outlast its gaps.</summary>
    public void NoteFrames(DutyCycle? duty, TimeSpan gap) =>
        (_lowestDuty, _longestGap) = (duty is null || _lowestDuty?.Value < duty.Value.Value ? _lowestDuty : duty, Waiting.Longest(_longestGap, gap));

    /// <summary>Shows that the signal has gone wherever it was. If it has not, stops and resets everything, and looks again.</summary>
    /// <exception cref="SessionEndedException">It stayed, or an instrument is dead.</exception>
    public async Task ConfirmAsync(LookLength length, CancellationToken cancel)
    {
        for (var attempt = 1; _inputs.Count > 0; attempt++)
        {
            List<View> views = [.. (length == LookLength.Full ? _sinceFullLook : _sinceLook).Views];
            views.AddRange([.. _inputs.Values.Select(input => input.View).Where(idle => views.TrueForAll(view => view.Path.Input != idle.Path.Input))]);
            var floors = await LookAtAsync(views, length, cancel);
            if (floors.TrueForAll(floor => floor.Quiet))
            {
                await _journal.CommitAsync(new LogEntry { NoiseFloors = floors, Confirms = true });
                return;
            }

            await _journal.WithdrawAsync(_journal.Evidence.Unconfirmed, Withdrawn);
            await _journal.CommitAsync(new LogEntry { NoiseFloors = floors });
            if (attempt == MostTries)
            {
                throw new SessionEndedException(EndingCause.SignalStayed, "The run ended because the signal did not go away.");
            }

            await _radio.StopAgainAsync();
            await ResetAsync(floors.Where(floor => !floor.Quiet).Select(floor => _use.Bench.Paths[floor.Chain]!));
            await _time.WaitAsync(Waiting.BackOff(attempt), cancel);
            length = LookLength.Full;
        }
    }

    /// <summary>Has the paths' instruments set up afresh at their next use, in case their state is the trouble.</summary>
    public async Task ResetAsync(IEnumerable<ChainPath> paths)
    {
        foreach (var path in paths)
        {
            await _rack.ResetAsync(path.Input.Instrument);
            NoteFault(path);
        }
    }

    /// <summary>The path's instrument will be set up again, and may have lost its zero.</summary>
    public void NoteFault(ChainPath path)
    {
        foreach (var (input, state) in _inputs.Where(each => each.Key.Instrument == path.Input.Instrument))
        {
            state.NeedsZero = input.Instrument.Zero;
        }
    }

    private TimeSpan TimeOf(LookLength length) => FloorRules.LookTime(length, _lowestDuty, _longestGap);

    // Paths behind switches take turns; the other inputs are read side by side. What a live input saw counts even if another is dead.
    private async Task<List<NoiseFloor>> LookAtAsync(List<View> views, LookLength length, CancellationToken cancel)
    {
        var floors = new NoiseFloor?[views.Count];
        try
        {
            List<IEnumerable<int>> queues =
                [.. views.Index().GroupBy(each => each.Item.Path.Route is null ? each.Item.Path.Input : null, each => each.Index)];
            var joint = new JointLook(queues.Count, _time);
            await Task.WhenAll(queues.Select(async (queue, part) =>
            {
                try
                {
                    foreach (var index in queue)
                    {
                        await LookAsync(index);
                    }

                    await (length == LookLength.Full ? ReadOnAsync(queue.Last(), read => joint.IsOver(part, read)) : Task.CompletedTask);
                }
                finally
                {
                    joint.Leave(part);
                }
            }));
            return [.. floors.OfType<NoiseFloor>()];
        }
        finally
        {
            Conclude([.. views.Zip(floors)], length);
        }

        async Task LookAsync(int index)
        {
            var (view, input) = (views[index], InputOf(views[index].Path));
            input.View = view;
            var look = await _reader.LookAsync(
                input, TimeOf(length), length == LookLength.Full, () => NoteFault(view.Path), signal => floors[index] = Record(input, signal), cancel);
            floors[index] = Record(input, look);
        }

        // After a fault, what the input saw before it no longer counts.
        async Task ReadOnAsync(int index, Func<TimeSpan, bool> isOver)
        {
            var input = InputOf(views[index].Path);
            for (var attempt = 1; attempt <= MostTries && floors[index]!.Quiet; attempt++)
            {
                var (signal, hasFailed) = await _reader.ReadOnAsync(input, isOver, cancel);
                if (!hasFailed)
                {
                    floors[index] = signal is null ? floors[index] : Record(input, signal);
                    return;
                }

                floors[index] = null;
                NoteFault(input.View.Path);
                await LookAsync(index);
            }
        }
    }

    private NoiseFloor Record(InputState input, Look look)
    {
        var (rules, chain) = (_floors.RulesFor(input), input.View.Path.Chain);
        var floor = new NoiseFloor(chain, input.View.Frequency, look.Highest, rules.IsQuiet(look), _time.GetLocalNow());
        _suspects[chain] = rules.IsSuspect(look, wasRead: _blind.Contains(chain)) ? floor : null;
        if (floor.Quiet)
        {
            _floors.AddQuiet(input, look);
        }

        return floor;
    }

    private void Conclude(List<(View View, NoiseFloor? Floor)> seen, LookLength length)
    {
        if (seen.FindAll(each => each.Floor is { Quiet: false }) is [var first, ..] loud)
        {
            loud.ForEach(each => Suspect(each.View));
            _radio.Learn(facts => facts with { Lingering = StillReads(first.Floor!), WasSeenOff = false });
            return;
        }

        if (seen.TrueForAll(each => each.Floor is not null) && (length == LookLength.Full || _radio.Facts.Lingering is null))
        {
            _radio.Learn(facts => facts with { Lingering = null });
            _sinceLook.Clear();
            (length == LookLength.Full ? _sinceFullLook : _sinceLook).Clear();
        }

        HighFloor = seen.Where(each => _floors.IsTooHighForNoise(each.View, each.Floor?.Raw)).Select(each => StillReads(each.Floor!)).FirstOrDefault();

        // One path is enough, if it would have shown the signal and was read wherever that could be.
        var witnesses = seen.GroupBy(each => each.View.Path.Chain, each => each.Floor)
            .Where(chain => !chain.Contains(null) && !_blind.Contains(chain.Key) && _radio.LastKeying?.Chains.Contains(chain.Key) != false);
        if (length == LookLength.Full && _radio.Facts.Lingering is null && Suspicion is null && HighFloor is null && witnesses.Any())
        {
            _radio.Learn(facts => facts.SeenOff());
        }
    }

    private string StillReads(NoiseFloor seen) =>
        $"With the radio told to stop, {_use.Bench.Paths[seen.Chain]!.Input} still reads {seen.Raw} on chain {seen.Chain}: "
        + "the radio did not stop, the instrument is frozen, or its noise floor is too high.";
}
