using RfLabBridge.Sweeps.Session;

namespace RfLabBridge.Sweeps.Tests.Session;

public sealed class FineClockTests
{
    private static readonly TimeProvider Clock = FineClock.Shared;

    // The clock's thread sleeps until the first timer is due, so each earlier one must wake it.
    [Fact]
    public async Task Every_wait_ends_and_none_early_among_time_outs_that_are_due_later_or_withdrawn()
    {
        using var distant = new CancellationTokenSource(TimeSpan.FromHours(1), Clock);

        var leftOver = await Task.WhenAll(Enumerable.Range(1, 4).Select(WaitOftenAsync)).WaitAsync(TimeSpan.FromMilliseconds(Timeouts.PatientMs));

        Assert.All(leftOver, least => Assert.True(least >= TimeSpan.Zero, $"A wait ended {-least.TotalMilliseconds} ms early."));
        Assert.False(distant.IsCancellationRequested);
    }

    // Gives the least by which a wait took longer than was asked.
    private static async Task<TimeSpan> WaitOftenAsync(int seed)
    {
        var (random, least) = (new Random(seed), TimeSpan.MaxValue);
        for (var count = 0; count < 40; count++)
        {
            new CancellationTokenSource(TimeSpan.FromMilliseconds(random.Next(1, 20)), Clock).Dispose();
            var (span, start) = (TimeSpan.FromMilliseconds(0.1 + (10 * random.NextDouble())), Clock.GetTimestamp());
            await Clock.WaitAsync(span, default);
            least = TimeSpan.FromTicks(Math.Min(least.Ticks, (Clock.GetElapsedTime(start) - span).Ticks));
        }

        return least;
    }
}
