using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

public class BipartiteTests
{
    private const string Banner = "%%MatrixMarket matrix ";

    [TestCase("p asn 4 2\nn 1\na 1 3 7\na 4 2 1\nn 2\n", "1-3 2-4")]
    [TestCase("p asn 2000000000 1\na 1999999999 2000000000\n", "1999999999-2000000000")]
    [TestCase("worker,job\nAnn,cook\nBo,Ann\n", "Ann-cook Bo-Ann")]
    [TestCase("a,x\nb,y\n", "a-x b-y")]
    [TestCase("Ann,cook\nBo,cook\n", "Ann-cook Bo-cook")]
    [TestCase("man;woman\n1;1\n2;3\n", "1-1 2-3")]
    [TestCase(
        Banner + "coordinate pattern general\n% note\n2 2000000000 2\n1 2000000000\n\n2 1\n",
        "r1-c2000000000 r2-c1"
    )]
    [TestCase(Banner + "coordinate real symmetric\n2 2 2\n1 1 0.0\n2 1 -1D3\n", "r1-c1 r2-c1 r1-c2")]
    [TestCase(Banner + "array integer general\n2 2\n0\n5\n7\n0\n", "r2-c1 r1-c2")]
    [TestCase(Banner + "array real skew-symmetric\n3 3\n0\n0\n1\n", "r3-c2 r2-c3")]
    [TestCase(Banner + "ARRAY complex hermitian\n2 2\n0 0\n0 0\n0 1\n", "r2-c2")]
    public void ReadsTheEdges(string text, string edges) =>
        Assert.That(Edges(text, new ReadOptions()), Is.EqualTo(edges));

    [TestCase("p asn 4 1\nn 1\nn 2\na 1 2 7\n", "file:4: nodes 1 and 2 are on the same side")]
    [TestCase("p asn 4 2\nn 1\na 1 2 7\n", "cut off")]
    [TestCase("Ann,cook\nBo,drive\n", "give ReadOptions.Header = true or ReadOptions.Header = false")]
    [TestCase(Banner + "coordinate real general\n2 2 2\n1 1 1\n", "it has 1 of the 2 entries")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n3 1 1\n", "file:3: the row '3' is an unknown node")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1 1 x\n", "file:3: the value 'x' is not a number")]
    [TestCase(Banner + "array real general\n2000000000 2000000000\n1\n", "cut off")]
    [TestCase(Banner + "coordinate real symmetric\n2 3 0\n", "must be square")]
    public void Refuses(string text, string message) => Files.Refuses(() => Edges(text, new ReadOptions()), message);

    [Test]
    public void SaysThatStoredZerosAreEdgesAndOffersTheOtherReading()
    {
        const string Text = Banner + "coordinate real general\n2 2 2\n1 1 -0.0e5\n2 2 1e-400\n";
        List<string> notes = [];
        Assert.That(Edges(Text, new ReadOptions { Note = notes.Add }), Is.EqualTo("r1-c1 r2-c2"));
        Assert.That(notes.Single(), Does.Contain("ReadOptions.DropZeros"));
        Assert.That(Edges(Text, new ReadOptions { DropZeros = true }), Is.EqualTo("r2-c2"));
    }

    [TestCase("general", "0")]
    [TestCase("symmetric", "1.5")]
    public void AMatrixIsAlsoANetwork(string symmetry, string value) =>
        Assert.That(
            Files.Value(
                $"{Banner}coordinate real {symmetry}\n3 3 2\n2 1 4\n3 2 1.5\n",
                new ReadOptions { Sources = ["1"], Sinks = ["3"] }
            ),
            Is.EqualTo(value)
        );

    internal static string Edges(string text, ReadOptions options) =>
        string.Join(
            ' ',
            BipartiteFile.Read(Files.Input(text), options).Edges.Select(edge => $"{edge.Left}-{edge.Right}")
        );
}
