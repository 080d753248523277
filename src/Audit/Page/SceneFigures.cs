using System.Xml.Linq;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>What the causes of violations and of boosts share: a scene in words, in figures and drawn.</summary>
internal static class SceneFigures
{
    public const string Key =
        "Nodes stand from left to right as the embedding puts them, spread out if they are a close neighbourhood. "
        + "A pipe is as full as its edge, and its colour is the "
        + "congestion, from blue for none to red for the highest. Of parallel edges it shows the most congested. "
        + "A label gives its flow, its capacity and how many edges are like it.";

    public static SceneArc? Focus(Scene? scene) => scene?.Arcs.Where(arc => arc.Focus).MaxBy(arc => arc.Congestion);

    public static string Capitalized(string text) =>
        text is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : text;

    /// <summary>
    /// The arc in focus before and after, with its share of the norm that matters: the 3rd or the 4th.
    /// </summary>
    public static string? Culprit(SceneEvent scene, string reason, int power)
    {
        if (Focus(scene.Before) is not { } arc)
        {
            return null;
        }

        var text = $"{Capitalized(arc.Name)}, number {arc.Arc}, {reason}. It carried {Load(arc)}.";
        if (arc.Congestion is { } congestion && scene.Before.Norms is { } norms)
        {
            var share =
                $"{Real(100 * arc.Alike * Math.Pow(congestion / norms[power - 2], power))}% of "
                + $"{(power == 3 ? "‖ρ‖₃³" : "‖ρ‖₄⁴")}";
            var alike =
                arc.Alike > 1 ? $"with the {arc.Alike - 1:N0} parallel edges like it, it made up" : "it alone made up";
            text +=
                $" Its congestion |ρₑ|, the current over what was left, was {Real(congestion, 4)}, so {alike} {share}.";
        }

        return
            scene.After?.Arcs.FirstOrDefault(later => later.Focus && later.Arc == arc.Arc) is { } after
            && after.Flow != arc.Flow
            ? $"{text} Afterwards it carried {Load(after)}."
            : text;
    }

    public static XElement Quantities(Scene scene, params (string, string?)[] more) =>
        Facts([
            .. more,
            ("1−α", Real(scene.Remaining, 4)),
            ("‖ρ‖₂", Figure(scene.Norms?[0])),
            ("‖ρ‖₃", Figure(scene.Norms?[1])),
            ("‖ρ‖₄", Figure(scene.Norms?[2])),
            ("‖ρ‖∞", Figure(scene.Norms?[3])),
            ("energy", Figure(scene.Energy)),
        ]);

    public static string? Figure(double? value) => value is { } number ? Real(number, 5) : null;

    public static XElement BeforeAndAfter(SceneEvent scene)
    {
        var hottest = scene.Before.Arcs.Concat(scene.After?.Arcs ?? []).Max(arc => arc.Congestion) ?? 0;
        XElement? Side(string title, Scene? state) =>
            state is null
                ? null
                : Tag(
                    "figure",
                    Tag(
                        "figcaption",
                        Tag("b", title),
                        state.IsPart ? " in the neighbourhood of that edge" : null,
                        state.Norms is null
                            ? "; the run ends here, with no current"
                            : $"; red is |ρₑ| = {Real(hottest)}"
                    ),
                    SceneDrawing.Draw(state, hottest, 520)
                );
        return Tag(
            "div",
            Tag("div.scenes", Side("Before", scene.Before), Side("After", scene.After)),
            Tag(
                "details",
                Tag("summary", "The edges in the drawing"),
                Grid(
                    ["edge", "#like it", "#others", "#capacity", "#flow", "#after", "#|ρₑ|", "#after"],
                    scene
                        .Before.Arcs.OrderByDescending(arc => (arc.Focus, arc.Congestion))
                        .Select(arc => Row(arc, scene.After))
                )
            )
        );
    }

    private static string Load(SceneArc arc) =>
        $"{Real(Math.Abs(arc.Flow), 5)} of its capacity {Real(arc.Capacity, 5)}, which left {Real(arc.Residual, 4)}";

    private static XElement Row(SceneArc arc, Scene? after)
    {
        var later = after?.Arcs.FirstOrDefault(other => other.Arc == arc.Arc);
        double?[] numbers =
        [
            arc.Alike,
            arc.Others,
            arc.Capacity,
            arc.Flow,
            later?.Flow,
            arc.Congestion,
            later?.Congestion,
        ];
        return Tag(
            "tr",
            Tag(arc.Focus ? "td.id" : "td", arc.Name),
            numbers.Select(number => Tag("td.number", Figure(number) ?? "–"))
        );
    }
}
