using System.Xml.Linq;
using ElectricalFlow.Harness;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;
using static ElectricalFlow.Audit.SceneFigures;

namespace ElectricalFlow.Audit;

/// <summary>Explains each boosting step: why the gate was closed, which edge was chosen, and what that did.</summary>
internal static class BoostCauses
{
    private const int MostBoosts = 150;
    private const int MostUnfolded = 5;

    public static XElement? Of(Trace trace)
    {
        var boosts = trace.BoostsWithScenes().Take(MostBoosts).Index().ToList();
        var causes = boosts
            .Where(entry => entry.Item.Scene is not null)
            .Select(entry => Explain(entry.Index + 1, entry.Item.Boost, entry.Item.Scene!))
            .ToList();
        return boosts.Count == 0
            ? null
            : Tag(
                "div.boosts",
                Tag("h4", "Boosts"),
                Grid(
                    [
                        "#boost",
                        "#before step",
                        "most congested edge",
                        "#arcs boosted",
                        "#congestion",
                        "#gate",
                        "#arcs added",
                    ],
                    boosts.Select(entry => Row(entry.Index + 1, entry.Item.Boost, entry.Item.Scene))
                ),
                LeftOut(boosts.Count, trace.Boosts.Count, "boosts", "boosts.csv"),
                causes.Count > 0 ? Tag("p.hint", Key) : null,
                causes.Take(MostUnfolded),
                causes.Count > MostUnfolded
                    ? Tag("details", Tag("summary", "The later boosts"), causes.Skip(MostUnfolded))
                    : null
            );
    }

    private static (string Congestion, string Gate)? Gate(BoostEvent boost) =>
        (boost.Peak ?? boost.Congestion, boost.PeakGate ?? boost.Gate) is ({ } congestion, { } gate)
            ? Apart(congestion, gate)
            : null;

    private static XElement Row(int number, BoostEvent boost, SceneEvent? scene) =>
        Tag(
            "tr",
            CountCell(number),
            CountCell(boost.Step),
            Tag("td", Focus(scene?.Before)?.Name ?? (boost.Boosted is [var arc, ..] ? $"arc {arc}" : "–")),
            Tag("td.number", $"{boost.Count:N0}"),
            Tag("td.number", Gate(boost)?.Congestion ?? "–"),
            Tag("td.number", Gate(boost)?.Gate ?? "–"),
            CountCell(boost.Added)
        );

    private static XElement Explain(int number, BoostEvent boost, SceneEvent scene)
    {
        var cause = (Gate(boost), boost.Peak) switch
        {
            (null, _) =>
                "A few edges would have kept the next long step short: routing all that was left would have sent up to "
                    + $"{Figure(scene.Before.Remaining * Focus(scene.Before)?.Congestion)} times their residual "
                    + "capacity over them.",
            (var (congestion, gate), null) =>
                $"The gate was closed: the congestion ‖ρ‖₃ was {congestion}, and equation (24) allows a step only "
                    + $"up to {gate}.",
            (var (congestion, gate), _) =>
                $"The gate was closed: the largest congestion was {congestion}, and three times the root mean "
                    + $"square only {gate}.",
        };
        var choice = scene is { HighEnergy: { } least, BoostSize: { } most }
            ? $" The step could take up to {most:N0} of the arcs with |ρₑ| ≥ {Real(least)}, and took {boost.Count:N0}."
            : $" The step took {Spelling.Count(boost.Count ?? 0, "edge")}.";
        return Tag(
            "details.cause",
            number == 1 ? new XAttribute("open", "") : null,
            Tag("summary", $"Boost {number:N0}, before step {boost.Step:N0}: {Focus(scene.Before)?.Name}"),
            Tag("p", cause, choice),
            Tag("p", Culprit(scene, "was the most congested", 3), Effect(scene)),
            Quantities(scene.Before),
            BeforeAndAfter(scene)
        );
    }

    private static string? Effect(SceneEvent scene)
    {
        var before = Focus(scene.Before);
        if (
            scene.After?.Arcs.FirstOrDefault(arc => arc.Focus && arc.Arc == before?.Arc)
            is not { Congestion: { } congestion } after
        )
        {
            return null;
        }

        var was = before!.Length > 1 ? $", where earlier boosts had left {before.Length:N0}" : "";
        return $" The boost made it a path of {after.Length:N0} arcs{was}. That resists more, so its congestion "
            + "went to "
            + $"{Real(congestion, 4)}, ‖ρ‖₃ to {Figure(scene.After.Norms?[1])}, and the energy up by "
            + $"{Real(100 * ((scene.After.Energy / scene.Before.Energy) - 1) ?? double.NaN)}%.";
    }
}
