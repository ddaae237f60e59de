namespace RfLabBridge.Sweeps.Tests.Procedures.Reads;

/// <summary>Frames and noise, through the simulator.</summary>
public sealed class ScatterTests
{
    // 1 mW/cm2 at 20 cm is 37.013 dBm of EIRP. At 2462 MHz the chains add up to 29.263 dBm, and their directional gain is 5.010 dBi.
    private const double MarginDb = 2.740;

    private static readonly string OnePoint = Samples.SmallPlan.With("[23, 30]", "[24, 32]").With("[2412, 2437, 2462]", "[2462]");

    [Theory]
    [InlineData(0.3, 15, 0.4, "Fail")]
    [InlineData(0.3, 15, -0.4, "Pass")]
    [InlineData(0.5, 100, -1.5, "Pass")]
    [InlineData(0.5, 100, 0.4, "Fail")]
    public async Task Frames_that_beat_against_the_aperture_give_the_true_verdict(double duty, double periodMs, double overDb, string verdict)
    {
        var scenario = Meters.WithFrames(duty, periodMs) with { PowerOffsetDb = MarginDb + overDb };
        await using var rig = await Rig.StartAsync(scenario, OnePoint.PlusModeKey($"test_duty_cycle: {duty}"));

        (await rig.SweepAsync()).Is(Enum.Parse<Verdict>(verdict));

        Assert.Equal(26.39 + scenario.PowerOffsetDb, rig.Powers("R")[^1], tolerance: 0.3);
    }

    [Fact]
    public async Task A_duty_cycle_that_nobody_gave_is_marked_as_assumed_and_warned_of()
    {
        await using var silent = await Rig.StartAsync(Meters, Samples.SmallPlan);
        await using var stated = await Rig.StartAsync(Meters, Samples.SmallPlan.PlusModeKey("test_duty_cycle: 1"));

        (await silent.SweepAsync()).Is(Verdict.Pass, "A duty cycle of 100 % is assumed for 802.11g");
        Assert.Empty((await stated.SweepAsync()).Is(Verdict.Pass).Ending.Warnings);

        Assert.All(silent.Evidence.Readings, reading => Assert.Equal(DutySource.Assumed, reading.DutySource));
        Assert.All(stated.Evidence.Readings, reading => Assert.Equal(DutySource.Declared, reading.DutySource));
    }

    // In a few runs of a hundred, all reads that count fall inside frames. They then give the true power, and may pass.
    [Fact]
    public async Task Slow_frames_that_nobody_declared_give_no_low_reading()
    {
        var sweeps = await Task.WhenAll(Enumerable.Range(1, 8).Select(async seed =>
        {
            await using var rig = await Rig.StartAsync(
                Meters.WithFrames(0.62, 100) with { Seed = seed }, Samples.SmallPlan.With("[2412, 2437, 2462]", "[2412]"));
            var swept = await rig.SweepAsync();

            // The mean over the frames and their gaps is 2.08 dB lower.
            Assert.All(rig.Powers("R"), power => Assert.Equal(25.92, power, tolerance: 0.3));
            Assert.All(rig.Powers("L"), power => Assert.Equal(25.84, power, tolerance: 0.3));
            return swept;
        }));

        var doubted = Array.FindAll(sweeps, swept => swept.Judgement.Verdict != Verdict.Pass);
        Assert.NotEmpty(doubted);
        Assert.All(doubted, swept => swept.Is(Verdict.Inconclusive, "not continuous"));
    }

    [Fact]
    public async Task A_steady_signal_costs_two_reads()
    {
        await using var rig = await Rig.StartAsync(Meters, Samples.ExhibitPlan);

        (await rig.SweepAsync()).IsTheExhibit();

        // The first point of each radio is watched for a ramp.
        Assert.InRange(rig.Evidence.Readings.Count(reading => reading.Reads == 2), 52, 56);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Noise_is_not_taken_for_a_ramp(int seed)
    {
        await using var rig = await Rig.StartAsync(
            Meters.WithInstruments(each => each with { NoiseDb = 0.1 }) with { Seed = seed }, Samples.ExhibitPlan.With("distance_cm: 20", "distance_cm: 25"));

        Assert.DoesNotContain("rising", (await rig.SweepAsync()).Is(Verdict.Pass).Said);
    }

    [Fact]
    public async Task Scatter_that_could_turn_the_verdict_bars_it()
    {
        await using var rig = await Rig.StartAsync(
            Meters.WithInstruments(each => each with { NoiseDb = 0.1 }) with { PowerOffsetDb = MarginDb }, OnePoint);
        rig.Bench = "stability_db: 0.2\n" + rig.Bench;

        (await rig.SweepAsync()).Is(Verdict.Inconclusive, "could turn the verdict");
    }

    [Fact]
    public async Task A_level_near_the_sensors_maximum_is_warned_of()
    {
        await using var rig = await Rig.StartAsync(Meters, Samples.SmallPlan.With("[23, 30]", "[23, 27]"));
        rig.Bench = rig.Bench.With("timeout_ms: 20000 }", "timeout_ms: 20000, max_dbm: 7 }");

        (await rig.SweepAsync()).Is(Verdict.Pass, "A sensor that compresses there reads low");
    }

    // These cannot see frames in time.
    private static Scenario Meters => Samples.TwoMeters.WithInstruments(each => each with { Persona = Persona.ScpiPowerMeter });
}
