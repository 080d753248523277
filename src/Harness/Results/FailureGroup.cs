using System.Text.RegularExpressions;

namespace ElectricalFlow.Harness;

/// <summary>Cases that went wrong in the same way and for the same likely cause, smallest first.</summary>
internal sealed partial record FailureGroup(IReadOnlyList<CaseResult> Cases)
{
    private const int MostNames = 8;

    public CaseResult Smallest => Shown(Cases[0]);

    /// <summary>The smallest case of each shrunk form, with the number of cases that came down to that form.</summary>
    public IReadOnlyList<(CaseResult Case, int Count)> Forms =>
        [
            .. Cases
                .Select(Shown)
                .GroupBy(result => result.Form ?? result.Name)
                .Select(form => (form.First(), form.Count())),
        ];

    /// <summary>Such as "wrong-value in 12 cases; likely cause: parallel arcs".</summary>
    public string Title
    {
        get
        {
            var kinds = string.Join(", ", Cases.Select(Kind).Distinct());
            var forms =
                Cases.Count == 1 || Cases.Any(result => Shown(result).Form is null)
                    ? ""
                    : $" of {Spelling.Count(Forms.Count, "shrunk form")}";
            var cause =
                Smallest.Cause == Causes.NumberLimit ? Causes.DescribeLimit([.. Cases.Select(Shown)]) : Smallest.Cause;
            var title = $"{kinds} in {Spelling.Count(Cases.Count, "case")}{forms}";
            return cause is null ? title : $"{title}; likely cause: {cause}";
        }
    }

    /// <summary>The other cases in one line, or null if there are none.</summary>
    public string? Others
    {
        get
        {
            var others = Forms.Skip(1).ToList();
            var names = others
                .Take(MostNames)
                .Select(form => $"{form.Case.Name} ({Spelling.Count(form.Case.Arcs, "arc")})");
            var more = others.Count > MostNames ? $", and {others.Count - MostNames} more" : "";
            return others.Count == 0 ? null : string.Join(", ", names) + more;
        }
    }

    /// <summary>
    /// The groups by their smallest case. A limit of the number type is often meant, so it comes last.
    /// </summary>
    public static List<FailureGroup> Of(IEnumerable<CaseResult> results)
    {
        // Failures that shrank to one network are one fault, whatever they said.
        var keys = new Dictionary<string, string>();
        string SharedKey(CaseResult result) =>
            result.Form is null ? Key(result) : keys[result.Form] = keys.GetValueOrDefault(result.Form, Key(result));
        return
        [
            .. results
                .OrderBy(result => (Shown(result).Arcs, Shown(result).Nodes, Shown(result).LimitBits, result.Index))
                .GroupBy(result => SharedKey(Shown(result)))
                .Select(group => new FailureGroup([.. group]))
                .OrderBy(group => group.Smallest.IsNumberTrouble),
        ];
    }

    private static CaseResult Shown(CaseResult result) => result.Shrunk ?? result;

    private static string Kind(CaseResult result) =>
        result.Failure is { } failure ? Spelling.Of(failure.Verdict) : Spelling.Of(result.Outcome);

    private static string Key(CaseResult result)
    {
        if (result.Cause is not null)
        {
            return result.Cause;
        }

        // One fault crashes with many messages, so only the kind of error tells crashes apart.
        var message = result.Failure switch
        {
            null => result.Outcome == Outcome.UnexpectedPass ? "" : result.Name,
            { Verdict: Verdict.Crash, Message: { } text } => ErrorName().Match(text).Value,
            { Verdict: Verdict.Violation, Message: { } text } => text.Split(' ')[0],
            _ => "",
        };
        return string.Join('\n', result.Failure?.Engine, Kind(result), message);
    }

    [GeneratedRegex(@"\w+(Exception|Error)\b")]
    private static partial Regex ErrorName();
}
