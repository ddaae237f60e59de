namespace RfLabBridge.Sweeps.Session.Floors;

/// <summary>
/// How much of a look an input has really watched. An instrument is blind between its reads, and an analyzer also for half of each
/// sweep, so a short beacon can fall into those gaps.
/// </summary>
/// <param name="ReadTime">The least time that a read takes.</param>
/// <param name="Aperture">For how long it sees the signal, if its driver knows.</param>
internal readonly record struct Coverage(TimeSpan ReadTime, TimeSpan? Aperture)
{
    private const double Risk = 0.002;

    // A few slow reads would use up the longest time, and have seen little.
    private const int LeastToGiveUp = 32;

    // Two usual beacon intervals.
    private static readonly TimeSpan Beacons = TimeSpan.FromMilliseconds(204.8);

    // Reads that take no time cover nothing, however many there are.
    private static readonly TimeSpan LeastRead = TimeSpan.FromMilliseconds(4);

    /// <summary>A look ends after so much of the instrument's time, whatever it has covered. Time lost on a busy PC does not count.</summary>
    public static TimeSpan Longest { get; } = TimeSpan.FromSeconds(5);

    /// <summary>A random part of this goes between reads, so that their blind times cannot keep step with the beacons.</summary>
    public TimeSpan Dither => ReadTime > 1.5 * Seen ? ReadTime - Seen : default;

    // Much of a read may be spent on the line.
    private TimeSpan Seen => Aperture ?? (ReadTime < LeastRead ? ReadTime : ReadTime / 2);

    /// <summary>For how long reads have watched. What a stalled PC adds to the time from one to the next does not count.</summary>
    /// <param name="steps">From the end of each read, or the beginning of the look, to the end of the next.</param>
    /// <param name="longestPause">Between two reads, apart from the dither.</param>
    public TimeSpan Watched(IEnumerable<TimeSpan> steps, TimeSpan longestPause)
    {
        var most = longestPause + Dither + (2 * ReadTime);
        return TimeSpan.FromTicks(steps.Sum(step => Math.Min(step.Ticks, most.Ticks)));
    }

    /// <summary>Whether a beacon would have been seen, but for a small risk.</summary>
    public bool IsEnough(int reads, TimeSpan elapsed)
    {
        var blind = Math.Max(0, 1 - (reads * Seen / elapsed));
        var spent = reads * Waiting.Longest(ReadTime + (Dither / 2), LeastRead);
        return Aperture >= Beacons || (elapsed >= Longest && spent >= Longest && reads >= LeastToGiveUp)
            || (Aperture is null && reads > 1 && ReadTime < LeastRead)
            || Math.Pow(blind, Math.Floor(elapsed / Beacons)) <= Risk;
    }
}
