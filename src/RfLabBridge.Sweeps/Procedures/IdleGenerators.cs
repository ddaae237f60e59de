using RfLabBridge.Inputs;
using RfLabBridge.Instruments;
using RfLabBridge.Instruments.Drivers;
using RfLabBridge.Runs;
using RfLabBridge.Sweeps.Session;

namespace RfLabBridge.Sweeps.Procedures;

/// <summary>Turns off the generators that a bench lists for its calibration.</summary>
internal static class IdleGenerators
{
    // A generator is often lent out or switched off, and a sweep should not wait long for it.
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(2);

    /// <summary>Gives a warning for each that answered and would not. One that feeds a path unseen shows in the noise floor.</summary>
    public static async Task<IReadOnlyList<string>> TurnOffAsync(BenchSession session, CancellationToken cancel)
    {
        List<string> warnings = [];

        // One with driver: auto is asked who it is.
        foreach (var listed in session.Use.Bench.Unconnected.Where(each => each.Options.Profile is null or { Kind: InstrumentKind.Generator }))
        {
            var connection = listed.Options.Connection;
            try
            {
                // On a GPIB adapter its address may be one that the session holds already.
                using var held = session.Use.Addresses.Any(address => address.Key == connection.Address.Key)
                    ? null
                    : BenchLock.Take([connection.Address], $"a sweep of bench {session.Use.Bench.Name}", session.Time);
                await using var generator = new Instrument(
                    listed.Options with { Connection = connection with { Timeout = connection.StatedTimeout ?? UsualTimeout, Time = session.Time } },
                    session.Use.Drivers,
                    session.Journal.Transcribe);
                await generator.IdentifyAsync(cancel);
                await (generator.Profile.Kind == InstrumentKind.Generator ? generator.StopEmittingAsync(cancel) : Task.CompletedTask);
            }
            catch (RejectedException)
            {
                // Another bench is being calibrated with it.
            }
            catch (InstrumentException e)
            {
                var isAway = e.Kind == InstrumentFault.Unreachable || (listed.Options.Profile, e.Kind) is (null, InstrumentFault.WrongInstrument);
                warnings.AddRange(isAway ? [] : [Sentences.Sentence($"could not turn off generator {e.Message}")]);
            }
        }

        return warnings;
    }
}
