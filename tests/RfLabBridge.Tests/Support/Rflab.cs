using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace RfLabBridge.Tests.Support;

/// <summary>The built <c>rflab</c> as a real process, in a scratch folder that is also its data folder's parent.</summary>
internal sealed class Rflab : IDisposable
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "rflab.exe" : "rflab");

    public ScratchFolder Folder { get; } = new();

    /// <summary>What comes before the arguments.</summary>
    public string[] Command { get; set; } = [Executable];

    public string DataFolder => Folder.PathOf("data");

    public Dictionary<string, string> Variables { get; } = [];

    public Task<Finished> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    public async Task<Finished> PipeAsync(string input, params string[] arguments)
    {
        using var process = Start(arguments);
        var finished = FinishAsync(process);
        try
        {
            await using var pipe = process.StandardInput.BaseStream;
            await pipe.WriteAsync(Encoding.UTF8.GetBytes(input));
        }
        catch (IOException)
        {
            // A command that refuses its flags may have ended already, without reading.
        }

        return await finished;
    }

    public Process Start(params string[] arguments) => StartProgram(Command[0], [.. Command[1..], .. arguments]);

    /// <summary>Starts another program, such as a shell that wraps <c>rflab</c>, in the same folder and environment.</summary>
    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own settings must not reach the tests, nor the tests their run log.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("RFLAB_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["RFLAB_DATA"] = DataFolder;
        start.Environment["XDG_CACHE_HOME"] = AppContext.BaseDirectory;
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static async Task<Finished> FinishAsync(Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        try
        {
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        return new Finished(process.ExitCode, await output, await error);
    }

    public void Dispose() => Folder.Dispose();

    internal sealed record Finished(int ExitCode, string Output, string Error)
    {
        public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

        /// <summary>Asserts the exit code and that no stack trace was shown; a failure shows all that was printed.</summary>
        public Finished Exited(int expected)
        {
            Assert.True(ExitCode == expected, $"Exit code {ExitCode}, expected {expected}.\n{Error}\n{Output}");
            Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
            return this;
        }
    }
}
