using RfLabBridge.Service.Nodes;
using RfLabBridge.Service.Queue;
using RfLabBridge.Tests.Runs;

namespace RfLabBridge.Tests.Service;

[Collection(Site.Collection)]
public sealed class QueueRecoveryTests
{
    [Fact]
    public async Task A_run_that_is_stopped_resumed_and_killed_again_between_two_looks_at_the_log_is_stopped_again()
    {
        await using var site = new Site();
        var radio = await site.AddBenchAsync("a");
        await using var parts = await ServiceParts.StartAsync(site);
        var (recovery, dispatcher) = (parts.Get<QueueRecovery>(), parts.Get<Dispatcher>());

        // The service never sees the run between its first stop and its second kill.
        foreach (var command in (string[])["run config/plans/short.yaml --bench config/benches/a.yaml", "resume last"])
        {
            await Lab.KillAtTheStartAsync(radio, () => site.Rflab.Start(command.Split(' ')));
            Assert.True(radio.IsTransmitting);

            site.WithLog(log =>
            {
                recovery.TakeUp(log);
                return true;
            });
            await Site.UntilAsync(() => dispatcher.Active.Count == 0);

            Assert.False(radio.IsTransmitting);
            Assert.Empty(site.WithLog(log => log.Recovery.Unstopped()));
        }
    }
}
