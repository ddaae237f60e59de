namespace RfLabBridge.Sweeps.Session;

/// <summary>
/// The system's time, with timers that are never early and barely late. The runtime's own can be 4 ms out either way, which
/// would shorten a settling time or add 3 % to a sweep. One background thread keeps all of them.
/// </summary>
internal sealed class FineClock : TimeProvider
{
    private readonly object _gate = new();
    private readonly Dictionary<OneShot, TimeSpan> _due = [];
    private readonly long _start = System.GetTimestamp();

    // When the thread wakes by itself. Most timers are time-outs that are due later, and need not wake it.
    private TimeSpan _wakesAt = TimeSpan.MaxValue;

    private FineClock() => new Thread(KeepTime) { IsBackground = true, Name = "Sweep timers" }.Start();

    public static FineClock Shared { get; } = new();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (period != Timeout.InfiniteTimeSpan)
        {
            return base.CreateTimer(callback, state, dueTime, period);
        }

        var timer = new OneShot(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    private void Set(OneShot timer, TimeSpan dueTime)
    {
        lock (_gate)
        {
            if (dueTime == Timeout.InfiniteTimeSpan)
            {
                _due.Remove(timer);
                return;
            }

            if ((_due[timer] = GetElapsedTime(_start) + dueTime) < _wakesAt)
            {
                Monitor.Pulse(_gate);
            }
        }
    }

    private void KeepTime()
    {
        lock (_gate)
        {
            while (true)
            {
                if (_due.Count == 0)
                {
                    _wakesAt = TimeSpan.MaxValue;
                    Monitor.Wait(_gate);
                    continue;
                }

                var (timer, due) = _due.MinBy(each => each.Value);
                var left = due - GetElapsedTime(_start);
                if (left > TimeSpan.Zero)
                {
                    _wakesAt = due;
                    Monitor.Wait(_gate, (int)Math.Ceiling(left.TotalMilliseconds));
                    continue;
                }

                _due.Remove(timer);
                ThreadPool.UnsafeQueueUserWorkItem(timer, preferLocal: false);
            }
        }
    }

    private sealed class OneShot(FineClock clock, Action callback) : ITimer, IThreadPoolWorkItem
    {
        public void Execute() => callback();

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            clock.Set(this, dueTime);
            return true;
        }

        public void Dispose() => clock.Set(this, Timeout.InfiniteTimeSpan);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
