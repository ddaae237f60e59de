using RfLabBridge.Cli;
using RfLabBridge.Tests.Support;

namespace RfLabBridge.Tests.Runs;

public sealed class StartProfileTests : IDisposable
{
    private readonly Rflab _rflab = new();

    public StartProfileTests() => _rflab.Variables["XDG_CACHE_HOME"] = _rflab.Variables["LOCALAPPDATA"] = _rflab.Folder.PathOf("cache");

    private string Cache => _rflab.Folder.PathOf("cache/rflab-cache");

    private string Profile => Path.Combine(Cache, "runs.profile");

    [Fact]
    public async Task Commands_at_the_same_time_leave_one_whole_profile_and_a_refused_one_leaves_it_alone()
    {
        var first = (await _rflab.RunAsync("runs", "--json")).Exited(0);

        var later = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => _rflab.RunAsync("runs", "--json")));
        var kept = await File.ReadAllBytesAsync(Profile);
        (await _rflab.RunAsync("runs", "--no-such-flag")).Exited(2);
        (await _rflab.RunAsync("runs", "--help")).Exited(0);
        (await _rflab.RunAsync("runs", "-h")).Exited(0);

        Assert.All(later, each => Assert.Equal((first.Output, first.Error), (each.Exited(0).Output, each.Error)));
        Assert.NotNull(StartProfile.Unpack(kept));
        Assert.Equal([Profile], Directory.GetFiles(Cache).Select(Path.GetFullPath));
        Assert.Equal(kept, await File.ReadAllBytesAsync(Profile));
    }

    [Fact]
    public async Task A_damaged_profile_never_reaches_the_runtime_and_is_made_again()
    {
        var first = (await _rflab.RunAsync("runs", "--json")).Exited(0);
        var (kept, random) = (await File.ReadAllBytesAsync(Profile), new Random(1));
        List<byte[]> damaged =
        [
            [], new byte[kept.Length],
            .. Enumerable.Range(0, 50).Select(_ => kept[..random.Next(kept.Length)]),
            .. Enumerable.Range(0, 50).Select(_ => random.Next(kept.Length)).Select(Flipped),
        ];

        Assert.All(damaged, each => Assert.Null(StartProfile.Unpack(each)));
        await File.WriteAllBytesAsync(Profile, damaged[^1]);
        Assert.Equal(first.Output, (await _rflab.RunAsync("runs", "--json")).Exited(0).Output);
        Assert.NotNull(StartProfile.Unpack(await File.ReadAllBytesAsync(Profile)));

        byte[] Flipped(int at) => [.. kept[..at], (byte)(kept[at] ^ (1 << random.Next(8))), .. kept[(at + 1)..]];
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_changes_nothing()
    {
        var first = (await _rflab.RunAsync("runs", "--json")).Exited(0);
        _rflab.Variables["XDG_CACHE_HOME"] = _rflab.Variables["LOCALAPPDATA"] = _rflab.Folder.Write("a-file", "");

        var without = (await _rflab.RunAsync("runs", "--json")).Exited(0);

        Assert.Equal((first.Output, first.Error), (without.Output, without.Error));
    }

    public void Dispose() => _rflab.Dispose();
}
