using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using RfLabBridge.Cli.Bench;
using RfLabBridge.Cli.Output;
using RfLabBridge.Cli.Runs;
using RfLabBridge.Inputs;

namespace RfLabBridge.Cli;

/// <summary>The <c>rflab</c> command: parses, dispatches, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    private const string Description = """
        Sweeps a radio's conducted power over SCPI, judges its RF exposure (MPE) per mode, and logs the verdicts.
        Start with "rflab demo". Exit codes: 0 pass, 1 fail, 2 bad input (nothing was run), 3 inconclusive.
        """;

    // In the order of the help.
    private static readonly string[] Names =
    [
        "demo", "init", "check", "calibrate", "run", "search", "power-table", "resume", "stop", "runs", "show", "report", "compare",
        "verify", "backup", "move", "user", "evaluate", "import", "scpi", "serve", "sim",
    ];

    public static async Task<int> RunAsync(string[] args)
    {
        var profile = StartProfile.Begin(args.FirstOrDefault());
        Messages.Conceal(args.Where(LogSettings.LooksLikeConnection));
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // With no response files, a serial number that starts with @ stays text.
        var parsed = Root(args.FirstOrDefault())
            .Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var code = await DispatchAsync(parsed);
        profile?.End(keep: code != ExitCode.BadInput && parsed.Action == parsed.CommandResult.Command.Action);
        return code;
    }

    private static async Task<int> DispatchAsync(ParseResult parsed)
    {
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var command = NameOf(parsed.CommandResult);
            return Messages.Refuse([.. parsed.Errors.Select(error => error.Message), $"\"{command} --help\" shows the usage."]);
        }

        try
        {
            // The library's own Ctrl-C handling ends the process after a time-out, whether or not the radio is off.
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (RejectedException e)
        {
            return Messages.Refuse(e.Message);
        }
        catch (Exception e)
        {
            Messages.Say($"rflab could not finish: {e.Message}");
            if (Environment.GetEnvironmentVariable("RFLAB_TRACE") is { Length: > 0 })
            {
                await Console.Error.WriteLineAsync(e.ToString());
            }

            return ExitCode.Inconclusive;
        }
    }

    private static string NameOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{NameOf(parent)} {command.Command.Name}" : "rflab";

    // Making every command slows each start, so only the one that is asked for is made.
    internal static RootCommand Root(string? first)
    {
        RootCommand root = new(Description) { CommonOptions.Json, CommonOptions.Data, CommonOptions.Database };
        foreach (var name in Names.Contains(first) ? [first!] : Names)
        {
            root.Add(Create(name));
        }

        return root;
    }

    private static Command Create(string name) => name switch
    {
        "demo" => DemoCommand.Create(),
        "init" => InitCommand.Create(),
        "check" => CheckCommand.Create(),
        "calibrate" => CalibrateCommand.Create(),
        "run" => RunCommand.Create(),
        "search" => SearchCommand.Create(),
        "power-table" => PowerTableCommand.Create(),
        "resume" => ResumeCommand.Create(),
        "stop" => StopCommand.Create(),
        "runs" => RunsCommand.Create(),
        "show" => ShowCommand.Create(),
        "report" => Reports.ReportCommand.Create(),
        "compare" => Reports.CompareCommand.Create(),
        "verify" => Records.VerifyCommand.Create(),
        "backup" => Records.BackupCommand.Create(),
        "move" => Records.MoveCommand.Create(),
        "user" => Records.UserCommand.Create(),
        "evaluate" => Evaluate.EvaluateCommand.Create(),
        "import" => Evaluate.ImportCommand.Create(),
        "scpi" => Scpi.ScpiCommands.Create(),
        "serve" => Serve.ServeCommand.Create(),
        "sim" => Sim.SimCommand.Create(),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
