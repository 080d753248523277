using ElectricalFlow.Tracing;

namespace ElectricalFlow.Conformance;

/// <summary>
/// The paper's bounds are loose, so a check could lose a constant and still pass good runs and catch its fault. This
/// pins what each check measured, to three digits, in verdicts.txt. Run the tests with EFLOW_PIN=1 to rewrite that
/// file, and read the diff.
/// </summary>
internal static class PinnedVerdicts
{
    // Their nearest approach is pure round-off, which differs between machines.
    private static readonly string[] Identities = ["fact-2.1", "lemma-2.2", "theorem-2.3", "lemma-3.2"];
    private static readonly string FilePath = Repository.PathOf("conformance/Reference/Checks/verdicts.txt");
    private static readonly Lock FileLock = new();

    public static void Compare(string name, CapturedRun run, bool isRight = false)
    {
        var verdicts = string.Join('\n', Describe(run, isRight || !run.Violations.Any()));
        lock (FileLock)
        {
            var pinned = File.ReadAllText(FilePath)
                .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
                .Select(section => section.Split('\n', 2))
                .ToDictionary(section => section[0], section => section[1].TrimEnd());
            if (Environment.GetEnvironmentVariable("EFLOW_PIN") == "1")
            {
                pinned[name] = verdicts;
                var sections = pinned
                    .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                    .Select(pair => $"{pair.Key}\n{pair.Value}\n");
                File.WriteAllText(FilePath, string.Join('\n', sections));
            }

            Assert.That(verdicts.Split('\n'), Is.EqualTo(pinned[name].Split('\n')));
        }
    }

    private static IEnumerable<string> Describe(CapturedRun run, bool clean)
    {
        var violations = run.Violations.DistinctBy(violation => (violation.Check, violation.Detail)).Select(Describe);
        var tallies = run
            .Tallies.Where(pair =>
                pair.Value.Violated > 0 || (clean && pair.Value.Evaluated + pair.Value.NotApplicable > 0)
            )
            .Select(pair =>
                $"  {pair.Key}: {pair.Value.Violated} of {pair.Value.Evaluated} failed, "
                + $"{pair.Value.NotApplicable} not applicable"
                + (pair.Value.Erratum is { } erratum ? $", {erratum.Count} errata, worst at step {erratum.Step}" : "")
                + (Identities.Contains(pair.Key) || !clean ? "" : $", nearest {pair.Value.Worst:G3}")
            );
        return [.. violations, .. tallies, run.Answer is null ? "  stopped" : "  answered"];
    }

    private static string Describe(ViolationEvent violation) =>
        $"  step {violation.Step}{(violation.Arc is { } arc ? $", arc {arc}" : "")}, {violation.Check}: "
        + $"{violation.Detail} "
        + $"is {violation.Value:G3} against {violation.Bound:G3}";
}
