using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ElectricalFlow.Audit;
using ElectricalFlow.Formats;
using ElectricalFlow.Tracing;
using Microsoft.Data.Analysis;

namespace ElectricalFlow.Conformance;

/// <summary>A scratch folder in which traces are written and audited.</summary>
internal sealed class AuditFolder : IDisposable
{
    public const string SmallNetwork = "p max 3 3\nn 1 s\nn 3 t\na 1 2 7\na 2 3 5\na 1 3 2\n";

    public ScratchFolder Scratch { get; } = new();

    public string Output => Scratch.PathOf("out");

    public string PagePath => Path.Combine(Output, "report.html");

    public XElement Body =>
        XElement.Parse(Regex.Match(File.ReadAllText(PagePath), "<body>.*</body>", RegexOptions.Singleline).Value);

    public static RunEvent Run(string engine = "reference") =>
        new()
        {
            Engine = engine,
            Arguments = ["solve", "my file.max"],
            Dimacs = SmallNetwork,
            Hash = "ab",
        };

    public static IEnumerable<TraceEvent> Steps(int count) =>
        Enumerable
            .Range(1, count)
            .Select(step =>
                (TraceEvent)
                    new ProgressEvent(step, 1 - (1.0 / (step + 1)), 0.01, 18.0 * step, 1e-8, 18)
                    {
                        EnergyBound = 3600.0 * step,
                    }
            )
            .Prepend(new TargetEvent("7", 18, "double"));

    public static SummaryEvent Summary(long violated = 0) =>
        new(
            new Dictionary<string, CheckTally>
            {
                ["lemma-3.7"] = new(100, violated, violated > 0 ? 1.005 : 0.25),
                ["boost"] = new(0, 0, 0, 4),
            }
        );

    public string Trace(string name, params IEnumerable<TraceEvent> events)
    {
        using var writer = new TraceWriter(File.Create(Scratch.PathOf(name)));
        foreach (var traceEvent in events)
        {
            writer.Write(traceEvent);
        }

        return Scratch.PathOf(name);
    }

    /// <summary>Records a real run, also one that a check stops.</summary>
    public string Solve(NetworkFile file, MaxFlowSolver solver, long? target = null, string name = "t.jsonl")
    {
        using var stream = File.Create(Scratch.PathOf(name));
        try
        {
            file.Solve(solver, new() { Target = target, Trace = stream });
        }
        catch (Reference.CheckViolationException)
        {
            // The trace has it.
        }

        return Scratch.PathOf(name);
    }

    public AuditVerdict Audit(params string[] paths) => Auditor.Run(paths, Output);

    public List<string> Column(string table, string name)
    {
        var path = Path.Combine(Output, $"{table}.csv");
        var types = File.ReadLines(path).First().Split(',').Select(_ => typeof(string)).ToArray();
        return
        [
            .. DataFrame
                .LoadCsv(path, dataTypes: types, cultureInfo: CultureInfo.InvariantCulture)[name]
                .Cast<string>(),
        ];
    }

    public List<XElement> WithClass(string name) =>
        [
            .. Body.Descendants()
                .Where(element => ((string)element.Attribute("class"))?.Split(' ').Contains(name) == true),
        ];

    /// <summary>The cells of the first table row that begins with this text.</summary>
    public static List<string> Row(XElement within, string first) =>
        within
            .Descendants("tr")
            .Select(row => row.Elements().Select(cell => cell.Value).ToList())
            .First(cells => cells[0] == first);

    public void Dispose() => Scratch.Dispose();
}
