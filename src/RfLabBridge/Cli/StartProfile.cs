using System.Numerics;
using System.Runtime;
using System.Runtime.InteropServices;

namespace RfLabBridge.Cli;

/// <summary>
/// Has the runtime note which methods a command needs, and prepare them on another core the next time. Generic code of the framework
/// cannot be compiled ahead of time for our types, and would otherwise be compiled at its first use: in a sweep, with the radio on.
/// A profile holds no code and changes no result, so a cache that cannot be used costs only time.
/// </summary>
internal sealed class StartProfile
{
    // The runtime's profile, and then a checksum.
    private readonly string _kept;

    // The runtime writes in place and trusts what it reads, so each process gives it a file of its own.
    private readonly string _own;

    private StartProfile(string folder, string command) =>
        (_kept, _own) = (Path.Combine(folder, $"{command}.profile"), Path.Combine(folder, $"{Path.GetRandomFileName()}.partial"));

    /// <summary>Null for a command that would gain little, and where there is no cache.</summary>
    public static StartProfile? Begin(string? command)
    {
        if (command is not ("demo" or "run" or "search" or "resume" or "runs" or "show" or "report" or "compare") || Folder() is not { } folder)
        {
            return null;
        }

        var profile = new StartProfile(folder, command);
        return Try(profile.Play) ? profile : null;
    }

    /// <summary>The runtime's profile in a kept file. Null if that is damaged, or is from another build or runtime.</summary>
    public static byte[]? Unpack(byte[] kept) =>
        kept.Length > sizeof(uint) && kept[..^sizeof(uint)] is var profile && kept.AsSpan().EndsWith(Checksum(profile)) ? profile : null;

    /// <param name="keep">False if the command has not done its work, and so has not shown what it needs.</param>
    public void End(bool keep)
    {
        ProfileOptimization.StartProfile(null);
        if (!keep || !Try(Keep))
        {
            Try(() => File.Delete(_own));
        }
    }

    private static string? Folder()
    {
        var root = OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable("LOCALAPPDATA")
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] given ? given
            : Environment.GetEnvironmentVariable("HOME") is ['/', ..] home && Directory.Exists(home) ? Path.Combine(home, ".cache")
            : null;
        return string.IsNullOrEmpty(root) ? null : Path.Combine(root, "rflab-cache");
    }

    // A hash from the system's library would take longer to load than the shortest commands gain.
    private static byte[] Checksum(ReadOnlySpan<byte> profile)
    {
        var sum = (uint)(typeof(StartProfile).Module.ModuleVersionId.GetHashCode() ^ Environment.Version.GetHashCode());
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(profile))
        {
            sum = BitOperations.Crc32C(sum, word);
        }

        foreach (var rest in profile[^(profile.Length % sizeof(ulong))..])
        {
            sum = BitOperations.Crc32C(sum, rest);
        }

        return BitConverter.GetBytes(sum);
    }

    private static bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Play()
    {
        ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.GetDirectoryName(_own)!).FullName);
        try
        {
            if (File.Exists(_kept) && Unpack(File.ReadAllBytes(_kept)) is { } profile)
            {
                File.WriteAllBytes(_own, profile);
            }

            ProfileOptimization.StartProfile(Path.GetFileName(_own));
        }
        finally
        {
            File.Delete(_own);
        }
    }

    private void Keep()
    {
        File.AppendAllBytes(_own, Checksum(File.ReadAllBytes(_own)));
        File.Move(_own, _kept, overwrite: true);
    }
}
