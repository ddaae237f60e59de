using RfLabBridge.Sweeps.Session;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>When an input has been read enough. Every value counts, and their mean must be good to the stability.</summary>
internal static class Settling
{
    // Enough values to tell noise from a signal that pauses, and to estimate the scatter of frames.
    private const int LeastToJudgeNoise = 12;
    private const int LeastOfFrames = 8;

    // The first values may hold one frame fewer than the rest by chance.
    private const int MostLowFrames = 2;

    // An instrument's noise is not taken to be more than 0.5 dB, nor to halve a level.
    private const double MostNoise = 0.115;

    // The chance of missing that some reads hold one frame more than the others.
    private const double Risk = 0.005;

    private static readonly TimeSpan QuickRead = TimeSpan.FromMilliseconds(15);

    // Between reads of a level that climbs. Longer pauses would leave too few values to show that it has stopped.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(400);

    // Taken where nothing has measured the period, and where the driver does not know the aperture.
    private static readonly TimeSpan SlowPeriod = TimeSpan.FromMilliseconds(102.4);
    private static readonly TimeSpan ShortAperture = TimeSpan.FromMilliseconds(10);

    /// <summary>Where a ramp is likely, the first and the last value are this far apart.</summary>
    public static TimeSpan CarefulSpan { get; } = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Whether a longer averaging time of the instrument is the way to remove this scatter. Noise may stay the same however long
    /// a read averages, while more reads always remove it; but a quick read spends much of its time on the line.
    /// </summary>
    public static bool WantsLongerReads(Spread seen, TimeSpan read) => seen.Deviation > MostNoise || read < QuickRead;

    public static NextRead Next(Series series, Aim aim) => aim.Signal.HasFrames ? OfFrames(series, aim) : OfSteady(series, aim);

    /// <summary>
    /// How many reads it takes to see frames beat against the aperture. Most reads may hold the same number of frames, and agree,
    /// while a few hold one more. If those few raise the mean by a share s, each read has a chance of at least s + the duty cycle
    /// of showing some of that frame.
    /// </summary>
    public static int LeastReadsOfFrames(Aim aim)
    {
        var (duty, unseen) = (aim.Signal.DutyCycle.Value, aim.Tolerance / 4);
        return aim.Signal.Period / aim.Aperture <= unseen
            ? 2
            : Math.Max(LeastOfFrames, (int)Math.Ceiling(Math.Log(Risk) / Math.Log(Math.Max(Risk, 1 - duty - unseen))));
    }

    /// <summary>Whether values of frames that go on as these have would give a good enough mean in that much more time.</summary>
    public static bool WouldSettle(Series series, Aim aim, TimeSpan left)
    {
        var more = (int)(left / Waiting.Longest(series.Each, series.Spacing, TimeSpan.FromMilliseconds(1)));
        var (count, spread) = (series.Values.Count + more, SpreadOf(series.Values).Given(aim.Known));
        return more > 0 && count >= LeastValuesOfFrames(series, aim)
            && new Spread(Math.Pow(spread.Deviation, 2) * (count - 1), count - 1).ErrorOfMean(count) <= aim.Tolerance;
    }

    /// <summary>A share of the mean in decibels, on its wider side.</summary>
    public static Decibels InDecibels(double error) => error > 0 ? -Decibels.FromRatio(Math.Max(1 - error, 0.01)) : default;

    public static Dbm? MeanOf(IReadOnlyList<Value> values) => values.All(value => value.Power == values[0].Power)
        ? values[0].Power
        : new Milliwatts(values.Average(value => value.Milliwatts)).ToDbm();

    private static NextRead OfSteady(Series series, Aim aim)
    {
        var all = series.Values;
        if (all.Count < 2)
        {
            return ToReach(aim.LeastSpan, all, series);
        }

        if (IsNoise(all, aim) && (!aim.HasPaused || all.Count >= LeastToJudgeNoise))
        {
            return new NextRead.Done(MeanOf(all), null, all);
        }

        if (all.SkipLast(1).Max(value => value.Milliwatts) > 2 * all[^1].Milliwatts && !IsNoise(all, aim))
        {
            return new NextRead.Pauses();
        }

        // The longer a level has risen, the longer it must stay put. With no noise to hide in, a ramp shows sooner.
        var (counted, soFar) = (Ramp.After(all, aim), all[^1].At - all[0].At);
        var span = counted.Count < all.Count ? Waiting.Longest(aim.LeastSpan, CarefulSpan, soFar / 4) : aim.LeastSpan;
        if (counted[^1].At - counted[0].At < (all.All(value => value.Power == all[0].Power) ? 0.4 * span : span))
        {
            return ToReach(span, counted, series);
        }

        if (Ramp.Climbs(counted, aim))
        {
            return new NextRead.Again((soFar / 2 > LongestPause ? LongestPause : Waiting.Longest(CarefulSpan, soFar / 2)) - series.Each);
        }

        if (aim.LeastSpan >= CarefulSpan && Ramp.MayHide(counted, aim))
        {
            return new NextRead.Again(((counted[^1].At - counted[0].At) / 5) - series.Each);
        }

        var own = SpreadOf(counted);
        if (counted.Count >= LeastToJudgeNoise && own.Deviation > MostNoise)
        {
            return new NextRead.Pauses();
        }

        var isSure = own.Given(aim.Known).ErrorOfMean(counted.Count) <= aim.Tolerance;
        return isSure && (!aim.HasPaused || counted.Count >= LeastToJudgeNoise) ? Done(counted, aim)
            : counted.Count >= LeastToJudgeNoise && WantsLongerReads(own, series.Each) && IsQuickerLonger(counted, aim) ? new NextRead.Longer(own)
            : new NextRead.Again(default, counted.Count > 2 ? Waiting.Longest(series.Each, CarefulSpan / 10) : default);
    }

    // A ramp or a slow frame shows as scatter here, and the longer series that follows begins afresh.
    private static NextRead OfFrames(Series series, Aim aim)
    {
        var (values, least) = (series.Values, LeastValuesOfFrames(series, aim));
        var isNoise = IsNoise(values, aim);
        if (!isNoise && values.Count >= 4 && IsQuickerLonger(values, aim))
        {
            return new NextRead.Longer(SpreadOf(values));
        }

        // Each value begins at a random moment, so that none keeps step with the frames.
        var again = new NextRead.Again(default, Waiting.Longest(series.Each / series.Length, 2 * ((aim.LeastSpan / (least - 1)) - series.Each)));
        if (values.Count < least || values[^1].At - values[0].At < aim.LeastSpan)
        {
            return again;
        }

        return isNoise ? new NextRead.Done(MeanOf(values), null, values)
            : SpreadOf(values).Given(aim.Known).ErrorOfMean(values.Count) > aim.Tolerance ? again
            : Ramp.Climbs(values, aim) || Ramp.LowAtFirst(values, aim) > MostLowFrames ? new NextRead.Rose()
            : Done(values, aim);
    }

    // One frame more matters less in a longer value, but only as far as that holds more frames.
    private static int LeastValuesOfFrames(Series series, Aim aim)
    {
        var reads = LeastReadsOfFrames(aim);
        var watched = aim.Aperture * series.Length ?? Waiting.Longest(series.Each, series.Length * ShortAperture);
        var frames = Math.Clamp(watched / (aim.Signal.Period ?? SlowPeriod), 1, series.Length);
        return Math.Max(Math.Min(reads, LeastOfFrames), (int)(reads / frames));
    }

    private static NextRead.Done Done(IReadOnlyList<Value> values, Aim aim) =>
        new(MeanOf(values), InDecibels(SpreadOf(values).Given(aim.Known).ErrorOfMean(values.Count)), values);

    // A longer series costs at least 32 values of this length.
    private static bool IsQuickerLonger(IReadOnlyList<Value> values, Aim aim) =>
        !aim.IsShortOfTime && Math.Pow(2.7 * SpreadOf(values).Given(aim.Known).Deviation / aim.Tolerance, 2) - values.Count > 4 * LeastOfFrames;

    // Where the pause would be no longer than a read, a read takes its place.
    private static NextRead.Again ToReach(TimeSpan span, IReadOnlyList<Value> values, Series series) =>
        span - (values[^1].At - values[0].At) - series.Each is var pause && pause > 1.25 * series.Each ? new(pause) : new(default(TimeSpan));

    private static bool IsNoise(IReadOnlyList<Value> values, Aim aim) => values.All(value => value.Power is null || value.Power < aim.LeastSignal);

    private static Spread SpreadOf(IReadOnlyList<Value> values) => Spread.Of([.. values.Select(value => value.Milliwatts)]);
}
