using System.Diagnostics;
using ElectricalFlow.Generator;

namespace ElectricalFlow.Harness;

/// <summary>
/// What <c>eflow growth</c> does: times one solver at doubling sizes, one run at a time. Each family is one case, and
/// gets an equal share of the time that is left.
/// </summary>
internal sealed record GrowthRun(CaseJudge Judge) : RunPlan(Judge)
{
    public const string Name = "growth";
    public static readonly TimeSpan DefaultTime = TimeSpan.FromMinutes(1);

    /// <summary>
    /// The known worst cases, the families on which practical solvers differ most, and growing capacities.
    /// </summary>
    public static IReadOnlyList<string> HardFamilies { get; } =
    [
        "ak",
        "dinic-bad",
        "goldberg-bad",
        "zadeh",
        "fan",
        "dead-ends",
        "stranded",
        "ladder",
        "rmf-long",
        "rmf-wide",
        "rlg-long",
        "matching",
        "segmentation",
        CapacitySeries.Layers,
        CapacitySeries.Diamonds,
    ];

    public IReadOnlyList<string> FamilyNames
    {
        get;
        init =>
            field = [.. value.Distinct().Select(name => CapacitySeries.Has(name) ? name : Families.Find(name).Name)];
    } = HardFamilies;

    public TimeSpan Time { get; init; } = DefaultTime;

    /// <summary>The curves of an earlier run, by family.</summary>
    public IReadOnlyDictionary<string, GrowthCurve>? Against { get; init; }

    /// <summary>That run's folder, for replay commands.</summary>
    public string? AgainstFolder { get; init; }

    public override string Command => Name;

    public override string Identity => $"{Time} {string.Join(',', FamilyNames)}";

    public override long? Count => FamilyNames.Count;

    /// <summary>
    /// The foreign solver, or else one of our engines, without the checks that a conformance run adds.
    /// </summary>
    public static CaseJudge JudgeOf(JudgeOptions options, string? engineName)
    {
        if (options.Solver is not null)
        {
            return engineName is null
                ? options.CreateJudge()
                : throw new InputException("--solver times your program and --engine times ours: give one of them");
        }

        var engine = engineName is null ? Engines.Optimized : Engines.Find(engineName);
        return new([new LibrarySubject(engine.Create(), engine.Name)], CaseTags.None, options.Timeout);
    }

    public static Dictionary<string, GrowthCurve> ReadCurves(string folder)
    {
        var measured = RunFolder.Read(folder).Cases.Where(result => result.Growth is not null).ToList();
        return measured.Count > 0
            ? measured
                .DistinctBy(result => result.Family)
                .ToDictionary(result => result.Family, result => result.Growth!)
            : throw new InputException(
                folder,
                0,
                "--against needs the folder of an `eflow growth` run with times in it"
            );
    }

    protected override void RunCases(ResultsRecorder recorder, CancellationToken cancellationToken)
    {
        var clock = Stopwatch.StartNew();
        var share = FamilyNames.Index().Where(family => Shard.Holds(family.Index)).ToList();
        var left = share.Count;
        double? start = null;
        var study = new FailureStudy(this, recorder);
        Workers.ForEach(share, jobs: 1, Measure, cancellationToken);

        void Measure((int Index, string Name) family, CancellationToken token)
        {
            // Time that one family overran is not all taken from the others.
            var seconds = Math.Max((Time - clock.Elapsed).TotalSeconds / left--, Time.TotalSeconds / share.Count / 2);
            var series = new GrowthSeries(Judge, family.Name, TimeSpan.FromSeconds(seconds), token);
            var (last, result) = series.Measure(
                start ??= series.MeasureStart(),
                Against?.GetValueOrDefault(family.Name)
            );

            // A persistent solver that was stopped starts cold again.
            start = result.Growth is { Points: [.., { Stopped: false }] } ? start : null;
            if (result is { Outcome: Outcome.Failed, Failure: null })
            {
                (last, result) = ConfirmSlowdown(family.Name, Math.Ceiling(seconds), token);
            }

            result = result with { Index = family.Index, Name = family.Name };
            if (result.Outcome != Outcome.Failed)
            {
                recorder.Add(result);
                return;
            }

            var kept = new FindingLog(this, recorder).Keep(last, result, RunFiles.Failures);
            var isWrongProgram = result.Failure is not null && Judge.Subjects is [ProgramSubject];
            recorder.Add(isWrongProgram ? kept.IfItRanAlone() : kept with { Replay = result.Replay });
            if (isWrongProgram)
            {
                recorder.Revise(study.Study(last, kept, token));
            }
        }
    }

    /// <summary>
    /// Runs the family again as its replay command will: alone, in new processes. That result counts.
    /// </summary>
    private (TestCase Last, CaseResult Result) ConfirmSlowdown(
        string family,
        double seconds,
        CancellationToken cancellationToken
    )
    {
        var apart = Judge.Apart();
        try
        {
            var series = new GrowthSeries(apart, family, TimeSpan.FromSeconds(seconds), cancellationToken);
            var (last, result) = series.Measure(series.MeasureStart(), Against![family]);
            string[] replay =
            [
                Name,
                "--families",
                family,
                "--time",
                $"{seconds}",
                "--against",
                AgainstFolder ?? "",
                .. ReplayOptions,
            ];
            return (last, result with { Replay = result.Outcome == Outcome.Failed ? ShellText.Eflow(replay) : null });
        }
        finally
        {
            apart.Release();
        }
    }
}
