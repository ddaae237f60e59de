using RfLabBridge.Sweeps.Session.Floors;

namespace RfLabBridge.Sweeps.Tests.Session;

public sealed class CoverageTests
{
    // Blind for half of the time, nine beacons are all missed once in 512 looks, and eight once in 256.
    [Theory]
    [InlineData(100, 50, 3, false)]
    [InlineData(100, 50, 18, false)]
    [InlineData(100, 50, 19, true)]
    [InlineData(500, 50, 10, false)]
    [InlineData(500, 50, 25, true)]
    [InlineData(320, 300, 1, true)]
    [InlineData(20, 20, 11, true)]
    public void A_look_lasts_until_a_beacon_can_hardly_have_fallen_between_its_reads(int readMs, int apertureMs, int reads, bool isEnough)
    {
        var read = TimeSpan.FromMilliseconds(readMs);

        Assert.Equal(isEnough, new Coverage(read, TimeSpan.FromMilliseconds(apertureMs)).IsEnough(reads, reads * read));
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(31, true)]
    public void A_meter_whose_aperture_is_unknown_is_taken_to_be_blind_for_half_of_each_read(int reads, bool isEnough) =>
        Assert.Equal(isEnough, new Coverage(TimeSpan.FromMilliseconds(60), null).IsEnough(reads, reads * TimeSpan.FromMilliseconds(60)));

    // A read of 100 ms that sees 1 ms, and its mean pause of 49.5 ms, fit 33.4 times into 5 s.
    [Theory]
    [InlineData(3, false)]
    [InlineData(33, false)]
    [InlineData(34, true)]
    public void Time_that_a_busy_computer_loses_does_not_end_a_look(int reads, bool isEnough) => Assert.Equal(
        isEnough, new Coverage(TimeSpan.FromMilliseconds(100), TimeSpan.FromMilliseconds(1)).IsEnough(reads, TimeSpan.FromSeconds(20)));

    // Reads of 1 ms with pauses of up to 16 ms are at most 18 ms apart.
    [Fact]
    public void A_stall_between_two_reads_is_not_time_spent_watching()
    {
        var steps = ((int[])[1500, 5, 17]).Select(step => TimeSpan.FromMilliseconds(step));

        Assert.Equal(
            TimeSpan.FromMilliseconds(18 + 5 + 17), new Coverage(TimeSpan.FromMilliseconds(1), null).Watched(steps, TimeSpan.FromMilliseconds(16)));
    }

    [Fact]
    public async Task Beacons_after_the_stop_do_not_hide_in_the_half_of_a_sweep_that_is_off_the_channel()
    {
        var plan = Samples.SmallPlan.With("[2412, 2437, 2462]", "[2412]");
        var analyzers = Samples.TwoMeters.WithInstruments(each => each with { Persona = Persona.AgilentPsa, DelayMs = 50 }) with
        {
            Time = Pace.Real,
            Faults = [FaultKind.FramesAfterStop.OfRadio(at: 2) with { PeriodMs = 204.8, DutyCycle = 0.01 }],
        };

        var states = await Task.WhenAll(Enumerable.Range(1, 8).Select(async seed =>
        {
            await using var rig = await Rig.StartAsync(analyzers with { Seed = seed }, plan);
            return (await rig.SweepAsync()).Ending.Radio;
        }));

        // These beacons nearly keep step with the reads. An input misses them about 4 times in 100, so both do once in 500 runs.
        Assert.InRange(states.Count(state => state == RadioState.Unknown), 7, 8);
    }

    // The meter has seen enough after a quarter of a second, and the analyzer after about two.
    [Fact]
    public async Task A_radio_that_comes_on_at_a_meter_while_an_analyzer_finishes_the_look_is_stopped_again()
    {
        var plan = Samples.SmallPlan.With("[2412, 2437, 2462]", "[2412]").PlusModeKey("mimo: single");
        var first = Samples.TwoMeters.Paths[0].Instrument;
        var mixed = Samples.TwoMeters.WithInstruments(each => each.Name == first ? each with { Persona = Persona.AgilentPsa, DelayMs = 50 } : each) with
        {
            Time = Pace.Real,
            Faults = [FaultKind.StartsAgain.OfRadio(at: 3, count: 1) with { DelayMs = 900 }],
        };
        await using var rig = await Rig.StartAsync(mixed, plan);

        var ending = (await rig.SweepAsync()).Ending;

        Assert.Equal((RadioState.MeasuredOff, true), (ending.Radio, rig.Simulator.Radio.IsOffForGood));
        Assert.Equal(["L"], rig.Evidence.NoiseFloors.Where(floor => !floor.Quiet).Select(floor => floor.Chain));
    }
}
