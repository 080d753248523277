using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>The names and the sides of a graph's nodes.</summary>
public class GraphNodeTests
{
    private const string Shifted =
        "graph [ directed 1 node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"3\" ] "
        + "edge [ source 0 target 1 capacity 2 ] edge [ source 1 target 2 capacity 9 ] ]";

    [Test]
    public void ATerminalIsFoundBy([Values("name", "label", "Label", "id")] string attribute)
    {
        string Text(string second) =>
            $"<graphml><graph edgedefault='directed'><node id='1'><data key='{attribute}'>s</data></node>"
            + $"<node id='2'><data key='{attribute}'>{second}</data></node>"
            + "<edge source='1' target='2'><data key='cap'>3</data></edge></graph></graphml>";
        Assert.That(Files.Value(Text("t"), Files.FromSToT with { NoGuess = true }), Is.EqualTo("3"));
        Files.Refuses(() => Files.Value(Text("s"), Files.FromSToT), "of several nodes");
    }

    [TestCase("1", "2", "2", 1)]
    [TestCase("label:1", "label:2", "2", 0)]
    [TestCase("id:1", "id:2", "9", 0)]
    public void WhereIdsAndLabelsDisagreeThatIsSaid(string source, string sink, string value, int guesses)
    {
        var file = NetworkFile.Parse(Shifted, "file", new() { Sources = [source], Sinks = [sink] });
        Assert.That((Files.Value(file), file.Reading.Guesses.Count), Is.EqualTo((value, guesses)));
    }

    [TestCase("role", "worker job worker", "node attribute 'role'")]
    [TestCase("sex", "f f m", "a two-colouring")]
    [TestCase("colour", "red green blue", "a two-colouring")]
    public void AnUndirectedGraphHasSidesFrom(string attribute, string values, string origin)
    {
        var nodes = values.Split(' ').Select((value, id) => $"node [ id {id} {attribute} \"{value}\" ]");
        var text = $"graph [ {string.Concat(nodes)} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
        Assert.That(BipartiteTests.Edges(text, new()), Is.EqualTo("0-1 2-1"));
        Assert.That(BipartiteFile.Read(Files.Input(text), new()).Reading.Ends, Does.EndWith(origin));
    }

    [TestCase("# Undirected graph\n0 1\n1 2\n", false, "0-1 2-1")]
    [TestCase("% sym unweighted\n0 1\n1 2\n", false, "0-1 2-1")]
    [TestCase("Source,Target,Type\n0,1,Undirected\n1,2,Undirected\n", false, "0-1 2-1")]
    [TestCase("0 1 {}\n1 2 {}\n", true, "0-1 2-1")]
    [TestCase("0 1 {}\n1 2 {}\n", false, "0-1 1-2")]
    [TestCase("# undirected and bipartite\n1 1\n1 2\n", false, "1-1 1-2")]
    public void AListIsTwoColouredIfItIsUndirected(string text, bool undirected, string edges) =>
        Assert.That(BipartiteTests.Edges(text, new() { Undirected = undirected }), Is.EqualTo(edges));

    [TestCase(
        "x a {}\na b {}\nb c {}\nc d {}\nd e {}\ne a {}\n",
        "odd cycle of length 5, through 'c', 'b', 'a', 'e', 'd'"
    )]
    [TestCase("a b {}\nb b {}\n", "odd cycle of length 1, through 'b'")]
    public void AnOddCycleIsShown(string text, string message) =>
        Files.Refuses(() => BipartiteTests.Edges(text, new() { Undirected = true }), message);
}
