namespace ElectricalFlow.Harness;

/// <summary>Our own engines, as subjects. A budget is the estimated seconds that the paper's steps may take on one case.</summary>
internal static class Subjects
{
    /// <summary>Four engines on every case; the strict engine, alone and in lockstep, on the cases that ask for it.</summary>
    public static List<Subject> Default(double budget) =>
    [
        .. Own(["reference", "optimized", "hybrid", "ortools"], budget),
        new PaperSubject("strict", Creator("strict"), budget) { OnlyLockstepCases = true },
        new LockstepSubject(),
    ];

    public static List<Subject> Own(IReadOnlyList<string> engines, double budget)
    {
        if (engines.Except(Engines.Names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"unknown engine '{unknown}'; the engines are {string.Join(", ", Engines.Names)}");
        }

        Subject[] lockstep = engines.Contains("reference") && engines.Contains("strict") ? [new LockstepSubject()] : [];
        return [new ReaderSubject(), .. engines.Distinct().Select(name => Of(name, budget)), .. lockstep];
    }

    private static Subject Of(string name, double budget) =>
        name is "reference" or "strict" ? new PaperSubject(name, Creator(name), budget) : new EngineSubject(name, _ => Engines.Create(name));

    private static Func<CaseSettings, MaxFlowSolver> Creator(string name) =>
        settings => Engines.Create(name, settings.Variant, settings.Eta);
}
