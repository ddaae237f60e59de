namespace RfLabBridge.Sweeps.Session.Floors;

/// <summary>
/// Ends the parts of a look together. An input that has seen enough reads on while another has not, since the radio may come on
/// where only it would see that.
/// </summary>
internal sealed class JointLook(int parts, TimeProvider time)
{
    private static readonly TimeSpan Leeway = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly long _start = time.GetTimestamp();

    // Until when each part counts as ready. One whose next read is overdue may yet fail, and have to begin again.
    private readonly TimeSpan[] _readyUntil = [.. Enumerable.Repeat(TimeSpan.MinValue, parts)];

    /// <summary>Notes that a part has seen enough, and gives whether all have.</summary>
    /// <param name="part">Its number.</param>
    /// <param name="read">How long its last read took.</param>
    public bool IsOver(int part, TimeSpan read)
    {
        using var gate = _gate.EnterScope();
        var now = time.GetElapsedTime(_start);
        _readyUntil[part] = now + (2 * read) + Leeway;
        return Array.TrueForAll(_readyUntil, until => until >= now);
    }

    /// <summary>The part will read no more, so no other waits for it.</summary>
    public void Leave(int part)
    {
        using var gate = _gate.EnterScope();
        _readyUntil[part] = TimeSpan.MaxValue;
    }
}
