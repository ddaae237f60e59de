using RfLabBridge.Exposure;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Plans;
using RfLabBridge.Units;

namespace RfLabBridge.Runs.Judging;

/// <summary>Holds the scatter of the readings against the margin. A verdict stands only if it holds at both ends of it.</summary>
internal static class ScatterMargin
{
    // A verdict this near to turning is worth better readings, though it would stand.
    private const double Caution = 1.5;

    /// <summary>The readings whose scatter is above <paramref name="finest"/> and could turn a verdict.</summary>
    public static IEnumerable<ReadingKey> CloseCalls(Plan plan, RunEvidence evidence, Decibels finest)
    {
        List<Reading> coarse = [.. evidence.Readings.Where(reading => reading.Valid && reading.Scatter > finest)];
        if (coarse.Count == 0)
        {
            return [];
        }

        HashSet<ModeId> open = [];
        MeasuredModes[] measured = [new(evidence, new Ending(RunState.Completed))];
        foreach (var each in plan.AntennaOptions.Select(plan.With).Prepend(plan))
        {
            // What passes with every reading raised also passes with every reading lowered.
            var high = Judge.WithItsAntennas(each, measured, mayPass: true, Caution);
            var low = high.Verdict == Verdict.Pass ? high : Judge.WithItsAntennas(each, measured, mayPass: true, -Caution);
            if (low.Verdict == Verdict.Fail)
            {
                return [];
            }

            open.UnionWith(OpenModes(high, low));
        }

        return coarse.Select(reading => reading.Key).Where(key => open.Contains(key.Point.Mode));
    }

    /// <summary>The judgement by the means, less each pass and each fail that the scatter could turn.</summary>
    /// <param name="measured">What is judged.</param>
    /// <param name="judge">Judges with each reading raised by so many times its scatter.</param>
    public static Judgement Hold(IReadOnlyList<MeasuredModes> measured, Func<double, Judgement> judge)
    {
        var means = judge(0);
        List<Reading> scattered = [.. measured.SelectMany(run => run.Evidence.Readings).Where(each => each.Valid && each.Scatter?.Value > 0)];
        if (scattered.Count == 0)
        {
            return means;
        }

        var (high, low) = (judge(1), means.Verdict == Verdict.Fail ? judge(-1) : means);
        List<ModeVerdict> modes =
        [
            .. means.Modes.Select((mode, index) => Holds(mode.Verdict, high.Modes[index].Verdict, low.Modes[index].Verdict) ? mode : mode with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = [Reason(scattered.Where(each => (each.Mode, each.Band) == (mode.Name, mode.Band))), .. mode.Reasons],
            }),
        ];
        List<GroupVerdict> groups =
        [
            .. means.Simultaneous.Select((sum, index) => Holds(sum.Verdict, high.Simultaneous[index].Verdict, low.Simultaneous[index].Verdict) ? sum : sum with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = [Reason(scattered.Where(each => sum.Shares.Any(share => (share.Mode, share.Band) == (each.Mode, each.Band)))), .. sum.Reasons],
            }),
        ];
        return modes.SequenceEqual(means.Modes) && groups.SequenceEqual(means.Simultaneous) ? means : means with
        {
            Verdict = modes.Select(mode => mode.Verdict).Concat(groups.Select(sum => sum.Verdict)).Max(),
            Modes = modes,
            Simultaneous = groups,
        };
    }

    /// <summary>The mode with each power raised by <paramref name="times"/> the scatter of its reading.</summary>
    public static Mode Shift(Mode mode, RunEvidence evidence, double times) => times == 0 ? mode : mode with
    {
        Powers =
        [
            .. mode.Powers.Select(power => power with
            {
                Power = power.Power + new Decibels(times * (evidence.Find(new(mode.Name, mode.Band, power.Frequency, power.Chain))?.Scatter?.Value ?? 0)),
            }),
        ],
    };

    private static bool Holds(Verdict verdict, Verdict high, Verdict low) =>
        verdict == Verdict.Inconclusive || verdict == (verdict == Verdict.Pass ? high : low);

    private static string Reason(IEnumerable<Reading> readings) =>
        $"The readings scatter{(readings.Max(reading => reading.Scatter) is { } most ? $" by up to {most}" : "")}, which could turn the verdict. "
        + "Lower stability_db, and run again.";

    // In a sum, every mode matters that could be its radio's worst.
    private static IEnumerable<ModeId> OpenModes(Judgement high, Judgement low) =>
        high.Modes.Zip(low.Modes).Where(pair => pair.First.Verdict != pair.Second.Verdict).Select(pair => pair.First)
            .Concat(
                from pair in high.Simultaneous.Zip(low.Simultaneous)
                where pair.First.Verdict != pair.Second.Verdict
                from share in pair.Second.Shares
                from mode in high.Modes
                where mode.Radio == share.Radio && mode.Ratio >= share.Ratio && share.Ratio > 0.01
                select mode)
            .Select(mode => new ModeId(mode.Name, mode.Band));
}
