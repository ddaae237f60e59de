using RfLabBridge.Inputs;
using RfLabBridge.Inputs.Transcripts;
using RfLabBridge.Instruments;
using RfLabBridge.Instruments.Drivers;
using RfLabBridge.Runs;
using RfLabBridge.Runs.Evidence;
using RfLabBridge.Runs.Plans;
using RfLabBridge.Sweeps.Benches;

namespace RfLabBridge.Sweeps.Session;

/// <summary>A bench's instruments during a session, addressed by path. Calls throw <see cref="InstrumentException"/>.</summary>
internal sealed class Rack(BenchUse use, Action<TranscriptLine> transcript, TimeProvider time) : IAsyncDisposable
{
    private readonly Dictionary<BenchInstrument, Instrument> _instruments = use.Instruments.ToDictionary(
        instrument => instrument,
        instrument => new Instrument(
            instrument.Options with { Channels = ChannelsOf(instrument, use), Connection = instrument.Options.Connection with { Time = time } },
            use.Drivers,
            transcript));

    /// <summary>Those that have said who they are.</summary>
    public IReadOnlyList<InstrumentRecord> Identified =>
    [
        .. from each in _instruments
           where each.Value.IsIdentified
           select new InstrumentRecord(
               each.Key.Name, each.Value.Profile.Name, each.Key.Options.Connection.Where, each.Value.Identity.Text,
               each.Key.Equipment.CalibrationDue)
           {
               Asset = each.Key.Equipment.Asset,
               Certificate = each.Key.Equipment.Certificate,
           },
    ];

    /// <summary>Asks all at once who they are, and changes no setting. Gives a sentence for each that failed.</summary>
    public Task<IReadOnlyList<string>> IdentifyAsync(CancellationToken cancel) => FailuresOfAsync(each => each.IdentifyAsync(cancel));

    /// <summary>Connects to all at once, identifies them and sets them up. Gives a sentence for each that failed.</summary>
    public Task<IReadOnlyList<string>> ConnectAsync(CancellationToken cancel) => FailuresOfAsync(each => each.ConnectAsync(cancel));

    /// <summary>Holds the modes against the drivers that are now known.</summary>
    public Problems CheckFit(IReadOnlyList<PlannedMode> modes)
    {
        var problems = new Problems();
        foreach (var path in use.Paths)
        {
            BenchFit.CheckInstruments(
                path,
                modes.Where(mode => mode.Chains.Contains(path.Chain)),
                instrument => _instruments[instrument] is { IsIdentified: true } known ? known.Profile : null,
                problems);
        }

        TraceFit.Check(modes, use.Bench, each => _instruments[each] is { IsIdentified: true } known ? known.TraceAbility : TraceFit.Unknown, problems);
        return problems;
    }

    public Instrument this[BenchInstrument instrument] => _instruments[instrument];

    public DriverProfile ProfileOf(BenchInstrument instrument) => _instruments[instrument].Profile;

    public PowerWindow RangeOf(BenchInstrument instrument) =>
        new(_instruments[instrument].MinPower, _instruments[instrument].MaxPower);

    /// <summary>Brings the path's instrument and switch back after a fault. It costs nothing if there was none.</summary>
    public async Task ReconnectAsync(ChainPath path, CancellationToken cancel)
    {
        await _instruments[path.Input.Instrument].ConnectAsync(cancel);
        await (path.Route is { } route ? _instruments[route.Switch].ConnectAsync(cancel) : Task.CompletedTask);
    }

    /// <summary>Sets the path's switch, if it has one. The radio is off, so that no relay switches hot.</summary>
    public Task RouteAsync(ChainPath path, CancellationToken cancel) =>
        path.Route is { } route ? _instruments[route.Switch].RouteAsync(route.Command, cancel) : Task.CompletedTask;

    public Task ConfirmRouteAsync(ChainPath path, CancellationToken cancel) =>
        path.Route is { } route ? _instruments[route.Switch].ConfirmRouteAsync(cancel) : Task.CompletedTask;

    public Task TuneAsync(View view, CancellationToken cancel) => _instruments[view.Path.Input.Instrument].TuneAsync(
        view.Path.Input.Channel, view.Frequency, view.Bandwidth, view.Expect?.High - view.Loss, cancel);

    /// <inheritdoc cref="Instrument.AveragingOf"/>
    public InputAveraging AveragingOf(Input input) => _instruments[input.Instrument].AveragingOf(input.Channel);

    public Task<Sample> ReadAsync(Input input, CancellationToken cancel) =>
        _instruments[input.Instrument].ReadAsync(input.Channel, cancel);

    /// <inheritdoc cref="Instrument.ReadAsync(int, bool, CancellationToken)"/>
    public Task<Sample> ReadAsync(Input input, bool provisional, CancellationToken cancel) =>
        _instruments[input.Instrument].ReadAsync(input.Channel, provisional, cancel);

    public Task ZeroAsync(Input input, CancellationToken cancel) => _instruments[input.Instrument].ZeroAsync(input.Channel, cancel);

    /// <summary>Hangs up, so that the next call connects and sets the instrument up afresh.</summary>
    public ValueTask ResetAsync(BenchInstrument instrument) => _instruments[instrument].HangUpAsync();

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(_instruments.Values.Select(instrument => instrument.DisposeAsync().AsTask()));

    private async Task<IReadOnlyList<string>> FailuresOfAsync(Func<Instrument, Task> call)
    {
        var failures = await Task.WhenAll(_instruments.Values.Select(async instrument =>
        {
            try
            {
                await call(instrument);
                return null;
            }
            catch (InstrumentException e)
            {
                return Sentences.Sentence($"instrument {e.Message}");
            }
        }));
        return [.. failures.OfType<string>()];
    }

    public static List<int> ChannelsOf(BenchInstrument instrument, BenchUse use) =>
        [.. use.Paths.SelectMany(path => path.Ways).Where(path => path.Input.Instrument == instrument).Select(path => path.Input.Channel)
            .Distinct().DefaultIfEmpty(1)];
}
