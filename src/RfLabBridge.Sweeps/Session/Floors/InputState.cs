using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Session.Floors;

/// <summary>One input as a session last left it, and what has been read on it.</summary>
internal sealed class InputState(View view)
{
    private Dbm? _lastSignal;
    private TimeSpan _quickestRead = TimeSpan.MaxValue;
    private int _reads;

    /// <summary>The path that it was last connected to, and what it was tuned for.</summary>
    public View View { get; set; } = view;

    /// <summary>The bench asks for zeroing, and there has been none since the instrument was last set up.</summary>
    public bool NeedsZero { get; set; } = view.Path.Input.Instrument.Zero;

    /// <summary>A look has seen a signal on it, and none has since shown that to be gone.</summary>
    public bool HasShownSignal { get; set; }

    /// <summary>What a frozen instrument would give next.</summary>
    public Dbm? LastValue { get; private set; }

    /// <summary>Its last two signals were the same to the last digit, so the next may well be too.</summary>
    public bool RepeatsItself { get; private set; }

    /// <summary>The weakest reading that stood clear of the noise.</summary>
    public Dbm? WeakestSignal { get; set; }

    /// <summary>How many readings in a row have ended on the instrument's code for an overload.</summary>
    public int Overloads { get; set; }

    /// <summary>The least time that a read takes. One read alone may have been held up, and tells nothing.</summary>
    public TimeSpan ReadTime => _reads < 2 ? TimeSpan.Zero : _quickestRead;

    public void AddRead(Dbm? value, TimeSpan time) =>
        (LastValue, _quickestRead, _reads) = (value, time < _quickestRead ? time : _quickestRead, _reads + 1);

    /// <param name="signal">Null if the reading did not stand clear of the noise.</param>
    public void AddReading(Dbm? signal)
    {
        RepeatsItself = signal is not null && signal == _lastSignal;
        if (signal is not null)
        {
            _lastSignal = signal;
            WeakestSignal = WeakestSignal < signal ? WeakestSignal : signal;
        }
    }
}
