using System.Collections.Concurrent;
using RfLabBridge.Instruments;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Sweeps.Devices;
using RfLabBridge.Sweeps.Session;
using RfLabBridge.Sweeps.Session.Floors;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>How one keying is read.</summary>
/// <param name="Signal">What is known of it in time.</param>
/// <param name="Stability">How good each mean must be.</param>
/// <param name="Settled">Ends when the radio has had its settling time.</param>
internal sealed record ReadOrder(TestSignal Signal, Decibels Stability, Task Settled)
{
    /// <summary>An earlier attempt failed or rose, so a ramp or a slow frame is likely.</summary>
    public bool IsRetry { get; init; }

    /// <summary>The level only shows whether a signal is there, and will be no reading.</summary>
    public bool IsRough { get; init; }
}

/// <summary>Reads the power on the paths of a keying, side by side, and learns how each input scatters.</summary>
internal sealed class PowerReader(BenchSession session)
{
    // Where a ramp is possible. Real reads take as long, so it costs a bench nothing.
    private static readonly TimeSpan WarySpan = TimeSpan.FromMilliseconds(25);

    // Longer than a frame of 100 ms; and for a mode's first point, longer than one of a second.
    private static readonly TimeSpan FrameSpan = TimeSpan.FromMilliseconds(120);
    private static readonly TimeSpan FirstFrameSpan = TimeSpan.FromMilliseconds(1100);

    private static readonly TimeSpan LongestRise = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Input, InputNoise> _noise = [];
    private readonly ConcurrentDictionary<ReadingKey, ReadBasis> _bases = [];

    // For how long the last keying's level rose. The next is watched for as long, since a shorter part of a warm-up hides in the noise.
    private TimeSpan? _lastRise;

    /// <summary>Added to the bench's settling time, once the readings have shown that it is too short.</summary>
    public TimeSpan ExtraSettle { get; private set; }

    /// <summary>How many readings of one input began on a ramp that its noise cannot explain.</summary>
    public int Ramps => _noise.Values
        .Select(noise => noise.Rises.Count(rise => rise > Settling.InDecibels(5 * noise.Own.Deviation))).DefaultIfEmpty().Max();

    /// <summary>For how long frames of an unknown period are read.</summary>
    public static TimeSpan SpanOfFrames(bool isFirst) => isFirst ? FirstFrameSpan : FrameSpan;

    /// <summary>The most by which two reads of a steady signal are expected to differ.</summary>
    public Decibels NoiseOf(ChainPath path) => Settling.InDecibels(7 * _noise.GetOrAdd(path.Input, _ => new()).Own.Deviation);

    /// <summary>Tunes while the radio settles, and reads. An instrument's failure becomes its level's problem.</summary>
    public async Task<Level[]> ReadAsync(Keying keying, IReadOnlyList<ChainPath> paths, ReadOrder order, CancellationToken cancel)
    {
        var levels = await Task.WhenAll(paths.Select(path => ReadAsync(keying, path, order, cancel)));
        var rise = levels.Max(level => level.RiseTime);

        // If one chain was still rising, the others may have agreed on their way up.
        var again = order with { IsRetry = true };
        levels = rise is null ? levels : await Task.WhenAll(paths.Zip(levels, async (path, first) => first is { Rose: false, Problem: null }
            ? await ReadAsync(keying, path, again, cancel) with { Repeats = first.Repeats }
            : first));
        if (!order.IsRough && (rise is not null || levels.All(level => level.Problem is null)))
        {
            _lastRise = rise > LongestRise ? LongestRise : rise;
        }

        foreach (var level in levels.Where(level => order.Signal.HasFrames || level.Paused))
        {
            session.Floors.NoteFrames(order.Signal.DutyCycle, order.Signal.Period < level.Gap ? order.Signal.Period.Value : level.Gap);
        }

        return levels;
    }

    /// <summary>Withdraws the readings that later reads have cast doubt on, so that they are measured again.</summary>
    public async Task ReviewAsync()
    {
        var (journal, stability) = (session.Journal, session.Use.Bench.Stability);
        List<(Reading Reading, ReadBasis Basis)> valid =
            [.. from reading in journal.Evidence.Readings where reading.Valid && _bases.ContainsKey(reading.Key) select (reading, _bases[reading.Key])];
        var steady = valid.FindAll(each => !each.Basis.HasFrames);
        if (ReadReview.StillRising(steady.Select(each => each.Basis), stability))
        {
            ExtraSettle = ReadReview.LongerSettle(ExtraSettle);
            await journal.WithdrawAsync(steady.Select(each => each.Reading), ReadReview.Rising);
            valid.RemoveAll(each => !each.Basis.HasFrames);
        }

        await journal.WithdrawAsync(
            valid.Where(each => ReadReview.AgreedByChance(each.Reading.Key, each.Basis, stability)).Select(each => each.Reading),
            ReadReview.Scattered);
    }

    private async Task<Level> ReadAsync(Keying keying, ChainPath path, ReadOrder order, CancellationToken cancel)
    {
        var (view, noise, mode) = (View.Of(path, keying), _noise.GetOrAdd(path.Input, _ => new()), keying.Mode.Id);
        var aim = new Aim(order.Stability, order.Signal)
        {
            LeastSpan = LeastSpan(keying, noise, order),
            IsRough = order.IsRough,
            HasPaused = noise.HasPaused(mode),
            LeastSignal = session.Floors.FloorOf(view) + FloorRules.AboveFloor ?? session.Rack.RangeOf(path.Input.Instrument).Low,
            Aperture = session.Rack.AveragingOf(path.Input).Time,
        };
        session.Floors.InputOf(path).View = view;
        Level level;
        try
        {
            await session.Rack.TuneAsync(view, cancel);
            await order.Settled;
            var reader = new InputReader(session, path, noise, mode, aim);
            level = await reader.ReadAsync(cancel);
            await session.Rack.ConfirmRouteAsync(path, cancel);
            if (reader.Counted is { } series && !order.IsRough)
            {
                noise.Last = (mode, keying.Mode.Radio);
                _bases[new(keying.Point, path.Chain)] = new(series, level.Scatter!.Value, aim, noise);
            }
        }
        catch (InstrumentException e)
        {
            level = Level.Fault(e.Message);
        }

        if (level.IsFault)
        {
            session.Floors.NoteFault(path);
        }

        return level;
    }

    private TimeSpan LeastSpan(Keying keying, InputNoise noise, ReadOrder order)
    {
        var isNewMode = keying.Mode.Id != noise.Last?.Mode;
        if (order.Signal.HasFrames)
        {
            return order.Signal.Period is { } period ? 2 * period : SpanOfFrames(!order.IsRough && (order.IsRetry || isNewMode));
        }

        return order.IsRough ? TimeSpan.Zero
            : _lastRise is { } rise ? Waiting.Longest(Settling.CarefulSpan, rise)
            : order.IsRetry || keying.Mode.Radio != noise.Last?.Radio ? Settling.CarefulSpan
            : isNewMode && noise.Own.Deviation > 0 ? WarySpan
            : TimeSpan.Zero;
    }
}
