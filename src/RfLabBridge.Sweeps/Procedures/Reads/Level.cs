using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Procedures.Reads;

/// <summary>What reading one input gave, at the instrument.</summary>
/// <param name="Mean">Null for no power, or after a fault.</param>
/// <param name="Problem">Why it cannot count, in lower case.</param>
internal sealed record Level(Dbm? Mean, string? Problem = null)
{
    /// <summary>How far the mean may be out.</summary>
    public Decibels? Scatter { get; init; }

    /// <summary>Null after a fault.</summary>
    public int? Reads { get; init; }

    /// <summary>The highest single read.</summary>
    public Dbm? Highest { get; init; }

    /// <summary>The longest time for which the reads showed no signal, between two that did.</summary>
    public TimeSpan Gap { get; init; }

    /// <summary>The signal came and went, though it should be continuous.</summary>
    public bool Paused { get; init; }

    /// <summary>The level climbed by more than half the stability while it was read.</summary>
    public bool Rose => RiseTime is not null;

    /// <summary>If so, for how long.</summary>
    public TimeSpan? RiseTime { get; init; }

    /// <summary>It is the input's value from before, to the last digit.</summary>
    public bool Repeats { get; init; }

    /// <summary>All the time that a reading may take was used, so trying again would not help.</summary>
    public bool IsOutOfTime { get; init; }

    /// <summary>The problem is with the equipment, not with the signal.</summary>
    public bool IsFault { get; private init; }

    public static Level Fault(string problem) => new(null, problem) { IsFault = true };
}
