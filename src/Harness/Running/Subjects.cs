using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Harness.LongSteps;

namespace ElectricalFlow.Harness;

/// <summary>
/// Our own engines, as subjects. A budget is the estimated seconds that the paper's steps may take on one case.
/// </summary>
internal static class Subjects
{
    /// <summary>
    /// Four engines on every case; the strict engine, alone and in lockstep, on the cases that ask for it.
    /// </summary>
    public static List<Subject> Default(double budget) =>
        [
            .. Of([Engines.Reference, Engines.Optimized, Engines.Hybrid, Engines.OrTools], budget),
            new PaperSubject(Engines.Strict, budget) { OnlyLockstepCases = true },
            new LockstepSubject(),
        ];

    public static List<Subject> Own(IReadOnlyList<string> names, double budget) =>
        Of([.. names.Distinct().Select(Engines.Find)], budget);

    /// <summary>
    /// Whether a subject's checks are the paper's. Long steps share three ids with those, and test less.
    /// </summary>
    public static bool FollowsPaper(string name) =>
        Engines.Named(name) is { FollowsPaper: true } || name == LockstepRun.Check;

    private static List<Subject> Of(EngineDescriptor[] engines, double budget)
    {
        var alone = engines.Select(engine =>
            engine.FollowsPaper ? new PaperSubject(engine, budget) : new EngineSubject(engine)
        );
        Subject[] lockstep =
            engines.Contains(Engines.Reference) && engines.Contains(Engines.Strict) ? [new LockstepSubject()] : [];
        Subject[] dense = engines.Contains(Engines.Optimized) ? [new DenseStepSubject(), new ForcedStepSubject()] : [];
        Subject[] searches = engines.Contains(Engines.Hybrid) ? [new ForcedSearchSubject()] : [];
        Subject[] path =
            engines.Contains(Engines.Optimized) && engines.Contains(Engines.Reference)
                ? [new CentralPathSubject()]
                : [];
        return [new ReaderSubject(), .. dense, .. searches, .. path, .. alone, .. lockstep];
    }
}
