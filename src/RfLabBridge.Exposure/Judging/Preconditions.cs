namespace RfLabBridge.Exposure.Judging;

/// <summary>Refuses input that no verdict would be true of.</summary>
internal static class Preconditions
{
    public static void Check(Conditions conditions, IReadOnlyList<Radio> radios, IReadOnlyList<IReadOnlyList<string>> simultaneous)
    {
        Require(IsSet(conditions.Rules), "Give at least one rule set, and each once.");
        Require(conditions.Distance.Centimetres is > 0 and < double.PositiveInfinity,
            "The distance must be finite and above zero.");
        Require(Enum.IsDefined(conditions.Population), "Unknown population.");
        Require(Enum.IsDefined(conditions.DecisionRule), "Unknown decision rule.");
        List<string> names = [.. radios.Select(radio => radio.Name)];
        Require(IsSet(names), "Give at least one radio, and each its own name.");
        Require(simultaneous.All(group => IsSet(group) && group.All(names.Contains)), "A group names known radios, and each once.");
        foreach (var radio in radios)
        {
            Require(radio.Modes.Count > 0, $"Radio {radio.Name} has no mode.");
            Require(radio.Distance?.Centimetres is null or (> 0 and < double.PositiveInfinity),
                $"The distance of radio {radio.Name} must be finite and above zero.");
            foreach (var mode in radio.Modes)
            {
                Check(conditions, mode, $"Mode {mode.Name}");
            }
        }
    }

    private static void Check(Conditions conditions, Mode mode, string name)
    {
        List<string> chains = [.. mode.Chains.Select(chain => chain.Name)];
        var channels = mode.Channels.ToHashSet();
        Require(IsSet(chains), $"{name} needs at least one chain, and each its own name.");
        Require(channels.Count > 0, $"{name} has no channel.");
        Require(Enum.IsDefined(mode.Mimo), $"{name} has an unknown kind of MIMO.");
        Require(mode.Streams >= 1 && mode.Streams <= chains.Count, $"{name} needs from one stream to one per chain.");
        Require(mode.Gains.All(gain => double.IsFinite(gain.Value)), $"{name} has a gain that is not finite.");
        Require(mode.Bandwidth is not { Megahertz: 0 }, $"{name} has a bandwidth of zero.");
        Require(mode.EmissionBandwidths.Values.All(width => width.Megahertz > 0), $"{name} has a 26 dB bandwidth of zero.");
        foreach (var channel in channels)
        {
            var outside = !conditions.Rules.All(rules => rules.Covers(channel)) ? "the exposure rules"
                : mode.ConductedLimit?.Covers(channel) == false ? "its conducted limit"
                : null;
            if (outside is not null)
            {
                throw new ArgumentException($"{name}: {channel} is outside {outside}.");
            }
        }

        HashSet<(string, Frequency)> seen = new(mode.Powers.Count);
        foreach (var power in mode.Powers)
        {
            var fault = !chains.Contains(power.Chain) || !channels.Contains(power.Frequency) ? "was not planned"
                : !seen.Add((power.Chain, power.Frequency)) ? "is given twice"
                : !double.IsFinite(power.Power.Value) ? "is not finite"
                : power.Uncertainty?.Value is not (null or (>= 0 and < double.PositiveInfinity)) ? "has an impossible uncertainty"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"{name}: the power of chain {power.Chain} at {power.Frequency} {fault}.");
            }
        }
    }

    private static bool IsSet<T>(IReadOnlyList<T> items) => items.Count > 0 && items.Distinct().Count() == items.Count;

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }
}
