using System.Text;
using System.Text.RegularExpressions;

namespace RfLabBridge.Instruments.Transports.Prologix;

/// <summary>The one connection to a GPIB adapter, which the instruments on its bus take turns to use.</summary>
/// <remarks>
/// Bytes from the bus do not say who sent them. So after a read that did not end, the adapter is asked for its version, and
/// all that comes before the answer is known to belong to that read.
/// </remarks>
internal sealed partial class PrologixAdapter : IAsyncDisposable
{
    private const int ReadTimeoutMs = 500;
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(ReadTimeoutMs + 100);
    private static readonly Dictionary<string, PrologixAdapter> Shared = [];

    private readonly Connection _connection;
    private readonly string _key;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly byte[] _buffer = new byte[4096];
    private int _users;
    private Transport? _line;
    private string _version = "";
    private bool _isReadOpen;
    private bool _isVersionOwed;

    private PrologixAdapter(Connection connection, string key) => (_connection, _key) = (connection, key);

    /// <summary>Each call needs one <see cref="DisposeAsync"/>.</summary>
    public static PrologixAdapter Share(Connection connection)
    {
        var key = connection.Address.Key;
        lock (Shared)
        {
            var adapter = Shared.GetValueOrDefault(key) ?? (Shared[key] = new PrologixAdapter(connection, key));
            adapter._users++;
            return adapter;
        }
    }

    public ValueTask DisposeAsync()
    {
        lock (Shared)
        {
            return --_users == 0 && Shared.Remove(_key) ? CloseAsync() : default;
        }
    }

    /// <summary>Sets the adapter up even if it is connected: on a serial port it can restart unseen.</summary>
    public Task ConfigureAsync(CancellationToken cancel) => InTurnAsync(() => SetUpAsync(cancel), cancel, connects: true);

    /// <summary>Sends one line, with the bus addressed to an instrument.</summary>
    public Task SendAsync(int address, byte[] line, CancellationToken cancel) => InTurnAsync(
        async () => await _line!.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes($"++addr {address}\n"), .. line, (byte)'\n'], cancel),
        cancel);

    /// <summary>Adds what an instrument says before the adapter's own time-out, which may be nothing.</summary>
    public Task ReadAsync(int address, PrologixReply reply, CancellationToken cancel) => InTurnAsync(
        async () =>
        {
            _isReadOpen = true;
            await WriteAsync($"++addr {address}\n++read eoi\n", cancel);
            while (!reply.IsWhole && await ReadSoonAsync(cancel) is > 0 and var count)
            {
                reply.Add(_buffer.AsSpan(0, count));
            }

            reply.Add(reply.IsWhole ? [] : Encoding.Latin1.GetBytes(await EndReadAsync(cancel)));
            _isReadOpen = false;
        },
        cancel);

    private async Task InTurnAsync(Func<Task> work, CancellationToken cancel, bool connects = false)
    {
        await _turn.WaitAsync(cancel);
        try
        {
            if (_line is null)
            {
                _line = connects
                    ? await Transport.OpenAsync(_connection, cancel)
                    : throw new TransportException("the connection to its GPIB adapter was lost. Check the adapter's cable.");
            }
            else if (_isReadOpen)
            {
                await EndReadAsync(cancel);
            }

            await work();
        }
        catch (Exception e) when (e is not OperationCanceledException || !_isReadOpen || _isVersionOwed)
        {
            await CloseAsync();
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task SetUpAsync(CancellationToken cancel)
    {
        // An AR488 restarts when its port is opened, and hears nothing for a second or two.
        var heard = "";
        while (VersionIn(heard) is null)
        {
            await WriteAsync("++ver\n", cancel);
            while (VersionIn(heard) is null && await ReadSoonAsync(cancel) is > 0 and var count)
            {
                heard = heard[Math.Max(0, heard.Length - _buffer.Length)..] + Encoding.Latin1.GetString(_buffer, 0, count);
            }
        }

        // A Prologix would write each change of address to its EEPROM. To an AR488 the same command means "save now".
        _version = VersionIn(heard)!;
        await WriteAsync(
            (_version.Contains("AR488", StringComparison.OrdinalIgnoreCase) ? "" : "++savecfg 0\n")
            + $"++mode 1\n++auto 0\n++eoi 1\n++eos 3\n++eot_enable 1\n++eot_char {PrologixReply.EndMark}\n"
            + $"++read_tmo_ms {ReadTimeoutMs}\n++read_tmo_ms\n",
            cancel);
        await ReadUpToAsync($"{ReadTimeoutMs}", cancel);
    }

    // From the adapter's name on: an earlier read may have left something in front.
    private static string? VersionIn(string heard) =>
        VersionLine().Match(heard) is { Success: true } line ? line.Value.TrimEnd() : null;

    [GeneratedRegex(@"(Prologix|AR488|GPIB-(USB|ETH))[^\n]*\n", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VersionLine();

    private async Task<string> EndReadAsync(CancellationToken cancel)
    {
        _isVersionOwed = true;
        await WriteAsync("++ver\n", cancel);
        var before = await ReadUpToAsync(_version, cancel);
        (_isVersionOwed, _isReadOpen) = (false, false);
        return before;
    }

    // What came before a line that ends so.
    private async Task<string> ReadUpToAsync(string answer, CancellationToken cancel)
    {
        var heard = new StringBuilder();
        while (heard.Length <= MessageTransport.LongestFrame)
        {
            heard.Append(Encoding.Latin1.GetString(_buffer, 0, await _line!.ReadAsync(_buffer, cancel)));
            if (heard[^1] == '\n' && heard.ToString().TrimEnd() is var text && text.EndsWith(answer, StringComparison.Ordinal))
            {
                return text[..^answer.Length];
            }
        }

        throw new TransportException("the GPIB adapter keeps sending. Check that no instrument is in talk-only mode.");
    }

    // Zero once the adapter must have given up.
    private async Task<int> ReadSoonAsync(CancellationToken cancel)
    {
        using var limit = new TimeLimit(Silence, _connection.Time, cancel);
        try
        {
            return await _line!.ReadAsync(_buffer, limit.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return 0;
        }
    }

    private ValueTask WriteAsync(string lines, CancellationToken cancel) => _line!.WriteAsync(Encoding.ASCII.GetBytes(lines), cancel);

    private ValueTask CloseAsync()
    {
        (_isReadOpen, _isVersionOwed) = (false, false);
        return Interlocked.Exchange(ref _line, null)?.DisposeAsync() ?? default;
    }
}
