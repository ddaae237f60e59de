using RfLabBridge.Records;
using RfLabBridge.Runs.Results;
using RfLabBridge.Service.Nodes;

namespace RfLabBridge.Web.Run;

/// <summary>What a visitor can do now at the bench of an ended run. The advice and the buttons both follow from this.</summary>
/// <param name="Bench">Null if no service has it.</param>
/// <param name="MayOperate">Whether the visitor's role allows anything at a bench.</param>
/// <param name="Resume">What keeps a resume from helping.</param>
/// <param name="CanStart">Whether the bench can take another run of the same plan.</param>
internal sealed record BenchOptions(LabBench? Bench, bool MayOperate, ResumeObstacle Resume, bool CanStart)
{
    /// <summary>Another run that has the bench now, be it a service's or a command's.</summary>
    public (string Id, string? Serial)? Busy { get; private init; }

    /// <summary>Another run whose alarm stands on the bench.</summary>
    public RunHeader? Alarmed { get; private init; }

    public static BenchOptions Of(StoredRun run, LabBench? bench, bool mayOperate, RunLog log) => new(
        bench,
        mayOperate,
        ResumeCheck.Of(run, bench),
        run.Files.Search is null && bench is { IsSilent: false, File.Title: not null } && bench.Offer.PlanDigests.ContainsKey(run.Header.PlanConfig ?? ""))
    {
        Busy = bench is null ? null : BusyWith(run.Header, bench, log),
        Alarmed = bench is not null && log.Alarms.OnBench(run.Header.Bench, run.Header.Node)?.Run.Header is { } other && other.Id != run.Header.Id
            ? other
            : null,
    };

    private static (string, string?)? BusyWith(RunHeader ended, LabBench bench, RunLog log) =>
        bench.Current is { } current && current.Id != ended.Id
            ? (current.Id, current.Serial)
            : (from run in log.UnderWay()
               where (run.Header.Bench, run.Header.Node) == (ended.Bench, ended.Node) && run.Header.Id != ended.Id
               select ((string, string?)?)(run.Header.Id, run.Header.Serial)).FirstOrDefault();
}
