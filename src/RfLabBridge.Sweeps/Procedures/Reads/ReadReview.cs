using RfLabBridge.Runs.Evidence;
using RfLabBridge.Sweeps.Session;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>What the review needs of the values behind a reading, and the input that gave them.</summary>
internal sealed class ReadBasis(Series series, Decibels scatter, Aim aim, InputNoise noise)
{
    public int Values { get; } = series.Values.Count;

    /// <summary>Of each value, as a multiple of the instrument's usual read.</summary>
    public int Length { get; } = series.Length;

    /// <summary>From the first value to the last.</summary>
    public Decibels Change { get; } = series.Values[^1].Power - series.Values[0].Power ?? default;

    public bool HasFrames { get; } = aim.Signal.HasFrames;

    public bool HadPaused { get; } = aim.HasPaused;

    public Decibels Scatter => scatter;

    public InputNoise Noise => noise;
}

/// <summary>What the later reads of a sitting show about the earlier ones.</summary>
internal static class ReadReview
{
    public const string Scattered = "its reads agreed, but later ones on the same input did not";
    public const string Rising = "the power was still rising when it was read, as the points taken together show";

    /// <summary>Whether the reading's reads agreed by chance, in the light of all that are known now.</summary>
    public static bool AgreedByChance(ReadingKey key, ReadBasis basis, Decibels stability)
    {
        var known = basis.Noise.Of(key.Point.Mode, basis.Length, basis.HasFrames);
        return (basis.Noise.HasPaused(key.Point.Mode) && !basis.HadPaused)
            || (Settling.InDecibels(known.ErrorOfMean(basis.Values)) - basis.Scatter).Value > stability.Value / 2;
    }

    /// <summary>A warm-up that hides in the noise of each reading shows when the last value is higher than the first on average.</summary>
    public static bool StillRising(IEnumerable<ReadBasis> steady, Decibels stability)
    {
        List<double> changes = [.. steady.Select(basis => basis.Change.Value)];
        if (changes.Count < 4)
        {
            return false;
        }

        var mean = changes.Average();
        var spread = new Spread(changes.Sum(change => Math.Pow(change - mean, 2)), changes.Count - 1);
        return mean > stability.Value / 10 && mean > 1.6 * spread.ErrorOfMean(changes.Count);
    }

    /// <summary>What is added to the settling time once the readings have been found to rise.</summary>
    public static TimeSpan LongerSettle(TimeSpan extra) => Waiting.Longest(TimeSpan.FromSeconds(1), 3 * extra);
}
