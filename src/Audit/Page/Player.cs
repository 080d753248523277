using System.Xml.Linq;
using ElectricalFlow.Tracing;
using static ElectricalFlow.Audit.Html;

namespace ElectricalFlow.Audit;

/// <summary>
/// A small network through the run. Every frame is drawn here, and the script only chooses which one is seen. Without
/// it, that is the one in the middle.
/// </summary>
internal static class Player
{
    private const int MostFrames = 300;

    /// <summary>Over all frames. Each takes about 300 bytes.</summary>
    private const int MostEdges = 6000;

    public static XElement? Of(Trace trace)
    {
        var all = trace
            .Scenes.Where(scene => scene.Cause == SceneEvent.OfFrame)
            .Reverse()
            .DistinctBy(scene => scene.Step)
            .OrderBy(scene => scene.Step)
            .ToList();
        if (all.Count < 2)
        {
            return null;
        }

        var explained = trace
            .Scenes.Where(scene => scene.Cause != SceneEvent.OfFrame)
            .Select(scene => scene.Step)
            .Distinct()
            .Take(MostFrames / 10)
            .ToHashSet();
        var stride = (int)
            Math.Ceiling(
                Math.Max(all.Count / (double)MostFrames, all.Sum(scene => scene.Before.Arcs.Count) / (double)MostEdges)
            );
        var frames = all.Where(
                (scene, index) => index % stride == 0 || index == all.Count - 1 || explained.Contains(scene.Step)
            )
            .ToList();
        return Tag(
            "div.player",
            Tag("h4", "The run"),
            Tag("p.hint", SceneFigures.Key),
            Tag(
                "p.controls",
                new XAttribute("hidden", ""),
                Tag("button.play", "Play"),
                new XElement("input", new XAttribute("type", "range"), new XAttribute("aria-label", "step")),
                Tag("output"),
                Tag("button.boost", "Next boost"),
                Tag("button.violation", "Next violation")
            ),
            frames.Select(
                (frame, index) =>
                    Tag(
                        "figure.frame",
                        new XAttribute("data-step", frame.Step),
                        index == frames.Count / 2 ? null : new XAttribute("hidden", ""),
                        Tag(
                            "figcaption",
                            Tag("b", $"Before step {frame.Step:N0}"),
                            $", with 1−α = {Real(frame.Before.Remaining)}"
                        ),
                        SceneDrawing.Draw(frame.Before, frame.Before.Norms?[3] ?? 0, 1040)
                    )
            )
        );
    }
}
