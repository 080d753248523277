using ElectricalFlow.Harness.Lockstep;
using ElectricalFlow.Harness.LongSteps;

namespace ElectricalFlow.Harness;

/// <summary>
/// Our own engines, as subjects. A budget is the estimated seconds that the paper's steps may take on one case.
/// </summary>
internal static class Subjects
{
    /// <summary>
    /// Four engines on every case; the coupled one on all but the largest, where judging it is slow; and the strict
    /// engine, alone and in lockstep, on the cases that ask for it.
    /// </summary>
    public static List<Subject> Default(double budget) =>
        [
            .. Of(
                [Engines.Reference, Engines.Optimized, Engines.Coupled, Engines.Hybrid, Engines.OrTools],
                budget,
                mostCoupledArcs: 20_000
            ),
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

    private static List<Subject> Of(EngineDescriptor[] engines, double budget, int mostCoupledArcs = int.MaxValue)
    {
        var alone = engines.Select(engine =>
            engine.FollowsPaper
                ? new PaperSubject(engine, budget)
                : new EngineSubject(engine) { MostArcs = engine.KeepsCoupling ? mostCoupledArcs : int.MaxValue }
        );
        return
        [
            new ReaderSubject(),
            .. With(new DenseStepSubject(), Engines.Optimized),
            .. With(new ForcedStepSubject(), Engines.Optimized),
            .. With(new ForcedSearchSubject(), Engines.Hybrid),
            .. With(new ForcedCouplingSubject(), Engines.Coupled),
            .. With(new CentralPathSubject(), Engines.Optimized, Engines.Reference),
            .. With(new CoupledLockstepSubject(), Engines.Coupled, Engines.Reference),
            .. alone,
            .. With(new LockstepSubject(), Engines.Reference, Engines.Strict),
        ];

        Subject[] With(Subject subject, params EngineDescriptor[] needed) =>
            needed.All(engines.Contains) ? [subject] : [];
    }
}
