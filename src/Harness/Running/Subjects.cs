namespace ElectricalFlow.Harness;

/// <summary>Our own engines, as subjects.</summary>
internal static class Subjects
{
    /// <summary>The strict engine is not among them: it runs in lockstep, on the cases that ask for it.</summary>
    public static IReadOnlyList<string> DefaultEngines { get; } = ["reference", "optimized", "hybrid", "ortools"];

    /// <summary>The budget is the estimated seconds that the reference, or the strict engine, may take on one case.</summary>
    public static List<Subject> Own(IReadOnlyList<string> engines, double budget)
    {
        if (engines.Except(Engines.Names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"unknown engine '{unknown}'; the engines are {string.Join(", ", Engines.Names)}");
        }

        List<Subject> subjects = [new ReaderSubject(), .. engines.Distinct().Select(name => Of(name, budget))];
        return subjects;
    }

    private static Subject Of(string name, double budget) => name is "reference" or "strict"
        ? new PaperSubject(name, paper => Engines.Create(name, paper.Variant, paper.Eta), budget)
        : new EngineSubject(name, _ => Engines.Create(name));
}
