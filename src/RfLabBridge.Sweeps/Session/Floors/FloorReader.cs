using RfLabBridge.Instruments;
using RfLabBridge.Runs;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Session.Floors;

/// <summary>Looks at one input with the radio told to stop, and zeroes its sensor if that is due and safe.</summary>
/// <param name="rack">The instruments.</param>
/// <param name="floors">What the look is held against.</param>
/// <param name="fade">How long a signal may take to go.</param>
/// <param name="time">The clock.</param>
internal sealed class FloorReader(Rack rack, NoiseFloors floors, TimeSpan fade, TimeProvider time)
{
    private const int MostTries = 4;

    // Reads that take no time see little, so a look has at least this many, about this far apart.
    private const int LeastQuickReads = 24;
    private static readonly TimeSpan QuickSpacing = TimeSpan.FromMilliseconds(8);

    /// <param name="input">With the view to take.</param>
    /// <param name="length">How long to look.</param>
    /// <param name="isFull">It is to show that the radio is off, so it must also have seen a beacon if there is one.</param>
    /// <param name="onFault">Told each time that the instrument fails.</param>
    /// <param name="onSignal">Told at once of a signal, which counts even if the instrument fails before it has faded.</param>
    /// <param name="cancel">Abandons the look.</param>
    /// <exception cref="SessionEndedException">The instrument is dead.</exception>
    public async Task<Look> LookAsync(InputState input, TimeSpan length, bool isFull, Action onFault, Action<Look> onSignal, CancellationToken cancel)
    {
        for (var (attempt, strikes) = (1, 0); ; attempt++)
        {
            // An instrument that cannot even be reconnected has had that call's own retries, so it counts double.
            var weight = 2;
            string problem;
            try
            {
                await rack.ReconnectAsync(input.View.Path, cancel);
                weight = 1;
                var (look, failure) = await LookAndZeroAsync(input, length, isFull, onSignal, cancel);
                if (look is not null)
                {
                    return look;
                }

                problem = $"{input.View.Path.Input}: {failure}";
            }
            catch (InstrumentException e)
            {
                problem = e.Message;
                weight = e.Kind == InstrumentFault.WrongInstrument ? MostTries : weight;
            }

            if ((strikes += weight) >= MostTries)
            {
                throw new SessionEndedException(EndingCause.Instrument, Sentences.Sentence($"the run ended because of instrument {problem}"));
            }

            onFault();
            await time.WaitAsync(Waiting.BackOff(attempt), cancel);
        }
    }

    /// <summary>Reads on after a quiet look, until that is over, a signal shows or the instrument fails.</summary>
    /// <param name="input">As the look left it.</param>
    /// <param name="isOver">Is given the time that the last read took.</param>
    /// <param name="cancel">Abandons the look.</param>
    public async Task<(Look? Signal, bool HasFailed)> ReadOnAsync(InputState input, Func<TimeSpan, bool> isOver, CancellationToken cancel)
    {
        var rules = floors.RulesFor(input);
        try
        {
            for (var took = input.ReadTime; !isOver(took);)
            {
                await time.WaitAsync((2 * Random.Shared.NextDouble() * QuickSpacing) - took, cancel);
                (var sample, took) = await ReadAsync(input, cancel);
                if (sample.Problem is not null)
                {
                    return (null, true);
                }

                if (Look.Of([sample.Power]) is var look && !rules.IsQuiet(look))
                {
                    input.HasShownSignal = true;
                    return (look, false);
                }
            }

            return (null, false);
        }
        catch (InstrumentException)
        {
            return (null, true);
        }
    }

    private static TimeSpan AtLeastFull(TimeSpan length) => Waiting.Longest(length, FloorRules.LookTime(LookLength.Full, null, default));

    private async Task<(Sample Sample, TimeSpan Took)> ReadAsync(InputState input, CancellationToken cancel)
    {
        var asked = time.GetTimestamp();
        var sample = await rack.ReadAsync(input.View.Path.Input, cancel);
        var took = time.GetElapsedTime(asked);
        if (sample.Problem is null)
        {
            input.AddRead(sample.Power, took);
        }

        return (sample, took);
    }

    private async Task<(Look? Look, string? Problem)> LookAndZeroAsync(
        InputState input, TimeSpan length, bool isFull, Action<Look> onSignal, CancellationToken cancel)
    {
        var rules = floors.RulesFor(input);
        await rack.RouteAsync(input.View.Path, cancel);
        await rack.TuneAsync(input.View, cancel);

        // Zeroing on a signal would take that signal off every later reading.
        var before = input.NeedsZero ? AtLeastFull(length) : length;
        var seen = await WatchAsync(input, rules, before, isFull, cancel);
        if (seen.Look is { } signal && !rules.IsQuiet(signal))
        {
            onSignal(signal);
            await time.WaitAsync(fade, cancel);
            seen = await WatchAsync(input, rules, before, isFull, cancel);
        }

        if (seen.Look is not { } look || !input.NeedsZero || !rules.IsQuiet(look) || rules.IsSuspect(look, wasRead: false))
        {
            return seen;
        }

        await rack.ZeroAsync(input.View.Path.Input, cancel);
        input.NeedsZero = false;
        return await WatchAsync(input, rules, TimeSpan.Zero, isFull: false, cancel);
    }

    // Reads until the time is over or a signal shows. A first floor that a single read cannot tell gets several.
    private async Task<(Look? Look, string? Problem)> WatchAsync(InputState input, FloorRules rules, TimeSpan length, bool isFull, CancellationToken cancel)
    {
        // A signal that has shown itself is looked for again and again, and one miss would clear it. So it takes two looks' worth of reads.
        var looks = input.HasShownSignal ? 2 : 1;
        (length, isFull) = input.HasShownSignal ? (AtLeastFull(length), true) : (length, isFull);
        List<Dbm?> reads = [];
        List<TimeSpan> steps = [];
        var (start, elapsed) = (time.GetTimestamp(), TimeSpan.Zero);
        while (true)
        {
            var (sample, took) = await ReadAsync(input, cancel);
            if (sample.Problem is { } problem)
            {
                return (null, problem);
            }

            reads.Add(sample.Power);
            steps.Add(time.GetElapsedTime(start) - elapsed);
            elapsed += steps[^1];
            var look = Look.Of(reads);
            var coverage = new Coverage(input.ReadTime, rack.AveragingOf(input.View.Path.Input).Time);
            var watched = coverage.Watched(steps, 2 * QuickSpacing);
            var hasSeenEnough = length == TimeSpan.Zero
                ? look.Highest is not null || rules.First is not null || reads.Count == 4
                : watched >= length && (reads.Count >= LeastQuickReads || reads.Count * input.ReadTime >= length * 0.8);
            if ((hasSeenEnough && (!isFull || coverage.IsEnough(reads.Count / looks, elapsed / looks))) || !rules.IsQuiet(look))
            {
                input.HasShownSignal = !rules.IsQuiet(look);
                return (look, null);
            }

            // At uneven times, so that the reads cannot keep step with the gaps between frames.
            var chance = Random.Shared.NextDouble();
            var spacing = length > watched ? (2 * chance * QuickSpacing) - took : default;
            await time.WaitAsync(Waiting.Longest(spacing, isFull ? chance * coverage.Dither : default), cancel);
        }
    }
}
