using System.Globalization;
using ElectricalFlow.Formats;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>A random graph, written in each format, is recognised without a suffix and read back.</summary>
public class GraphFormatProperties
{
    private const int Nodes = 5;

    private static readonly Gen<Link[]> Graphs = (
        from tail in Gen.Choose(1, Nodes - 1)
        from head in Gen.Choose(tail + 1, Nodes)
        from capacity in Gen.Elements("3", "0.25", "5e-324", "1.7976931348623157e+308", "9223372036854775808", "inf")
        select new Link(tail, head, capacity)
    )
        .UpTo(8)
        .Select(links =>
            links
                .Append(new(1, Nodes, "1"))
                .DistinctBy(link => (link.Tail, link.Head))
                .OrderBy(link => (link.Tail, link.Head))
                .ToArray()
        );

    private static IEnumerable<int> Ids => Enumerable.Range(1, Nodes);

    [Test]
    public void WhatIsWrittenIsReadBack(
        [Values(
            FileFormat.GraphML,
            FileFormat.Gml,
            FileFormat.Networkx,
            FileFormat.Tntp,
            FileFormat.Bk,
            FileFormat.Metis,
            FileFormat.Matrix
        )]
            FileFormat format,
        [Values("\n", "\r\n")] string ending
    ) => Seeded.Check(Graphs, 40, links =>
        {
            var file = NetworkFile.Parse(
                string.Join(ending, Lines(format, links)),
                "file",
                new ReadOptions { NoTerminals = true }
            );
            var expected = links.Select(link => new NamedArc(
                $"{link.Tail}",
                $"{link.Head}",
                link.Amount,
                format == FileFormat.Metis ? link.Amount : 0,
                0
            ));
            Assert.That(file.Arcs, Is.EqualTo(expected));
        });

    private static IEnumerable<string> Lines(FileFormat format, Link[] links)
    {
        IEnumerable<string> Each(string form) =>
            links.Select(link =>
                string.Format(CultureInfo.InvariantCulture, form, link.Tail, link.Head, link.Capacity)
            );
        string Entry(int row, int column) =>
            links.FirstOrDefault(link => (link.Tail, link.Head) == (row, column))?.Capacity ?? "0";
        string Neighbours(int node) =>
            string.Join(
                ' ',
                links
                    .Where(link => link.Tail == node || link.Head == node)
                    .Select(link => $"{link.Tail + link.Head - node} {link.Capacity}")
            );

        return format switch
        {
            FileFormat.GraphML =>
            [
                "<graphml><key id='d' attr.name='capacity'/><graph edgedefault='directed'>",
                .. Ids.Select(id => $"<node id='{id}'/>"),
                .. Each("<edge source='{0}' target='{1}'><data key='d'>{2}</data></edge>"),
                "</graph></graphml>",
            ],
            FileFormat.Gml =>
            [
                "graph [",
                "directed 1",
                .. Ids.Select(id => $"node [ id {id} ]"),
                .. Each("edge [ source {0} target {1} capacity {2} ]"),
                "]",
            ],
            FileFormat.Networkx => Each("{0} {1} {{'capacity': {2}}}"),
            FileFormat.Tntp =>
            [
                $"<NUMBER OF LINKS> {links.Length}",
                "<END OF METADATA>",
                .. Each("\t{0}\t{1}\t{2}\t1\t;"),
            ],
            FileFormat.Bk => [$"p {Nodes + 1} {links.Length}", .. Each("a {0} {1} {2} 0")],
            FileFormat.Metis => [$"{Nodes} {links.Length} 001", .. Ids.Select(Neighbours)],
            _ =>
            [
                $",{string.Join(',', Ids)}",
                .. Ids.Select(row => $"{row},{string.Join(',', Ids.Select(column => Entry(row, column)))}"),
            ],
        };
    }

    private sealed record Link(int Tail, int Head, string Capacity)
    {
        public ExactNumber Amount => ExactNumber.Parse(Capacity);
    }
}
