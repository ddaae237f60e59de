using RfLabBridge.Exposure;
using RfLabBridge.Inputs;
using RfLabBridge.Service.Nodes;
using RfLabBridge.Service.Queue;
using RfLabBridge.Tests.Runs;

namespace RfLabBridge.Tests.Service;

/// <summary>Orders that come when the log shows a run's end, and the worker has not yet given the run back.</summary>
[Collection(Site.Collection)]
public sealed class JustEndedTests
{
    [Theory]
    [InlineData("Pause")]
    [InlineData("Abort")]
    public async Task A_run_that_has_just_ended_takes_no_order(string kind)
    {
        await using var site = new Site();
        await site.AddBenchAsync("a");
        await using var parts = await ServiceParts.StartAsync(site);
        var answer = AtTheEndAsync(parts, id => parts.Get<NodeRouter>().SteerAsync(id, new Order(Enum.Parse<OrderKind>(kind))));

        var id = Start(parts);

        Assert.Equal($"Run {id} has ended.", (await Assert.ThrowsAsync<RejectedException>(() => answer)).Message);
    }

    [Fact]
    public async Task A_resume_measures_again_though_the_run_had_been_told_to_pause()
    {
        await using var site = new Site();
        var aborted = new TaskCompletionSource();
        var on = Lab.HoldStartAsync(await site.AddBenchAsync("a"), 1, until: aborted.Task);
        await using var parts = await ServiceParts.StartAsync(site);
        var router = parts.Get<NodeRouter>();
        var resumed = AtTheEndAsync(parts, id => router.SteerAsync(id, new Order(OrderKind.Resume)));
        var id = Start(parts);
        await on;

        await router.SteerAsync(id, new Order(OrderKind.Pause));
        await router.SteerAsync(id, new Order(OrderKind.Abort));
        aborted.SetResult();
        await resumed;
        await Site.UntilAsync(() => parts.Get<Dispatcher>().Active.Count == 0);

        Assert.Equal([Verdict.Inconclusive, Verdict.Pass], site.WithLog(log => log.Load(id)).Conclusions.Select(each => each.Judgement.Verdict));
    }

    [Fact]
    public async Task A_resume_that_found_the_run_before_its_end_measures_again()
    {
        await using var site = new Site();
        var aborted = new TaskCompletionSource();
        var on = Lab.HoldStartAsync(await site.AddBenchAsync("a"), 1, until: aborted.Task);
        await using var parts = await ServiceParts.StartAsync(site);
        var (dispatcher, id) = (parts.Get<Dispatcher>(), Start(parts));
        await on;
        var found = site.WithLog(log => log.Find(id));
        dispatcher.Execute(new Order(OrderKind.Abort) { Run = id });
        aborted.SetResult();
        await Site.UntilAsync(() => dispatcher.Active.Count == 0);

        dispatcher.Execute(new Order(OrderKind.Resume) { Run = id }, found);
        await Site.UntilAsync(() => dispatcher.Active.Count == 0);

        Assert.Equal(Verdict.Pass, site.WithLog(log => log.Find(id)).Verdict);
    }

    [Fact]
    public async Task The_next_run_on_the_bench_has_not_had_to_wait()
    {
        await using var site = new Site();
        await site.AddBenchAsync("a");
        await using var parts = await ServiceParts.StartAsync(site);
        var hasWaited = AtTheEndAsync(parts, _ => Task.FromResult(parts.Get<Dispatcher>().Find(Start(parts))!.HasWaited));

        Start(parts);

        Assert.False(await hasWaited);
    }

    [Fact]
    public async Task A_run_that_has_just_been_taken_out_of_the_queue_cannot_be_paused()
    {
        await using var site = new Site();
        await site.AddBenchAsync("a", settleMs: 60_000);
        await using var parts = await ServiceParts.StartAsync(site);
        var dispatcher = parts.Get<Dispatcher>();
        Start(parts);
        var id = Start(parts);
        var control = dispatcher.Find(id)!;

        dispatcher.Execute(new Order(OrderKind.Abort) { Run = id });

        Assert.True(control.End.IsLogged);
        Assert.Throws<RejectedException>(() => dispatcher.Execute(new Order(OrderKind.Pause) { Run = id }));
    }

    private static string Start(ServiceParts parts) =>
        parts.Get<Dispatcher>().Execute(new Order(OrderKind.Start) { Request = new RunRequest("short", "a", null, null) });

    // The dispatcher still has the run while it tells of the end. With no other node, an order is carried out before the call returns.
    private static Task<T> AtTheEndAsync<T>(ServiceParts parts, Func<string, Task<T>> act)
    {
        var acted = new TaskCompletionSource<Task<T>>(TaskCreationOptions.RunContinuationsAsynchronously);
        parts.Get<Dispatcher>().Ended += (bench, run) => _ = acted.Task.IsCompleted || acted.TrySetResult(act(run.Header.Id));
        return acted.Task.Unwrap().WaitAsync(Site.Patience);
    }
}
