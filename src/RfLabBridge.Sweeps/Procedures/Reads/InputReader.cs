using RfLabBridge.Instruments;
using RfLabBridge.Runs.Plans;
using RfLabBridge.Sweeps.Benches;
using RfLabBridge.Sweeps.Session;
using RfLabBridge.Sweeps.Session.Floors;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>Makes one reading of a tuned input, with the reads that <see cref="Settling"/> asks for.</summary>
internal sealed class InputReader(BenchSession session, ChainPath path, InputNoise noise, ModeId mode, Aim aim)
{
    private const int MostReads = 5000;
    private static readonly TimeSpan LongestReading = TimeSpan.FromSeconds(45);

    // Slow, sparse frames can need more, and a retry would throw away the reads that there are.
    private static readonly TimeSpan LongestOfFrames = 3 * LongestReading;

    private readonly InputState _input = session.Floors.InputOf(path);
    private readonly InputAveraging _averaging = session.Rack.AveragingOf(path.Input);
    private readonly List<Value> _reads = [];
    private readonly long _start = session.Time.GetTimestamp();
    private ValueLength _length = ValueLength.Usual;

    // The next point begins at this. A warm-up would otherwise make each point four times as long as the last.
    private ValueLength? _lengthBeforeRise;
    private TimeSpan _quickestRead = TimeSpan.MaxValue;

    /// <summary>The values that the mean is of, once there is one.</summary>
    public Series? Counted { get; private set; }

    private TimeSpan Elapsed => session.Time.GetElapsedTime(_start);

    /// <exception cref="InstrumentException">The instrument failed.</exception>
    public async Task<Level> ReadAsync(CancellationToken cancel)
    {
        var before = _input.LastValue;
        try
        {
            var wanted = aim.Signal.HasFrames && !aim.IsRough ? noise.LengthFor(mode) : _length;
            while (_length.Multiple < wanted.Multiple)
            {
                Lengthen(onInstrument: _length.Lengthenings < wanted.Lengthenings);
            }

            var level = await ReadSeriesAsync(cancel);
            return level.IsFault ? level : level with
            {
                Reads = _reads.Count,
                Highest = _reads.Max(read => read.Power),
                Gap = LongestGap(),
                Repeats = before is not null && (_reads.Count == 2 ? _reads.Exists(IsOld) : _reads.TrueForAll(IsOld)),
            };
        }
        catch (InstrumentException e) when (e.Kind == InstrumentFault.Rejected)
        {
            noise.CanLengthen &= _length.Lengthenings == 0;
            throw;
        }
        finally
        {
            if (_length.Lengthenings > 0)
            {
                _averaging.Reset();
            }
        }

        bool IsOld(Value read) => read.Power == before;
    }

    private async Task<Level> ReadSeriesAsync(CancellationToken cancel)
    {
        List<Value> values = [];
        while (true)
        {
            if (await AddValueAsync(values, cancel) is { } problem)
            {
                return Level.Fault(problem);
            }

            var each = _length.Reads * (_length.Lengthenings == 0 ? _input.ReadTime : _quickestRead);
            var series = new Series(values, _length.Multiple, each);
            var now = aim with
            {
                Known = noise.Of(mode, _length.Multiple, aim.Signal.HasFrames),
                IsShortOfTime = Elapsed + (36 * Waiting.Longest(each, series.Spacing)) > LongestReading,
            };
            var next = Settling.Next(series, now);
            if (next is NextRead.Done done)
            {
                return Finish(done, values[0]);
            }

            if (next is NextRead.Pauses)
            {
                noise.NotePause(mode);
                return new Level(Settling.MeanOf(values), ReadProblems.Pauses(_reads, aim.Signal)) { Paused = true };
            }

            if ((Elapsed + each > LongestReading || _reads.Count > MostReads) && OutOfTime(series, now) is { } level)
            {
                return level;
            }

            if (next is NextRead.Again again)
            {
                await session.Time.WaitAsync(again.Pause + (Random.Shared.NextDouble() * again.Dither), cancel);
                continue;
            }

            BeginSeries(next as NextRead.Longer, now.IsShortOfTime);
            values = [];
        }
    }

    // With no scatter to remove, the last series rose.
    private void BeginSeries(NextRead.Longer? longer, bool isShortOfTime)
    {
        if (longer is null)
        {
            _lengthBeforeRise ??= _length;
        }
        else
        {
            noise.Add(mode, _length.Multiple, aim.Signal.HasFrames, longer.Seen);
        }

        if (!isShortOfTime)
        {
            noise.CanLengthen &= _length.Lengthenings == 0 || _quickestRead > 2 * _input.ReadTime;
            Lengthen(onInstrument: longer is null || Settling.WantsLongerReads(longer.Seen, _quickestRead));
        }
    }

    // A mean that is nearly good enough is kept, since its scatter counts against the margin. Null if reading on would get there.
    private Level? OutOfTime(Series series, Aim now)
    {
        var enough = now with { Stability = session.Use.Bench.Stability + session.Use.Bench.Stability, IsShortOfTime = true };
        return Settling.Next(series, enough) is NextRead.Done done ? Finish(done, series.Values[0])
            : aim.Signal.HasFrames && _reads.Count <= MostReads && Settling.WouldSettle(series, enough, LongestOfFrames - Elapsed) ? null
            : new Level(Settling.MeanOf(series.Values), ReadProblems.NeverSettled(_reads, aim.Stability)) { IsOutOfTime = true };
    }

    // Gives the problem of a read that failed. A read that another follows at once needs no status check of its own.
    private async Task<string?> AddValueAsync(List<Value> values, CancellationToken cancel)
    {
        var batch = new Dbm?[_length.Reads];
        for (var index = 0; index < batch.Length; index++)
        {
            var asked = Elapsed;
            var sample = await session.Rack.ReadAsync(path.Input, provisional: _reads.Count == 0 || index < batch.Length - 1, cancel);
            _input.Overloads = sample.IsOverload ? _input.Overloads + 1 : 0;
            if (sample.Problem is not null)
            {
                return sample.Problem;
            }

            var read = new Value(batch[index] = sample.Power, Elapsed);
            _reads.Add(read);
            _input.AddRead(read.Power, read.At - asked);
            _quickestRead = read.At - asked < _quickestRead ? read.At - asked : _quickestRead;
        }

        values.Add(Value.Of(batch, Elapsed));
        return null;
    }

    // The instrument averages without gaps, so it is asked first.
    private void Lengthen(bool onInstrument)
    {
        _length = onInstrument && noise.CanLengthen && _averaging.Lengthen()
            ? _length with { Lengthenings = _length.Lengthenings + 1 }
            : _length with { Reads = 4 * _length.Reads };
        _quickestRead = TimeSpan.MaxValue;
    }

    private Level Finish(NextRead.Done done, Value first)
    {
        if (done.Scatter is null)
        {
            return new Level(done.Mean, done.Mean is null ? ReadProblems.NoPower : null);
        }

        Counted = new Series(done.Counted, _length.Multiple);
        noise.Add(mode, _length.Multiple, aim.Signal.HasFrames, Spread.Of([.. done.Counted.Select(value => value.Milliwatts)]));
        noise.KeepLength(mode, aim.IsRough ? noise.LengthFor(mode) : _lengthBeforeRise ?? _length);
        var rise = ReferenceEquals(done.Counted[0], first) ? default : done.Mean!.Value - (first.Power ?? new Dbm(-200));
        if (rise > aim.Stability)
        {
            noise.Rises.Add(rise);
        }

        return new Level(done.Mean, ReadProblems.OfDutyCycle(_reads, done.Mean!.Value, aim.Signal))
        {
            Scatter = done.Scatter,
            RiseTime = rise + rise > aim.Stability ? done.Counted[0].At - first.At : null,
        };
    }

    private TimeSpan LongestGap()
    {
        var least = _reads.Max(read => read.Milliwatts) / 10;
        List<(int Index, Value Read)> seen = [.. _reads.Index().Where(each => each.Item.Milliwatts >= least && !(each.Item.Power < aim.LeastSignal))];
        return seen.Zip(seen.Skip(1)).Where(pair => pair.Second.Index > pair.First.Index + 1)
            .Select(pair => pair.Second.Read.At - pair.First.Read.At).DefaultIfEmpty().Max();
    }
}
