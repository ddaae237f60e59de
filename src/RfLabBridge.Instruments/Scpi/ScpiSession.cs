using System.Text;
using RfLabBridge.Inputs;
using RfLabBridge.Inputs.Transcripts;
using RfLabBridge.Instruments.Transports;

namespace RfLabBridge.Instruments.Scpi;

/// <summary>
/// Commands and replies over one open transport, one query at a time: a second would interrupt the first.
/// Echoes, prompts and blank lines are dropped. After any exception a reply may still be on its way.
/// </summary>
internal sealed class ScpiSession : IAsyncDisposable
{
    private const int MostSkipped = 1000;

    private readonly Transport _transport;
    private readonly Connection _connection;
    private readonly LineReader _lines;
    private readonly Action<TranscriptKind, string> _record;
    private readonly List<string> _mayEcho = [];
    private long _lastActive;
    private bool _hasPrompted;
    private bool _isStyleKnown;

    private ScpiSession(Transport transport, Connection connection, int longestReply, Action<TranscriptKind, string> record)
    {
        (_transport, _connection, _record) = (transport, connection, record);
        _lines = new LineReader(transport, (byte)connection.ReadTermination[^1], longestReply);
        Timeout = connection.Timeout;
    }

    /// <summary>For each exchange that names no other.</summary>
    public TimeSpan Timeout { get; set; }

    public TimeProvider Time => _connection.Time;

    public Protocol Protocol { get; set; } = Protocol.Standard;

    /// <summary>What the first identity query was answered with, once the session is in step.</summary>
    public string? IdentityReply { get; set; }

    /// <summary>Whether every byte passes unchanged. A port that prompts may be Telnet, which doubles some.</summary>
    public bool CarriesBinary => !_hasPrompted
        && _connection is not { Address: Address.Serial, Serial: { DataBits: < 8 } or { Handshake: System.IO.Ports.Handshake.XOnXOff } };

    public static async Task<ScpiSession> OpenAsync(
        Connection connection, int longestReply, Action<TranscriptKind, string> record, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using var limit = new TimeLimit(connection.Timeout, connection.Time, cancel);
        try
        {
            return new ScpiSession(await Transport.OpenAsync(connection, limit.Token), connection, longestReply, record);
        }
        catch (Exception e) when (IsTimeOut(e, cancel))
        {
            throw new ScpiException(
                ScpiFault.Silent,
                $"no connection within {connection.Timeout.TotalMilliseconds} ms",
                "Check that it is on, its address and its cable.");
        }
    }

    /// <summary>Device clear where the transport has one, then drops whatever has arrived.</summary>
    public async Task ClearAsync(CancellationToken cancel)
    {
        await ExchangeAsync("device clear", Timeout, async token =>
        {
            await _transport.ClearAsync(token);
            return "";
        }, cancel);
        _lines.Discard();
        (_hasPrompted, _isStyleKnown) = (false, false);
    }

    /// <summary>
    /// A port that has shown no prompt since it was cleared has none. So the <c>&gt;20</c> of a meter over its range is not 20.
    /// </summary>
    public void FixStyle() => _isStyleKnown = true;

    public async ValueTask SendAsync(string command, CancellationToken cancel) =>
        await ExchangeAsync(command, Timeout, async token =>
        {
            await WriteAsync(command, token);
            return "";
        }, cancel);

    /// <summary>The next reply. A line that is there before the query is sent answers something else, and is a fault.</summary>
    public ValueTask<string> QueryAsync(string query, CancellationToken cancel) => QueryAsync(query, Timeout, cancel);

    public ValueTask<string> QueryAsync(string query, TimeSpan timeout, CancellationToken cancel) =>
        ExchangeAsync(query, timeout, async token =>
        {
            await RefuseSurplusAsync(token);
            await WriteAsync(query, token);
            return await ReadUntilAsync(_ => true, token);
        }, cancel);

    /// <summary>As <see cref="QueryAsync(string, TimeSpan, CancellationToken)"/>, for a reply that may be long or hold a block.</summary>
    public async ValueTask<DataReply> QueryDataAsync(string query, TimeSpan timeout, CancellationToken cancel)
    {
        byte[]? block = null;
        var text = await ExchangeAsync(query, timeout, async token =>
        {
            await RefuseSurplusAsync(token);
            await WriteAsync(query, token);
            return await ReadUntilAsync(_ => true, NextDataAsync, token);
        }, cancel);
        return new DataReply(text, block);

        async ValueTask<string?> NextDataAsync(CancellationToken token)
        {
            (var line, block) = await _lines.ReadDataAsync(token);
            if (block is null)
            {
                return Accept(line);
            }

            _record(TranscriptKind.Received, $"{Clean(line)}(a block of {block.Length} bytes)");
            return Clean(line);
        }
    }

    /// <summary>The first line that fits, skipping greetings and stale replies.</summary>
    public ValueTask<string> DrainAsync(string query, Func<string, bool> fits, CancellationToken cancel) =>
        ExchangeAsync(query, Timeout, async token =>
        {
            await WriteAsync(query, token);
            return await ReadUntilAsync(fits, token);
        }, cancel);

    public ValueTask DisposeAsync() => _transport.DisposeAsync();

    // The work was cancelled by its time limit, or the transport kept that limit itself.
    private static bool IsTimeOut(Exception e, CancellationToken cancel) =>
        e is TimeoutException || (e is OperationCanceledException && !cancel.IsCancellationRequested);

    private async ValueTask<string> ExchangeAsync(
        string what, TimeSpan timeout, Func<CancellationToken, ValueTask<string>> exchange, CancellationToken cancel)
    {
        // A timer can end early, so the time is asked for again.
        while (_connection.Pause - Time.GetElapsedTime(_lastActive) is { Ticks: > 0 } rest)
        {
            await Task.Delay(rest + TimeSpan.FromMilliseconds(1), Time, cancel);
        }

        cancel.ThrowIfCancellationRequested();
        _transport.Patience = timeout;
        using var limit = new TimeLimit(timeout, Time, cancel);
        try
        {
            return await exchange(limit.Token);
        }
        catch (Exception e) when (IsTimeOut(e, cancel))
        {
            var partial = ReplyText.Clean(_lines.Partial);
            var serial = _connection.Address is Address.Serial ? "the baud rate, " : "";
            throw new ScpiException(
                ScpiFault.Silent,
                FormattableString.Invariant($"no reply to {what} within {timeout.TotalMilliseconds} ms")
                + (_lines.PartialBlock is { } block ? $", only {block} with no line end"
                    : partial.Length > 0 ? $", only {UserText.Quote(partial)} with no line end" : ""),
                _lines.Partial.EndsWith('\0') && partial.Length > 0
                    ? "The reply ends in NUL: set read_termination: nul."
                    : $"Check that it is on, {serial}the terminators and the driver, or raise timeout_ms.");
        }
        finally
        {
            _lastActive = Time.GetTimestamp();
        }
    }

    private async ValueTask WriteAsync(string command, CancellationToken cancel)
    {
        _record(TranscriptKind.Sent, command);
        var end = _connection.WriteTermination == "\n" ? Protocol.WriteTermination ?? "\n" : _connection.WriteTermination;
        await _transport.WriteAsync(Encoding.ASCII.GetBytes(command + end), cancel);
        if (_connection.Echo)
        {
            await AwaitEchoAsync(command, cancel);
        }
        else
        {
            _mayEcho.Add(command.Trim());
        }
    }

    // A late reply may come ahead of the echo. Dropping it is safe: it was sent before this command was read.
    private async ValueTask AwaitEchoAsync(string command, CancellationToken cancel) =>
        await ReadUntilAsync(line => line.EndsWith(command.Trim(), StringComparison.OrdinalIgnoreCase), cancel);

    private async ValueTask RefuseSurplusAsync(CancellationToken cancel)
    {
        while (_lines.HasLine || _transport.HasPending)
        {
            if (!_lines.HasLine)
            {
                await _lines.FillAsync(cancel);
            }
            else if (await NextAsync(cancel) is { } surplus)
            {
                throw Unasked(surplus);
            }
        }

        // Half a number would join the front of the reply: "-" and "5.89".
        if (Clean(_lines.Partial) is [not (>= 'A' and <= 'Z' or >= 'a' and <= 'z' or '*' or ':'), ..] fragment)
        {
            throw Unasked(fragment);
        }

        static ScpiException Unasked(string text) =>
            new(ScpiFault.Garbled, $"it sent {UserText.Quote(text)}, which nothing asked for");
    }

    private ValueTask<string> ReadUntilAsync(Func<string, bool> fits, CancellationToken cancel) => ReadUntilAsync(fits, NextAsync, cancel);

    private static async ValueTask<string> ReadUntilAsync(
        Func<string, bool> fits, Func<CancellationToken, ValueTask<string?>> next, CancellationToken cancel)
    {
        var last = "";
        for (var skipped = 0; skipped < MostSkipped; skipped++)
        {
            if (await next(cancel) is { } line && fits(last = line))
            {
                return line;
            }
        }

        throw new ScpiException(
            ScpiFault.Garbled,
            $"it keeps sending lines that are no reply, such as {UserText.Quote(last)}",
            "Check that the address is an instrument's SCPI port, and that it is not in talk-only mode.");
    }

    private string Clean(string line)
    {
        var plain = ReplyText.Trim(line);
        var clean = _isStyleKnown && !_hasPrompted ? plain : ReplyText.Clean(line);
        _hasPrompted |= clean.Length != plain.Length;
        return clean;
    }

    // Null for a blank line or an echo.
    private async ValueTask<string?> NextAsync(CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        return Accept(await _lines.ReadAsync(cancel));
    }

    private string? Accept(string received)
    {
        var line = Clean(received);
        if (line.Length == 0)
        {
            return null;
        }

        _record(TranscriptKind.Received, line);
        var echoed = _mayEcho.FindIndex(command => command.Equals(line, StringComparison.OrdinalIgnoreCase));
        if (echoed >= 0)
        {
            _mayEcho.RemoveRange(0, echoed + 1);
            return null;
        }

        // An echo may yet follow a stale reply, so the last few commands are remembered.
        _mayEcho.RemoveRange(0, Math.Max(0, _mayEcho.Count - 8));
        return line;
    }
}
