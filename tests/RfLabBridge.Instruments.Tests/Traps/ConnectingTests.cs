using RfLabBridge.Inputs.Transcripts;
using RfLabBridge.Instruments.Drivers;
using RfLabBridge.Instruments.Transports;

namespace RfLabBridge.Instruments.Tests.Traps;

public sealed class ConnectingTests
{
    [Fact]
    public async Task Small_writes_are_not_held_back_by_Nagles_algorithm()
    {
        using var meter = new ScriptedInstrument();

        await using var transport = await SocketTransport.OpenAsync("127.0.0.1", meter.Port, default);

        Assert.True(transport.SendsAtOnce);
    }

    [Fact]
    public async Task An_instrument_that_turns_connections_away_for_a_moment_is_waited_for()
    {
        await using var rig = await Rig.StartAsync(prepare: meter => meter.Refuses = connection => connection is >= 1 and <= 4);
        rig.Meter.Once("READ?", _ => throw new IOException());
        await rig.Sensor.ReadAsync(1, default).FailsAsync(InstrumentFault.Unreachable, "dropped");

        Assert.Equal(5.89, await rig.Sensor.PowerAsync(), 6);
    }

    [Fact]
    public async Task A_closed_port_is_named_with_the_likely_cause()
    {
        using var closed = new HeldPort();
        var port = closed.Number;
        await using var sensor = Make.Instrument(closed.Address);

        await sensor.ConnectAsync(default)
            .FailsAsync(InstrumentFault.Unreachable, $"::{port}::SOCKET): the connection to port {port} was refused");
        Assert.False(sensor.IsIdentified);
    }

    [Fact]
    public async Task Time_outs_follow_the_connections_clock()
    {
        using var meter = new ScriptedInstrument { IsSilent = true };
        var options = Make.Options(meter.Address, timeoutMs: 600_000);
        await using var sensor = (options with { Connection = options.Connection with { Time = new HurriedClock() } }).Open();

        await sensor.ConnectAsync(default).WaitAsync(TimeSpan.FromMilliseconds(Timeouts.PatientMs))
            .FailsAsync(InstrumentFault.Unreachable, "within 600000 ms");
    }

    [Fact]
    public async Task A_silent_instrument_costs_two_time_outs()
    {
        using var meter = new ScriptedInstrument { IsSilent = true };
        List<TranscriptLine> lines = [];
        await using var sensor = new Instrument(Make.Options(meter.Address, timeoutMs: 300), DriverCatalog.BuiltIn, lines.Add);

        await sensor.ConnectAsync(default).FailsAsync(InstrumentFault.Unreachable, "within 300 ms");

        Assert.Equal(2, lines.Count(line => line.Kind == TranscriptKind.Note));
    }

    [Fact]
    public async Task Connecting_again_sends_nothing()
    {
        await using var rig = await Rig.StartAsync();
        rig.Meter.Received.Clear();

        await rig.Sensor.ConnectAsync(default);
        await rig.Sensor.PowerAsync();

        Assert.Equal(["READ?", "SYST:ERR?", "*ESR?"], rig.Meter.Received);
    }

    [Fact]
    public async Task Zeroing_may_take_longer_than_the_time_out()
    {
        await using var rig = await Rig.StartAsync(timeoutMs: Timeouts.BriefMs);
        rig.Meter.Once("CAL:ZERO", _ =>
        {
            Thread.Sleep(Timeouts.BriefMs + 500);
            return null;
        });

        await rig.Sensor.ZeroAsync(1, default);

        Assert.Equal(["CAL:ZERO:AUTO ONCE", "*OPC?", "SYST:ERR?", "*ESR?"], rig.Meter.Received.TakeLast(4));
    }

    [Fact]
    public async Task An_instrument_that_was_never_tuned_is_not_read()
    {
        using var meter = new ScriptedInstrument();
        await using var sensor = Make.Instrument(meter.Address);

        await Assert.ThrowsAsync<InvalidOperationException>(() => sensor.ReadAsync(1, default));
    }

    [Fact]
    public async Task Calls_from_several_threads_take_turns()
    {
        await using var rig = await Rig.StartAsync();

        var powers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => Task.Run(() => rig.Sensor.PowerAsync())));

        Assert.All(powers, power => Assert.Equal(5.89, power, 6));
    }

    private sealed class HurriedClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime > TimeSpan.Zero ? dueTime / 2000 : dueTime, period);
    }
}
