using RfLabBridge.Sweeps.Procedures.Reads;
using RfLabBridge.Units;

namespace RfLabBridge.Sweeps.Tests.Procedures.Reads;

/// <summary>A radio that starts low at every keying, and rises by less than the noise from one read to the next.</summary>
public sealed class WarmUpTests
{
    private static readonly TimeSpan Read = TimeSpan.FromMilliseconds(20);

    private static readonly Aim FirstPoint =
        new(new Decibels(0.2), new TestSignal(default, DutySource.Declared)) { LeastSpan = Settling.CarefulSpan };

    [Theory]
    [InlineData(0.01, 0.5)]
    [InlineData(0.02, 2)]
    [InlineData(0.05, 4)]
    public void A_first_point_that_rises_by_1_dB_in_2_s_is_seldom_taken_early(double noiseDb, double mostPercent)
    {
        var low = Enumerable.Range(1, 500).Count(seed => Take(seed, noiseDb, seconds => Math.Min(0, (seconds / 2) - 1)).Dbm < -0.3);

        Assert.InRange(low / 5.0, 0, mostPercent);
    }

    [Theory]
    [InlineData(0.01, 0.3)]
    [InlineData(0.05, 1)]
    public void A_steady_first_point_is_watched_only_for_as_long_as_its_noise_needs(double noiseDb, double mostSeconds)
    {
        var median = Enumerable.Range(1, 101).Select(seed => Take(seed, noiseDb, _ => 0).Time.TotalSeconds).Order().ElementAt(50);

        Assert.InRange(median, Settling.CarefulSpan.TotalSeconds, mostSeconds);
    }

    // 1 dB with a time constant of 0.7 s, and 0.02 dB of noise. No value lies plainly below all that follow it.
    [Fact]
    public void A_rise_that_levels_off_is_not_averaged_in()
    {
        double[] seconds = [0.15, 0.26, 0.39, 0.53, 0.72, 1.02, 1.48, 2.16, 3.22, 4.76, 4.85, 4.9, 7.34, 7.39, 7.46, 7.53, 11.25];
        double[] levels = [-0.83, -0.67, -0.59, -0.51, -0.35, -0.25, -0.13, -0.05, 0.02, -0.03, 0.02, -0.01, -0.08, 0, 0.02, 0.03, -0.03];
        var series = new Series([.. levels.Zip(seconds, (level, at) => new Value(new Dbm(level), TimeSpan.FromSeconds(at)))]);

        Assert.Equal(0, Assert.IsType<NextRead.Done>(Settling.Next(series, FirstPoint)).Mean!.Value.Value, tolerance: 0.05);
    }

    // The input's earlier reads are taken to have scattered by 0.3 dB.
    [Fact]
    public void A_steady_climb_is_not_taken_for_the_noise_of_earlier_points()
    {
        var aim = FirstPoint with { LeastSpan = default, Known = new Spread(16 * Math.Pow(0.069, 2), 16) };

        var taken = Enumerable.Range(1, 200).Select(seed => Take(seed, 0.005, seconds => Math.Min(0, seconds - 1), aim));

        Assert.DoesNotContain(taken, each => each.Dbm is < -0.2 or double.NaN);
    }

    [Fact]
    public void A_rise_does_not_hide_in_a_meter_that_rounds_to_a_tenth_of_a_decibel()
    {
        var taken = Enumerable.Range(0, 50).Select(phase => Take(1, 0, seconds => Math.Round(Math.Min(0, ((seconds + (phase * 0.003)) / 1.5) - 1), 1)));

        Assert.All(taken, each => Assert.InRange(each.Dbm, -0.1, 0));
    }

    [Fact]
    public void Frames_whose_first_values_lie_below_the_rest_are_read_afresh()
    {
        double[] levels = [-0.9, -0.68, -0.4, -0.12, 0.01, -0.01, 0.02, 0, -0.01, -0.03, 0.01, -0.02, 0.01, -0.04, -0.01, 0.03, -0.02, 0];
        var series = new Series([.. levels.Select((level, index) => new Value(new Dbm(level), index * 10 * Read))]);

        Assert.IsType<NextRead.Rose>(Settling.Next(series, FirstPoint with { Signal = new TestSignal(new DutyCycle(0.5), DutySource.Declared) }));
    }

    [Fact]
    public async Task Later_points_are_watched_for_as_long_as_the_last_one_rose()
    {
        Fault[] faults = [new(FaultKind.SlowRamp, Fault.Radio) { At = 1, Count = null, Db = 1, DelayMs = 1500 }];
        var plan = Samples.SmallPlan.PlusModeKey("chains: [R]");
        await using var steady = await Rig.StartAsync(Samples.TwoMeters, plan);
        await using var rising = await Rig.StartAsync(
            Samples.TwoMeters.WithInstruments(each => each with { NoiseDb = 0.02, DelayMs = 20 }) with { Faults = faults }, plan);

        (await steady.SweepAsync()).Is(Verdict.Pass);
        (await rising.SweepAsync()).Is(Verdict.Pass, "still rising");

        Assert.Equal(steady.Powers("R"), rising.Powers("R"), (truth, read) => Math.Abs(truth - read) < 0.25);
    }

    private static (double Dbm, TimeSpan Time) Take(int seed, double noiseDb, Func<double, double> level, Aim? aim = null)
    {
        var (random, values) = (new Random(seed), new List<Value>());
        for (var time = Read; time < TimeSpan.FromSeconds(45); time += Read)
        {
            var noise = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            values.Add(new(new Dbm(level(time.TotalSeconds) + (noiseDb * noise)), time));
            var next = Settling.Next(new Series(values, Each: Read), aim ?? FirstPoint);
            if (next is NextRead.Done done)
            {
                return (done.Mean!.Value.Value, time);
            }

            time += next is NextRead.Again again && again.Pause > TimeSpan.Zero ? again.Pause : TimeSpan.Zero;
        }

        // No reading is no false pass.
        return (double.NaN, TimeSpan.MaxValue);
    }
}
