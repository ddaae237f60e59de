namespace RfLabBridge.Service;

/// <summary>
/// Whether a job's end is in the log. Callers see the end there before the worker gives the job back, and must then find it ended
/// here too.
/// </summary>
internal sealed class RunEnd
{
    private readonly Lock _writing = new();
    private bool _isLogged;

    /// <summary>Waits for a write that is under way.</summary>
    public bool IsLogged
    {
        get
        {
            using var writing = _writing.EnterScope();
            return _isLogged;
        }
    }

    /// <param name="write">Logs the end, or throws.</param>
    /// <param name="hasEnded">For a write that may do nothing: whether its result means that it has ended the run.</param>
    public T Log<T>(Func<T> write, Func<T, bool>? hasEnded = null)
    {
        using var writing = _writing.EnterScope();
        var result = write();
        _isLogged |= hasEnded?.Invoke(result) ?? true;
        return result;
    }
}
