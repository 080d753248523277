using System.Globalization;
using System.Text;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using Microsoft.Data.Analysis;

namespace ElectricalFlow.Audit;

/// <summary>The evidence as data frames, and those as CSV. Unlike the page, they leave nothing out.</summary>
internal static class CsvTables
{
    /// <summary>Every table is written, empty or not, so that none is left over from an earlier audit.</summary>
    public static void Write(Evidence evidence, string folder)
    {
        Save(folder, "checks", [Checks(evidence)]);
        Save(folder, "violations", [Violations(evidence)]);
        Save(folder, "cases", [Cases(evidence.Run?.Cases ?? [])]);
        Save(folder, "traces", [Traces(evidence.AllTraces)]);
        Save(folder, "boosts", [Boosts(evidence.AllTraces)]);
        Save(
            folder,
            "steps",
            evidence
                .AllTraces.Select(trace => Steps(trace.Name, trace.Steps))
                .DefaultIfEmpty(Steps("", new StepFrame()))
        );
    }

    private static DataFrame Checks(Evidence evidence) =>
        FrameBuilder
            .Of(evidence.Checks())
            .Text("check", total => total.Check)
            .Text("engine", total => total.Engine)
            .Count("evaluated", total => total.Evaluated)
            .Count("notApplicable", total => total.NotApplicable)
            .Count("violated", total => total.Violated)
            .Count("expectedViolations", total => total.ExpectedViolations)
            .Real("worst", Evidence.Nearest)
            .Real("slack", total => 1 - Evidence.Nearest(total))
            .Text("worstOn", total => total.WorstCase)
            .Text("statement", total => Evidence.Statement(total.Check, total.Engine))
            .Frame;

    private static DataFrame Violations(Evidence evidence)
    {
        var ofTraces = evidence.Traces.SelectMany(trace =>
            trace.Violations.Select(violation =>
                (Source: trace.Name, trace.Run.Engine, Violation: violation, Replay: trace.Replay)
            )
        );
        var ofCases =
            from result in evidence.Run?.Cases ?? []
            from engine in result.Engines
            from violation in engine.Violations ?? []
            select (Source: result.Name, engine.Engine, Violation: violation, result.Replay);
        return FrameBuilder
            .Of(ofTraces.Concat(ofCases))
            .Text("source", row => row.Source)
            .Text("engine", row => row.Engine)
            .Text("check", row => row.Violation.Check)
            .Count("step", row => row.Violation.Step)
            .Count("arc", row => row.Violation.Arc)
            .Real("value", row => row.Violation.Value)
            .Real("bound", row => row.Violation.Bound)
            .Text("precision", row => row.Violation.Precision)
            .Text("label", row => row.Violation.Label)
            .Text("detail", row => row.Violation.Detail)
            .Text("replay", row => row.Replay)
            .Text("arcName", row => row.Violation.ArcName)
            .Frame;
    }

    /// <summary>A row for each engine on each case, and one for a case that no engine saw.</summary>
    private static DataFrame Cases(IEnumerable<CaseResult> cases) =>
        FrameBuilder
            .Of(
                cases.SelectMany(
                    result => result.Engines.DefaultIfEmpty(),
                    (result, engine) => (Case: result, Engine: engine)
                )
            )
            .Text("case", row => row.Case.Name)
            .Text("family", row => row.Case.Family)
            .Count("nodes", row => row.Case.Nodes)
            .Count("arcs", row => row.Case.Arcs)
            .Text("expected", row => row.Case.Expected)
            .Text("outcome", row => Spelling.Of(row.Case.Outcome))
            .Text("engine", row => row.Engine?.Engine)
            .Text("verdict", row => row.Engine is null ? null : Spelling.Of(row.Engine.Verdict))
            .Text("value", row => row.Engine?.Value)
            .Real("seconds", row => row.Engine?.Seconds)
            .Text("message", row => row.Engine is null ? row.Case.Message : row.Engine.Message)
            .Text("replay", row => row.Case.Replay)
            .Frame;

    private static DataFrame Traces(IEnumerable<Trace> traces) =>
        FrameBuilder
            .Of(traces)
            .Text("trace", trace => trace.Name)
            .Text("instance", trace => trace.Run.Instance)
            .Text("engine", trace => trace.Run.Engine)
            .Text("variant", trace => trace.Run.Variant)
            .Text("value", trace => trace.Summary?.Value)
            .Count("steps", trace => trace.StepCount)
            .Count("boosts", trace => trace.Boosts.Count)
            .Count("violations", trace => trace.ViolationCount)
            .Real("largestGamma", trace => trace.Steps.Count == 0 ? null : (double?)trace.Steps.Gamma.Max())
            .Text("cutOff", trace => trace.CutOff)
            .Text("replay", trace => trace.Replay)
            .Frame;

    private static DataFrame Boosts(IEnumerable<Trace> traces) =>
        FrameBuilder
            .Of(
                traces.SelectMany(
                    trace => trace.BoostsWithScenes(),
                    (trace, pair) => (trace.Name, pair.Boost, pair.Scene)
                )
            )
            .Text("trace", row => row.Name)
            .Count("step", row => row.Boost.Step)
            .Count("added", row => row.Boost.Added)
            .Count("arcs", row => row.Boost.Arcs)
            .Count("count", row => row.Boost.Count)
            .Real("congestion", row => row.Boost.Congestion)
            .Real("gate", row => row.Boost.Gate)
            .Text("arcName", row => row.Scene is { } scene ? SceneFigures.Focus(scene.Before)?.Name : null)
            .Frame;

    private static DataFrame Steps(string name, StepFrame steps) =>
        steps.ToFrame(
            new StringDataFrameColumn("trace", Enumerable.Repeat(FrameBuilder.AsText(name), (int)steps.Count))
        );

    private static void Save(string folder, string name, IEnumerable<DataFrame> parts) =>
        AtomicFile.Write(Path.Combine(folder, $"{name}.csv"), stream =>
        {
            foreach (var (index, part) in parts.Index())
            {
                DataFrame.SaveCsv(
                    part,
                    new KeptOpen(stream),
                    ',',
                    header: index == 0,
                    new UTF8Encoding(false),
                    CultureInfo.InvariantCulture
                );
            }
        });
}
