using ElectricalFlow.Harness;
using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Harness.LongSteps;
using ElectricalFlow.Reference.Checks;

namespace ElectricalFlow.Audit;

/// <summary>All that is audited: at most one run, with the files that it kept, and traces named on their own.</summary>
internal sealed class Evidence
{
    private readonly string folder;
    private readonly HashSet<string> keptFiles;
    private readonly Dictionary<string, Trace> keptTraces = [];
    private readonly List<string> unreadable = [];

    public Evidence(RunResults? run, string folder, IReadOnlyList<Trace> traces)
    {
        (Run, Traces, this.folder) = (run, traces, folder);
        keptFiles = run is null ? [] : [.. RunFolder.FilesOf(run)];
        foreach (var file in keptFiles.Where(file => file.StartsWith("traces", StringComparison.Ordinal)))
        {
            try
            {
                keptTraces[file] = TraceReader.Read(Path.Combine(folder, file), file);
            }
            catch (Exception error) when (error is InputException or IOException)
            {
                // The results hold the verdict, and must not be lost with one of their attachments.
                unreadable.Add(
                    error is InputException
                        ? error.Message
                        : $"{file}: the results name this trace, but it cannot be opened"
                );
            }
        }
    }

    public RunResults? Run { get; }

    /// <summary>
    /// The traces named on their own. Those that a run kept are judged by its results, which know what was expected.
    /// </summary>
    public IReadOnlyList<Trace> Traces { get; }

    public IEnumerable<Trace> AllTraces => Traces.Concat(keptTraces.Values);

    public IReadOnlyList<string> Unreadable => unreadable;

    public IEnumerable<Trace> TracesOf(CaseResult result) =>
        result
            .Engines.SelectMany(engine => engine.Traces ?? [])
            .Distinct()
            .Select(keptTraces.GetValueOrDefault)
            .OfType<Trace>();

    /// <summary>Where a case's saved instance is, if it lies in the run's own folders.</summary>
    public string? InstancePath(CaseResult result) =>
        result.Instance is { } file && keptFiles.Contains(file) && File.Exists(Path.Combine(folder, file))
            ? Path.Combine(folder, file)
            : null;

    /// <summary>A total for each check and each engine of the run or trace, in the paper's order.</summary>
    public List<CheckTotal> Checks()
    {
        var order = CheckCatalog.All.Select(check => check.Id).ToList();
        var fromTraces = Traces.SelectMany(trace =>
            trace.Tallies.Select(pair => CheckTotal.Of(trace.Run.Engine, pair.Key, pair.Value, trace.Name))
        );
        return
        [
            .. (Run?.Totals.Checks ?? [])
                .Concat(fromTraces)
                .OrderBy(total => order.IndexOf(total.Check) is >= 0 and var place ? place : order.Count),
        ];
    }

    /// <summary>
    /// What a check tests. Long steps share three ids with the paper's, and for them those test less.
    /// </summary>
    public static string Statement(string check, string? engine = null)
    {
        var ofPaper = CheckCatalog.All.FirstOrDefault(known => known.Id == check)?.Statement;
        if (check == LockstepRun.Check)
        {
            return "The strict engine takes the same steps as the reference.";
        }

        var ofSteps = StepChecks.Statements.GetValueOrDefault(check);

        // The coupled engine's solves are checked as the long steps' are.
        var isPapers =
            engine is null
            || Subjects.FollowsPaper(engine)
            || (Engines.Named(engine) is { KeepsCoupling: true } && check != "theorem-2.3");
        return (isPapers ? ofPaper ?? ofSteps : ofSteps ?? ofPaper) ?? "A check that this release does not know.";
    }

    /// <summary>Null where nothing was measured, or a bound of 0 was passed, to which no value has a ratio.</summary>
    public static double? Nearest(CheckTotal total) =>
        total.WorstCase is null || (total.Violated > 0 && total.Worst == Math.BitIncrement(1.0)) ? null : total.Worst;

    /// <summary>The paper's bounds on a step say nothing about the long steps of these engines.</summary>
    public static bool LeavesCoupling(string? engine) =>
        Engines.Named(engine) is { TakesLongSteps: true, KeepsCoupling: false };

    /// <summary>What sets an engine's steps apart from the paper's, or null.</summary>
    public static string? StepKind(string? engine) =>
        LeavesCoupling(engine) ? "long steps"
        : Engines.Named(engine) is { KeepsCoupling: true } ? "coupled"
        : null;
}
