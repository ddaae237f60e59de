using RfLabBridge.Rigs.Campaigns;

namespace RfLabBridge.Sweeps.Tests.Procedures;

public sealed class CampaignTests
{
    private static readonly Trial[] Trials = [.. Enumerable.Range(1, 1000).Select(seed => Trial.From(seed, Timeouts.BriefMs))];

    [Fact]
    public async Task The_quickest_trial_of_each_subject_breaks_no_promise()
    {
        var quickest = Trials.Where(trial => trial.Scenario.Faults.All(fault => fault.At <= 4))
            .GroupBy(trial => trial.Subject, (_, same) => same.MinBy(trial => trial.Effort)!);

        // Long enough for most to end on a busy machine too.
        var outcomes = await Campaign.RunAsync(quickest, atOnce: 100, Timeouts.BriefMs, patience: TimeSpan.FromMinutes(2));

        Assert.Equal("", string.Join('\n', outcomes.Where(outcome => outcome.Breaches.Any())));
        Assert.InRange(outcomes.Count(outcome => outcome.IsTrue && outcome.Struck.Count > 0), 10, outcomes.Count);
    }

    [Fact]
    public void A_thousand_seeds_draw_every_fault_and_every_driver_of_a_sweep()
    {
        Assert.Equal(
            Enum.GetValues<FaultKind>(), Trials.SelectMany(trial => trial.Scenario.Faults, (_, fault) => fault.Kind).Distinct().Order());
        Assert.Equal(
            Enum.GetValues<Persona>(), Trials.SelectMany(trial => trial.Scenario.Instruments, (_, each) => each.Persona).Distinct().Order());
    }

    [Fact]
    public async Task A_wrong_verdict_that_no_blind_spot_explains_is_a_breach()
    {
        // The simulator sends 2.5 dB less than the trial's truth, as no fault does.
        var over = Trials.Where(trial => trial is { IsHealthy: true, Product: { OverDb: > 1, Window: null } }).MinBy(trial => trial.Effort)!;

        var outcome = await TrialRun.PlayAsync(
            over with { Scenario = over.Scenario with { PowerOffsetDb = -2.5 } }, Timeouts.PatientMs, TimeSpan.FromMinutes(2));

        Assert.Equal([Mistake.FalsePass, Mistake.WrongReading], outcome.Breaches.Select(breach => breach.Mistake));
    }
}
