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

    private static (double Dbm, TimeSpan Time) Take(int seed, double noiseDb, Func<double, double> level)
    {
        var (random, values) = (new Random(seed), new List<Value>());
        for (var time = Read; time < TimeSpan.FromSeconds(45); time += Read)
        {
            var noise = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            values.Add(new(new Dbm(level(time.TotalSeconds) + (noiseDb * noise)), time));
            var next = Settling.Next(new Series(values, Each: Read), FirstPoint);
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
