using System.Text;
using ElectricalFlow.Generator;

namespace ElectricalFlow.Bench;

/// <summary>
/// The measurements as Markdown tables. A peer that ran out of time counts as its limit, which flatters the peer.
/// </summary>
internal static class Report
{
    public static string Time(Measurement run) => run.Value is null ? $">{run.Seconds:0.#}" : Figure(run.Seconds);

    public static string Write(IReadOnlyList<Comparison> rows)
    {
        var text = new StringBuilder();
        foreach (var group in rows.GroupBy(row => row.Size))
        {
            var where = group.First().IsReal ? "on real networks" : $"at {group.Key:N0} arcs";
            text.Append($"## Seconds {where}\n\n" + Times([.. group]));
            if (group.First().Runs.ContainsKey(EngineReport.Engine))
            {
                text.Append($"## The optimized engine {where}\n\n" + EngineReport.Write(group, rows));
            }

            if (group.First().Runs.ContainsKey(CoupledReport.Engine))
            {
                text.Append($"## The coupled engine {where}\n\n" + CoupledReport.Write(group));
            }
        }

        return text.ToString();
    }

    public static bool InPanel(Comparison row) => Families.Panel.Any(family => family.Name == row.Family);

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public static string Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> lines) =>
        string.Concat(
            lines
                .Prepend(header.Select(_ => "---"))
                .Prepend(header)
                .Select(cells => $"| {string.Join(" | ", cells)} |\n")
        ) + "\n";

    public static string Figure(double value) =>
        $"{value.ToString(value < 0.1 ? "0.000" : value < 10 ? "0.00" : "0.0", null)}";

    private static string Times(Comparison[] rows)
    {
        var names = rows[0].Runs.Keys.ToArray();
        (string Title, string Ours, string[] Peers)[] all =
        [
            ("optimized / ortools", "optimized", ["ortools"]),
            ("coupled / optimized", "coupled", ["optimized"]),
            ("hybrid / best peer", "hybrid", Contestant.Peers),
            ($"{Contestant.CutAlone} / best peer", Contestant.CutAlone, Contestant.Peers),
            .. Contestant.Ours.Select(name => ($"{name} / before", name, new[] { Contestant.Before(name) })),
        ];
        var ratios = all.Where(ratio => names.Contains(ratio.Ours) && names.Intersect(ratio.Peers).Any()).ToArray();
        List<IEnumerable<string>> lines =
        [
            .. rows.Select(row =>
                (IEnumerable<string>)
                    [
                        row.Family,
                        .. names.Select(name =>
                            Time(row.Runs[name]) + (row.Runs[name].Path == "electrical" ? " (electrical)" : "")
                        ),
                        .. ratios.Select(ratio => Ratio([row], ratio.Ours, ratio.Peers)),
                    ]
            ),
        ];
        if (rows.Where(row => row.IsReal || InPanel(row)).ToArray() is { Length: > 1 } panel)
        {
            lines.Add([
                rows[0].IsReal ? "**geometric mean**" : "**panel, geometric mean**",
                .. names.Select(name =>
                    (panel.Any(row => row.Runs[name].Value is null) ? ">" : "")
                    + Figure(GeometricMean(panel.Select(row => row.Runs[name].Seconds)))
                ),
                .. ratios.Select(ratio => $"**{Ratio(panel, ratio.Ours, ratio.Peers)}**"),
            ]);
        }

        return Table(["network", .. names, .. ratios.Select(ratio => ratio.Title)], lines) + Remarks(rows, names);
    }

    private static string Remarks(Comparison[] rows, string[] names)
    {
        var text = new StringBuilder();
        foreach (
            var name in names
                .Intersect(Contestant.Ours)
                .Where(name => rows.All(row => row.Runs[name].Value is not null))
        )
        {
            var certified = GeometricMean(rows.Select(row => row.Runs[name].CertifiedSeconds / row.Runs[name].Seconds));
            text.Append($"The certificate would add {100 * (certified - 1):0}% to {name}.\n");
        }

        foreach (
            var row in rows.Where(row =>
                row.Runs.GetValueOrDefault("hybrid")?.Path == "electrical" && names.Contains("optimized")
            )
        )
        {
            text.Append(
                $"On {row.Family} the hybrid fell back, "
                    + $"and took {Ratio([row], "hybrid", ["optimized"])} times as long as optimized.\n"
            );
        }

        return text.Append('\n').ToString();
    }

    private static string Ratio(Comparison[] rows, string ours, string[] peers)
    {
        var pairs = rows.Select(row =>
                (
                    Ours: row.Runs[ours],
                    Peer: row.Runs.Where(run => peers.Contains(run.Key)).MinBy(run => run.Value.Seconds).Value
                )
            )
            .ToArray();
        var sign =
            pairs.Any(pair => pair.Ours.Value is null) ? ">"
            : pairs.Any(pair => pair.Peer.Value is null) ? "<"
            : "";
        return sign + Figure(GeometricMean(pairs.Select(pair => pair.Ours.Seconds / pair.Peer.Seconds)));
    }
}
