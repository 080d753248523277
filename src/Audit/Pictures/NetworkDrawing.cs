using System.Numerics;
using System.Xml.Linq;
using ElectricalFlow.Formats;
using ElectricalFlow.Harness;
using static ElectricalFlow.Audit.Svg;

namespace ElectricalFlow.Audit;

/// <summary>
/// A small network, from the source on the left to the sink on the right, or in a ring if it has no terminals.
/// </summary>
internal static class NetworkDrawing
{
    private const int MostNodes = 24;
    private const int MostLines = 60;

    /// <summary>More parallel arcs than this are drawn as one.</summary>
    private const int MostApart = 3;
    private const double Radius = 15;

    /// <summary>Null when it is too large to read.</summary>
    public static XElement? Draw(NetworkFile file, IReadOnlyCollection<int> markedArcs, Problem? problem = null)
    {
        var (network, hasTerminals) = (file.Network, problem?.HasTerminals != false);
        var lines = Enumerable
            .Range(0, network.ArcCount)
            .GroupBy(index => (network.GetArc(index).Tail, network.GetArc(index).Head))
            .SelectMany(parallel =>
                parallel
                    .Chunk(
                        parallel.Count() <= MostApart && parallel.Key.Tail != parallel.Key.Head ? 1 : parallel.Count()
                    )
                    .Select((arcs, lane) => (parallel.Key.Tail, parallel.Key.Head, Arcs: arcs, Lane: lane))
            )
            .ToList();
        var nodes = lines
            .SelectMany(line => new[] { line.Tail, line.Head })
            .Union(hasTerminals ? [network.Source, network.Sink] : Enumerable.Range(0, network.NodeCount))
            .ToList();
        if (nodes.Count > MostNodes || lines.Count > MostLines)
        {
            return null;
        }

        // Columns stand far enough apart for the longest label to clear the nodes.
        var spacing = lines.Select(line => 60 + (10 * Label(file, line.Arcs).Length)).Append(170).Max();
        var places = hasTerminals
            ? Layout(network, nodes, lines.ConvertAll(line => (line.Tail, line.Head)), spacing)
            : Ring(network);
        var (width, height) = (
            places.Values.Max(place => place.Real) + 70,
            places.Values.Max(place => place.Imaginary) + 75
        );
        var arcs = lines
            .Select(line =>
                Line(
                    (places[line.Tail], places[line.Head], line.Lane),
                    problem?.Kind is "asn" or "connectivity" ? "" : Label(file, line.Arcs),
                    !network.IsUndirected,
                    line.Arcs.Any(markedArcs.Contains)
                )
            )
            .ToList();
        return Shape(
            "svg",
            [("viewBox", $"0 0 {width:0} {height:0}"), ("width", width), ("class", "network"), ("role", "img")],
            arcs.Select(arc => arc.Line),
            arcs.Select(arc => arc.Label),
            nodes.Select(node => Node(file, node, places[node], hasTerminals))
        );
    }

    /// <summary>Columns by distance from the source, whichever way the arcs point.</summary>
    private static Dictionary<int, Complex> Layout(
        Network network,
        List<int> nodes,
        List<(int Tail, int Head)> lines,
        int spacing
    )
    {
        List<List<int>> columns =
        [
            [network.Source],
        ];
        var waiting = nodes.Except([network.Source, network.Sink]).ToList();
        while (waiting.Count > 0)
        {
            var next = columns[^1]
                .SelectMany(from => waiting.Where(to => lines.Contains((from, to)) || lines.Contains((to, from))));
            columns.Add([.. next.Distinct().DefaultIfEmpty(waiting[0])]);
            waiting.RemoveAll(columns[^1].Contains);
        }

        columns.Add([network.Sink]);
        var tallest = columns.Max(column => column.Count);
        return columns
            .SelectMany(
                (column, across) =>
                    column.Select(
                        (node, down) =>
                            (
                                node,
                                new Complex(
                                    70 + (spacing * across),
                                    75 + (110 * (down + ((tallest - column.Count) / 2.0)))
                                )
                            )
                    )
            )
            .ToDictionary();
    }

    /// <summary>In depth-first order, which keeps dense parts together.</summary>
    private static Dictionary<int, Complex> Ring(Network network)
    {
        var (places, radius) = (new Dictionary<int, Complex>(), 70 + (14.0 * network.NodeCount));
        Enumerable.Range(0, network.NodeCount).ToList().ForEach(Visit);
        return places;

        void Visit(int node)
        {
            var angle = 2 * Math.PI * places.Count / network.NodeCount;
            if (
                places.TryAdd(node, new Complex(90 + radius, 90 + radius) - Complex.FromPolarCoordinates(radius, angle))
            )
            {
                network
                    .Arcs.Where(arc => arc.Tail == node || arc.Head == node)
                    .ToList()
                    .ForEach(arc => Visit(arc.Tail + arc.Head - node));
            }
        }
    }

    private static string Label(NetworkFile file, IEnumerable<int> parallel)
    {
        var network = file.Network;
        string CapacityOfOne(int index)
        {
            var arc = network.GetArc(index);
            var forward = file.Format(arc.Capacity / network.Copies(index));
            return arc.ReverseCapacity == 0 || network.IsUndirected
                ? forward
                : $"{forward} (back {file.Format(arc.ReverseCapacity / network.Copies(index))})";
        }

        var kinds = parallel.AggregateBy(CapacityOfOne, Int128.Zero, (count, index) => count + network.Copies(index));
        return PlainText.Excerpt(
            string.Join(" + ", kinds.Select(kind => kind.Value == 1 ? kind.Key : $"{kind.Value} × {kind.Key}")),
            44
        );
    }

    /// <summary>Arcs bend to their left, which parts antiparallel ones and clears the nodes in between.</summary>
    private static (XElement Line, XElement Label) Line(
        (Complex From, Complex To, int Lane) course,
        string label,
        bool directed,
        bool marked
    )
    {
        var (from, to, lane) = course;
        var style = marked ? "arc marked" : "arc";
        if (from == to)
        {
            var loop = $"M{At(from + new Complex(-8, -12))} c-20,-40 36,-40 16,0";
            return (
                Shape("g", [("class", style)], Shape("path", [("d", loop)])),
                Text(from + new Complex(0, -50), label, "capacity")
            );
        }

        var control = Bend(from, to, Math.Min(0.2 * (to - from).Magnitude, 110) + (40 * lane));
        var arriving = Direction(control, to);
        var tip = to - (arriving * Radius);
        var curve = Shape("path", [("d", $"M{At(from)} Q{At(control)} {At(tip)}")]);
        var line = Shape("g", [("class", style)], curve, directed ? Arrowhead(tip, arriving) : null);
        return (line, Text((0.36 * from) + (0.48 * control) + (0.16 * tip), label, "capacity"));
    }

    private static XElement Node(NetworkFile file, int node, Complex place, bool hasTerminals)
    {
        var role =
            !hasTerminals ? null
            : node == file.Network.Source ? "source"
            : node == file.Network.Sink ? "sink"
            : null;
        return Shape(
            "g",
            [("class", role is null ? "node" : "node terminal")],
            Circle(place, Radius),
            Text(place, PlainText.Excerpt(file.Names[node], 12), "name"),
            role is null ? null : Text(place + new Complex(0, 28), role, "capacity")
        );
    }
}
