using System.Numerics;
using System.Xml.Linq;
using ElectricalFlow.Harness;
using ElectricalFlow.Reference.Scenes;
using ElectricalFlow.Tracing;
using OxyPlot;
using static ElectricalFlow.Audit.Svg;

namespace ElectricalFlow.Audit;

/// <summary>
/// A scene: each node as far to the right as the embedding puts it, and each edge as a pipe that is as full as the edge
/// and has the colour of its congestion.
/// </summary>
internal static class SceneDrawing
{
    private const double Radius = 11;
    private const double Margin = 45;

    /// <summary>With more edges than this, only those in focus have room for a label.</summary>
    private const int MostLabels = 8;

    private static readonly OxyPalette Heat = OxyPalette.Interpolate(
        101,
        OxyColor.Parse("#6f9bdc"),
        OxyColor.Parse("#e9b949"),
        OxyColor.Parse("#c11f2a")
    );

    /// <summary>The hottest colour stands for the given congestion.</summary>
    public static XElement Draw(Scene scene, double hottest, int width)
    {
        // Each node has a row of its own, above and below that of the terminals in turn. Those in focus come first,
        // and get the outermost, which leaves room for their edge.
        var rows = Math.Max(1, (scene.Nodes.Count - 1) / 2);
        var gap = Math.Max(25, 115.0 / rows);
        var middle = (rows * gap) + 25;
        Complex[] places =
        [
            .. Across(scene)
                .Select(
                    (share, node) =>
                        new Complex(
                            Margin + ((width - (2 * Margin)) * share),
                            middle + (node < 2 ? 0 : (rows + 1 - (node / 2)) * gap * (node % 2 == 0 ? -1 : 1))
                        )
                ),
        ];
        var pipes = scene
            .Arcs.Where(arc => places[arc.From] != places[arc.To])
            .OrderBy(arc => (arc.Focus, arc.Congestion))
            .Select(arc => Pipe(arc, places, hottest, isSparse: scene.Arcs.Count <= MostLabels))
            .ToList();
        return Shape(
            "svg",
            [
                ("viewBox", $"0 0 {width} {2 * middle:0}"),
                ("class", scene.Arcs.Count > 3 * MostLabels ? "scene dense" : "scene"),
                ("role", "img"),
            ],
            pipes.Select(pipe => pipe.Line),
            scene.Nodes.Select(
                (node, index) =>
                    Shape(
                        "g",
                        [("class", index < 2 ? "node terminal" : "node")],
                        Circle(places[index], Radius),
                        Text(places[index], PlainText.Excerpt(node.Name, 12), "name")
                    )
            ),
            pipes.Select(pipe => pipe.Label)
        );
    }

    /// <summary>
    /// From 0 to 1. Neighbours in a large graph lie close together, so the room between them is stretched.
    /// </summary>
    private static IEnumerable<double> Across(Scene scene)
    {
        var positions = scene
            .Nodes.Select(node => double.IsNaN(node.Position) ? 0.5 : Math.Clamp(node.Position, -9, 9))
            .ToList();
        var inner = positions[2..];
        if (scene.IsPart && inner.Count > 1 && inner.Max() - inner.Min() is > 0 and < 0.6 and var spread)
        {
            return [0, 1, .. inner.Select(position => 0.2 + (0.6 * (position - inner.Min()) / spread))];
        }

        var (left, right) = (Math.Min(0, positions.Min()), Math.Max(1, positions.Max()));
        return positions.Select(position => (position - left) / (right - left));
    }

    /// <summary>One edge's flow against its capacity, and how many edges are like it.</summary>
    private static string Load(SceneArc arc) =>
        $"{Html.Real(Math.Abs(arc.Flow), 4)} of "
        + $"{Html.Real(arc.Capacity, 4)}{(arc.Alike > 1 ? $", × {Html.Real(arc.Alike)}" : "")}";

    private static (XElement Line, XElement? Label) Pipe(SceneArc arc, Complex[] places, double hottest, bool isSparse)
    {
        // The bend must not depend on the direction of the flow, which can turn between two scenes.
        var (start, end) = (places[Math.Min(arc.From, arc.To)], places[Math.Max(arc.From, arc.To)]);
        var control = Bend(start, end, arc.Name == Origins.Preconditioning ? 0 : 0.12 * (end - start).Magnitude);
        var (from, to) = (arc.Flow >= 0) == (arc.From < arc.To) ? (start, end) : (end, start);
        var heat = arc.Congestion / hottest is >= 0 and var share
            ? Heat.Colors[(int)Math.Min(100, 100 * share)]
            : OxyColors.Gray;
        var fullness = Math.Abs(arc.Flow) / arc.Capacity is >= 0 and var full ? Math.Min(full, 1) : 0;
        var course = $"M{At(from)}Q{At(control)} {At(to)}";
        var isMarked = isSparse || arc.Focus;
        var line = Shape(
            "g",
            [
                ("class", arc.Focus ? "pipe focus" : "pipe"),
                (
                    "style",
                    FormattableString.Invariant($"color:#{heat.R:x2}{heat.G:x2}{heat.B:x2};--full:{fullness:0.##}")
                ),
            ],
            Shape("title", [], PlainText.Excerpt($"{arc.Name}: {Load(arc)}", 200)),
            Shape("path", [("d", course)]),
            Shape("path", [("d", course)]),
            arc.Flow != 0 && isMarked
                ? Arrowhead(
                    (0.09 * from) + (0.42 * control) + (0.49 * to),
                    Direction((0.3 * from) + (0.7 * control), (0.3 * control) + (0.7 * to))
                )
                : null
        );
        var place =
            arc.Name == Origins.Preconditioning
                ? (0.75 * start) + (0.25 * end)
                : (0.3 * start) + (0.5 * control) + (0.2 * end);
        return (
            line,
            isMarked
                ? Text(
                    place - new Complex(0, arc.Name == Origins.Preconditioning ? 13 : 0),
                    Load(arc),
                    arc.Focus ? "capacity name" : "capacity"
                )
                : null
        );
    }
}
