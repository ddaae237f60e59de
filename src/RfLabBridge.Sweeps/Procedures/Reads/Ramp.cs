using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>Tells a level that is rising from noise. Only values that would lower the mean are ever left out.</summary>
internal static class Ramp
{
    // Fewer values can be in order by chance.
    private const int LeastToRank = 7;

    // More show their own noise, whatever was known before.
    private const int MostToRank = 64;

    // The coarsest steps in which instruments give a level.
    private static readonly Decibels Rounding = new(0.1);

    // A level that needs longer than this to climb by the stability is taken to be drifting, not warming up.
    private static readonly TimeSpan SlowestClimb = TimeSpan.FromSeconds(5);

    // Where a ramp is likely, one that climbs by the stability in this time must be ruled out.
    private static readonly TimeSpan WarmUpClimb = TimeSpan.FromMilliseconds(500);

    // What a noisy input has not shown by then stays unseen.
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(1);

    /// <summary>The values after the last one that lies plainly below all that follow, or after <see cref="LowAtFirst"/>. At least two are left.</summary>
    public static IReadOnlyList<Value> After(IReadOnlyList<Value> values, Aim aim)
    {
        var first = values.Count - 2;
        while (first > 0 && CountBelow(values.Take(first), [.. values.Skip(first)], aim.Known, aim) < first)
        {
            first--;
        }

        first = Math.Max(first, LowAtFirst(values, aim));
        return first > 0 ? [.. values.Skip(first)] : values;
    }

    /// <summary>How many of the first values lie plainly below the later half. This finds a smooth rise that has levelled off.</summary>
    public static int LowAtFirst(IReadOnlyList<Value> values, Aim aim) =>
        values.Count < LeastToRank ? 0 : CountBelow(values.Take(values.Count / 2), [.. values.Skip(values.Count / 2)], default, aim);

    /// <summary>Whether the values rise by enough to matter, and by more than their noise allows or too steadily for noise of any size.</summary>
    public static bool Climbs(IReadOnlyList<Value> values, Aim aim)
    {
        var (span, rise, error, noise) = Fit(values, aim);
        var matters = aim.Tolerance * Math.Clamp(span / SlowestClimb, aim.Known.Degrees == 0 ? 0.1 : 0, 0.25);
        return rise > matters && (rise > noise.Significance * error || RisesInOrder(values));
    }

    /// <summary>Whether a warm-up could hide in the noise or the rounding of values that lie so close together in time.</summary>
    public static bool MayHide(IReadOnlyList<Value> values, Aim aim)
    {
        var (span, rise, error, noise) = Fit(values, aim);
        if (values.All(value => value.Power == values[0].Power))
        {
            return span < LongestWatch && values[0].Power?.Value / Rounding.Value is { } steps && Math.Abs(steps - Math.Round(steps)) < 1e-6
                && span / WarmUpClimb < Rounding.Value / aim.Stability.Value;
        }

        // A few values can fit a line by chance, and two always do.
        return span < LongestWatch && (noise.Degrees == 0 || rise + (Math.Max(3, noise.Coverage) * error) > aim.Tolerance * (span / WarmUpClimb));
    }

    // Counted from the first, up to one that is not plainly below the later values.
    private static int CountBelow(IEnumerable<Value> earlier, List<Value> later, Spread known, Aim aim)
    {
        var rest = later.ConvertAll(value => value.Milliwatts);
        var (mean, spread) = (rest.Average(), Spread.Of(rest).Given(known));
        var least = Math.Max(aim.Tolerance / 10, spread.Significance * spread.Deviation * Math.Sqrt(1 + (1.0 / rest.Count)));
        return earlier.TakeWhile(value => value.Milliwatts < mean * (1 - least)).Count();
    }

    // The Mann-Kendall test for a trend, at a chance of 1 in 1,000.
    private static bool RisesInOrder(IReadOnlyList<Value> values) => values.Count is var count and >= LeastToRank and <= MostToRank
        && values.Select((value, index) => values.Take(index).Sum(earlier => Math.Sign(value.Milliwatts - earlier.Milliwatts))).Sum()
            > 3.09 * Math.Sqrt(count * (count - 1) * ((2 * count) + 5) / 18.0);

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
