using RfLabBridge.Sweeps.Session.Floors;

namespace RfLabBridge.Sweeps.Tests.Session;

public sealed class JointLookTests
{
    private static readonly TimeSpan Read = TimeSpan.FromMilliseconds(20);

    private readonly SetClock _clock = new();

    [Fact]
    public void A_part_reads_on_until_the_last_has_seen_enough()
    {
        var look = new JointLook(2, _clock);

        Assert.Equal([false, false, true], [look.IsOver(0, Read), look.IsOver(0, Read), look.IsOver(1, Read)]);
    }

    [Fact]
    public void A_part_whose_read_is_overdue_keeps_the_others_reading_until_it_leaves()
    {
        var look = new JointLook(2, _clock);
        look.IsOver(0, Read);
        _clock.Now = TimeSpan.FromSeconds(1);

        Assert.False(look.IsOver(1, Read));
        look.Leave(0);
        Assert.True(look.IsOver(1, Read));
    }

    [Fact]
    public void A_slow_instrument_is_not_overdue_within_its_read()
    {
        var look = new JointLook(2, _clock);
        look.IsOver(0, TimeSpan.FromSeconds(2));
        _clock.Now = TimeSpan.FromSeconds(2);

        Assert.True(look.IsOver(1, Read));
    }

    private sealed class SetClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;
    }
}
