namespace RfLabBridge.Instruments.Transports;

/// <summary>A token that is cancelled after a time, or with another.</summary>
internal sealed class TimeLimit : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly CancellationTokenRegistration _link;

    public TimeLimit(TimeSpan limit, TimeProvider time, CancellationToken cancel)
    {
        _source = new CancellationTokenSource(limit, time);
        _link = cancel.UnsafeRegister(static source => ((CancellationTokenSource)source!).Cancel(), _source);
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _link.Dispose();
        _source.Dispose();
    }
}
