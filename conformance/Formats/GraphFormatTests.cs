using System.Text;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>
/// GraphML, GML, networkx's edge lists, TNTP, BK and METIS, and the formats that are only recognised.
/// </summary>
public class GraphFormatTests
{
    private const string Key = """<graphml><key id="c" for="edge" attr.name="capacity"/>""";
    private const string Nodes = """<node id="s"/><node id="t"/>""";
    private const string Edge = """<edge source="s" target="t"><data key="c">2</data></edge>""";
    private const string Gml = "graph [ node [ id 0 label \"s\" ] node [ id 1 label \"t\" ] ";
    private const string Tntp = "<NUMBER OF LINKS> 2\n<END OF METADATA>\n";

    [TestCase(
        $"""{Key}<graph edgedefault="undirected">{Edge}"""
            + $"""<edge source="t" target="s" directed="true"><data key="c">1</data></edge>{Nodes}</graph></graphml>""",
        "s>t:2/2 t>s:1"
    )]
    [TestCase(
        $"""<graphml><key id="weight" for="edge"><default>7</default></key>"""
            + $"""<graph edgedefault="directed">{Nodes}<edge source="s" target="t"/></graph></graphml>""",
        "s>t:7"
    )]
    [TestCase(
        $"""{Key}<key id="v" for="node" attr.name="name"/><graph edgedefault="directed">"""
            + """<node id="n0"><data key="v">s</data></node><node id="n1"><data key="v">t</data></node>"""
            + """<edge source="n0" target="n1"><data key="c">Inf</data></edge></graph></graphml>""",
        "s>t:inf"
    )]
    [TestCase(
        $"""{Key}<graph edgedefault="directed"><node id="g"><graph>{Nodes}{Edge}</graph></node></graph></graphml>""",
        "s>t:2"
    )]
    [TestCase(Gml + "edge [ source 0 target 1 capacity 1.E+3 graphics [ width 2 ] ] ]", "s>t:1000/1000")]
    [TestCase(
        "Creator \"igraph\"\nVersion 1\ngraph\n[\n node\n [\n id 0\n name \"s\"\n ]\n node [ id 1 name \"t\" ]\n node "
            + "[ id 2 name \"Z&#252;rich ]\" ]\n edge [ source 0 target 2 capacity \"3000000000\" ]\n directed 1\n]",
        "s>Zürich ]:3000000000"
    )]
    [TestCase(
        "s (0, 1) {'capacity': np.float64(2.5), 'via': [1, 2], 'by': \"it's, ok\"}\n(0, 1) t {'capacity': inf}\n",
        "s>(0, 1):2.5 (0, 1)>t:inf"
    )]
    [TestCase("s,New York,{'weight': 2}\nNew York,t,{'weight': 3}\n", "s>New York:2 New York>t:3")]
    [TestCase("c pixels\np 2 1\nn 0 3 0\nn 1 0 2.5\nn 0 1 1\na 0 1 4\n", "s>0:3 1>t:2.5 s>0:1 0>t:1 0>1:4")]
    public void ReadsTheArcs(string text, string arcs) =>
        Assert.That(Files.Arcs(NetworkFile.Parse(text, "file", Files.FromSToT)), Is.EqualTo(arcs));

    [TestCase("lanes")]
    [TestCase("source,target,lanes")]
    public void ColumnsChoosesTheAttributeAndALabelFindsItsNode(string columns)
    {
        const string Text = """
            <graphml><key id="l" for="edge" attr.name="lanes"/><key id="n" for="node" attr.name="label"/>
            <graph edgedefault="directed"><node id="1"><data key="n">s</data></node>
            <node id="2"><data key="n">t</data></node><edge source="1" target="2"><data key="l">3</data></edge>
            <edge source="1" target="2"/></graph></graphml>
            """;
        var options = Files.FromSToT with { Columns = columns.Split(',') };
        Files.Refuses(() => NetworkFile.Parse(Text, "file", Files.FromSToT), "the edges have 'lanes'");
        Files.Refuses(
            () => NetworkFile.Parse(Text, "file", options),
            "file:4: the capacity is empty or missing; ReadOptions.Missing"
        );
        Assert.That(
            Files.Arcs(NetworkFile.Parse(Text, "file", options with { Missing = 1 })),
            Is.EqualTo("1>2:3 1>2:1")
        );
    }

    [Test]
    public void AGraphsOwnAttributeGivesItsSides() =>
        Assert.That(
            BipartiteTests.Edges(
                "graph [ node [ id 0 bipartite 1 ] node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] edge [ source "
                    + "0 target 1 ] edge [ source 1 target 2 ] ]",
                new()
            ),
            Is.EqualTo("1-0 1-2")
        );

    [TestCase("", false, "5")]
    [TestCase("<FIRST THRU NODE> 4\n", false, "0")]
    [TestCase("<FIRST THRU NODE> 3\n", true, "5")]
    [TestCase("<FIRST THRU NODE> 4\n", true, "0")]
    public void NoFlowPassesAZone(string rule, bool undirected, string value) =>
        Assert.That(
            Files.Value(
                $"{rule}{Tntp}1 3 5 1;\n\t3\t2\t6.0\t1\t;\n",
                new()
                {
                    Sources = ["1"],
                    Sinks = ["2"],
                    Undirected = undirected,
                }
            ),
            Is.EqualTo(value)
        );

    [TestCase(
        """<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>""",
        "GraphML with a DTD is not read"
    )]
    [TestCase($"{Key}<graph>{Nodes}{Edge}", "the XML is damaged or cut off")]
    [TestCase($"{Key}<graph>{Edge}</graph></graphml>", "'s' is an unknown node: it is never declared")]
    [TestCase($"{Key}<graph>{Nodes}{Nodes}</graph></graphml>", "declared twice")]
    [TestCase($"{Key}<graph><hyperedge/></graph></graphml>", "a hyperedge is not read")]
    [TestCase($"{Key}<graph/><graph/></graphml>", "a second graph")]
    [TestCase(Gml + "edge [ source 0 target 1 capacity 2 ]", "cut off")]
    [TestCase(Gml + "edge [ source 0 target 1 capacity 2 capacity 3 ] ]", "is a list")]
    [TestCase("s a {'capacity': 2}\na t {'capacity': 3", "file:2: '{'capacity': 3' is not a whole Python dictionary")]
    [TestCase(Tntp + "1 2 5;\n", "it has 1 of the 2 links")]
    [TestCase("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9\n", "table of trips")]
    [TestCase("p 2 2\na 0 1 1 1\n", "it has 1 of the 2 arcs")]
    [TestCase("p 2 1\na 0 2 1 1\n", "file:2: the head '2' is an unknown node: ids run from 0 to 1")]
    [TestCase("// made by hand\nstrict digraph G {\n s -> t\n}", "DOT")]
    [TestCase("graph {\n s -- t\n}", "DOT")]
    [TestCase("{\"directed\": true, \"links\": []}", "JSON")]
    [TestCase("[\n  [1, 2, 3]\n]", "JSON")]
    [TestCase("@nodes\nlabel\n0\n@arcs\n", "LGF")]
    [TestCase("*Vertices 2\n*Arcs\n1 2 3\n", "Pajek")]
    [TestCase("<?xml version='1.0'?>\n<gexf/>", "GEXF")]
    [TestCase("p min 2 1\nn 1 1\n", "DIMACS min")]
    [TestCase("\u0093NUMPY\u0001\0v\0{'descr'", "NumPy")]
    [TestCase("PK\u0003\u0004\0\0xl/workbook.xml", "xlsx")]
    public void RefusesWithTheCause(string text, string message) =>
        Files.Refuses(
            () => NetworkFile.Read(new MemoryStream(Encoding.Latin1.GetBytes(text)), "file", Files.FromSToT),
            message
        );

    [TestCase("3 2 1\n2 4\n1 5 3 1\n2 1\n", "file.graph:3: node 2 and an earlier one do not list the same edge")]
    [TestCase("3 2\n2\n1 3\n", "cut off")]
    [TestCase("3 5\n2\n1 3\n2\n", "2 edges, not the 5")]
    public void MetisMustListEachEdgeFromBothEnds(string text, string message) =>
        Files.Refuses(() => NetworkFile.Parse(text, "file.graph"), message);

    [TestCase("<graphml>", "<a>")]
    [TestCase(Key + "<graph>", "<node id='a'><graph>")]
    [TestCase("graph [", " a [")]
    public void NestingHasALimit(string start, string level) =>
        Assert.That(
            () => NetworkFile.Parse(start + string.Concat(Enumerable.Repeat(level, 100_000)), "file"),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("deeper than 64")
        );
}
