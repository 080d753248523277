using ElectricalFlow.Harness;
using ElectricalFlow.Tracing;

namespace ElectricalFlow.Audit;

/// <summary>
/// What the page opens with and the command prints. The exit code is eflow's: 1 a violation, 3 no verdict.
/// </summary>
internal sealed record AuditVerdict(int ExitCode, string Word, string Sentence, IReadOnlyList<string> Notes)
{
    private const int MostNotes = 20;

    public static AuditVerdict Of(Evidence evidence)
    {
        List<AuditVerdict> parts = [];
        if (evidence.Run is { } run)
        {
            var headline = run.Headline.Split(": ", 2);
            parts.Add(new(run.ExitCode, headline[0], headline[1], []));
        }

        if (evidence.Traces.Count > 0)
        {
            var verdict = OfTraces(evidence.Traces);
            var remarks = evidence
                .Traces.Select(trace => trace.Run.Constants)
                .OfType<PaperConstants>()
                .Distinct()
                .Take(3)
                .Select(constants => $"; run with {constants}");
            var errata = evidence
                .Traces.SelectMany(trace => trace.Tallies.Values)
                .Sum(tally => tally.Erratum?.Count ?? 0);
            var erratum = errata > 0 ? $"; a known erratum shows in {Spelling.Count(errata, "step")}" : "";
            parts.Add(verdict with { Sentence = verdict.Sentence + erratum + string.Concat(remarks) });
        }

        var notes = evidence
            .Traces.Where(trace => trace.CutOff is not null)
            .Select(trace => $"{trace.Name} is cut off: {trace.CutOff}.")
            .Concat(
                evidence.Traces.SelectMany(trace => FindingsOf(trace).Select(finding => $"{trace.Name}: {finding}"))
            )
            .Concat(evidence.Unreadable)
            .Select(note => PlainText.Excerpt(note, 900))
            .ToList();
        return parts.MinBy(part => part.ExitCode == 0 ? int.MaxValue : part.ExitCode)! with
        {
            Sentence = string.Join("; ", parts.Select(part => part.Sentence)),
            Notes =
                notes.Count > MostNotes
                    ? [.. notes.Take(MostNotes), $"And {notes.Count - MostNotes} more like these."]
                    : notes,
        };
    }

    private static IEnumerable<string> FindingsOf(Trace trace) =>
        Findings
            .Errata(trace.Tallies)
            .Select(erratum => $"{erratum}.")
            .Concat(trace.Stuck is { } stuck ? [Findings.Explain(stuck)] : []);

    private static AuditVerdict OfTraces(IReadOnlyList<Trace> traces)
    {
        var tallies = traces.SelectMany(trace => trace.Tallies).ToList();
        var steps = Spelling.Count(traces.Sum(trace => trace.StepCount), "step");
        var violated = tallies.Where(pair => pair.Value.Violated > 0).ToList();
        if (violated.Count > 0)
        {
            var count = Spelling.Count(violated.Sum(pair => pair.Value.Violated), "violation");
            var checks = PlainText.Excerpt(string.Join(", ", violated.Select(pair => pair.Key).Distinct()), 300);
            var labels = traces
                .SelectMany(trace => trace.Violations)
                .Select(violation => violation.Label)
                .Distinct()
                .ToList();
            return new(
                1,
                "FAIL",
                $"{count} of {checks} in {steps}{(labels is ["round-off"] ? ", put down to round-off" : "")}",
                []
            );
        }

        if (traces.Any(trace => trace.CutOff is not null))
        {
            return new(3, "NO VERDICT", $"no violation in the {steps} that could be read, but the end is missing", []);
        }

        if (traces.Any(trace => trace.Stuck is not null))
        {
            return new(3, "NO VERDICT", $"no violation in {steps}, but the run got stuck behind a closed gate", []);
        }

        var evaluated = tallies.Where(pair => pair.Value is { Evaluated: > 0, Erratum: null }).ToList();
        var distinct = Spelling.Count(evaluated.DistinctBy(pair => pair.Key).Count(), "check");
        var times = Spelling.Count(evaluated.Sum(pair => pair.Value.Evaluated), "evaluation");
        return evaluated.Count == 0
            ? new(0, "NOT CHECKED", $"no check was evaluated in {steps}", [])
            : new(0, "PASS", $"no violation in {steps}; {distinct} held in {times}", []);
    }
}
