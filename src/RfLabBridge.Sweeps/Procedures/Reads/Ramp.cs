namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>Tells a level that is rising from noise. Only values that would lower the mean are ever left out.</summary>
internal static class Ramp
{
    // A level that needs longer than this to climb by the stability is taken to be drifting, not warming up.
    private static readonly TimeSpan SlowestClimb = TimeSpan.FromSeconds(5);

    // Where a ramp is likely, one that climbs by the stability in this time must be ruled out.
    private static readonly TimeSpan WarmUpClimb = TimeSpan.FromMilliseconds(500);

    // What a noisy input has not shown by then stays unseen.
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(1);

    /// <summary>The values after the last one that lies plainly below all that follow. At least two are left.</summary>
    public static IReadOnlyList<Value> After(IReadOnlyList<Value> values, Aim aim)
    {
        for (var first = values.Count - 2; first > 0; first--)
        {
            List<double> rest = [.. values.Skip(first).Select(value => value.Milliwatts)];
            var (mean, spread) = (rest.Average(), Spread.Of(rest).Given(aim.Known));
            var least = Math.Max(aim.Tolerance / 10, spread.Significance * spread.Deviation * Math.Sqrt(1 + (1.0 / rest.Count)));
            if (values.Take(first).All(value => value.Milliwatts < mean * (1 - least)))
            {
                return [.. values.Skip(first)];
            }
        }

        return values;
    }

    /// <summary>Whether a straight line through the values rises by more than their noise allows, and by enough to matter.</summary>
    public static bool Climbs(IReadOnlyList<Value> values, Aim aim)
    {
        var (span, rise, error, noise) = Fit(values, aim);
        var matters = aim.Tolerance * Math.Clamp(span / SlowestClimb, aim.Known.Degrees == 0 ? 0.1 : 0, 0.25);
        return rise > matters && rise > noise.Significance * error;
    }

    /// <summary>Whether a warm-up could hide in the noise of values that lie so close together in time.</summary>
    public static bool MayHide(IReadOnlyList<Value> values, Aim aim)
    {
        // A few values can fit a line by chance, and two always do.
        var (span, rise, error, noise) = Fit(values, aim);
        return span < LongestWatch && values.Any(value => value.Power != values[0].Power)
            && (noise.Degrees == 0 || rise + (Math.Max(3, noise.Coverage) * error) > aim.Tolerance * (span / WarmUpClimb));
    }

    // The line's rise from the first value to the last and its standard error, as shares of the mean.
    private static (TimeSpan Span, double Rise, double Error, Spread Noise) Fit(IReadOnlyList<Value> values, Aim aim)
    {
        var (span, mean) = (values[^1].At - values[0].At, values.Average(value => value.Milliwatts));
        if (values.All(value => value.Power == values[0].Power))
        {
            return (span, 0, 0, default);
        }

        List<double> times = [.. values.Select((value, index) => span > TimeSpan.Zero ? (value.At - values[0].At) / span : index / (values.Count - 1.0))];
        var middle = times.Average();
        List<(double X, double Y)> points = [.. times.Zip(values, (time, value) => (time - middle, (value.Milliwatts / mean) - 1))];
        var width = points.Sum(point => point.X * point.X);
        var rise = points.Sum(point => point.X * point.Y) / width;
        var noise = values.Count == 2
            ? aim.Known
            : new Spread(points.Sum(point => Math.Pow(point.Y - (rise * point.X), 2)), values.Count - 2).Given(aim.Known);
        return (span, rise, noise.Deviation / Math.Sqrt(width), noise);
    }
}
