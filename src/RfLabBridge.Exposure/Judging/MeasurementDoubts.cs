using static System.FormattableString;

namespace RfLabBridge.Exposure.Judging;

/// <summary>What bars a mode's pass under any rule set, however low its powers are.</summary>
internal static class MeasurementDoubts
{
    public static IEnumerable<VerdictReason> Of(Mode mode, DecisionRule decisionRule)
    {
        foreach (var doubt in mode.Doubts)
        {
            yield return VerdictReason.Doubt(VerdictReason.MeasurementRule, doubt);
        }

        if (Missing(mode) is { } missing)
        {
            yield return VerdictReason.Doubt(VerdictReason.MeasurementRule, missing);
        }

        foreach (var chain in mode.Powers.Where(power => power.Power > (power.TuneUp ?? mode.TuneUp)).GroupBy(power => power.Chain))
        {
            var highest = chain.MaxBy(power => power.Power)!;
            yield return VerdictReason.Doubt(
                VerdictReason.TuneUpRule,
                $"Chain {chain.Key} measures {highest.Power} at {highest.Frequency}, "
                + $"above its declared tune-up power of {highest.TuneUp ?? mode.TuneUp}.");
        }

        List<string> unknown = [.. mode.Powers.Where(power => power.Uncertainty is null).Select(power => power.Chain).Distinct()];
        if (decisionRule == DecisionRule.Guarded && unknown.Count > 0)
        {
            yield return VerdictReason.Doubt(
                VerdictReason.GuardRule,
                $"The decision rule is guarded, but no measurement uncertainty is known for chain {Shortlist.Of(unknown)}.");
        }
    }

    private static string? Missing(Mode mode)
    {
        if (mode.Powers.Count == 0)
        {
            return "No valid reading for any chain or channel.";
        }

        // Each power is a planned one, and is given once.
        if (mode.Powers.Count == mode.Chains.Count * mode.Channels.Distinct().Count())
        {
            return null;
        }

        var read = mode.Powers.Select(power => (power.Chain, power.Frequency)).ToHashSet();
        List<string> gaps =
        [
            .. from chain in mode.Chains
               let channels = mode.Channels.Distinct().Where(channel => !read.Contains((chain.Name, channel))).ToList()
               where channels.Count > 0
               let figures = channels.ConvertAll(channel => Invariant($"{channel.Megahertz:0.######}"))
               select $"chain {chain.Name} at {Shortlist.Of(figures)} MHz",
        ];
        return gaps.Count == 0 ? null : $"No valid reading for {Shortlist.Of(gaps, "; ")}.";
    }
}
