using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

public class TableTests
{
    private const string Clean = "s>New York:1234.5 New York>t:2";

    [TestCase("source,target,capacity\ns,New York,1234.5\nNew York,t,2\n")]
    [TestCase("s,New York,1234.5\nNew York,t,2")]
    [TestCase("Cost\tCapacity (t/h)\tTO\tFrom_Node\r\n9\t1234.5\tNew York\ts\r\n\r\n9\t2\tt\tNew York\r\n")]
    [TestCase("Pipes, 2024;;\n;;\nfrom;to;capacity\ns;New York;1.234,5\nNew York;t;2\n;;\n")]
    [TestCase("sep=;\ns;New York;1 234,50\nNew York;t;2\n")]
    [TestCase("# exported\n,tail,head,cap\n0, s , \"New York\",\"1,234.5\"\n,tail,head,cap\n1,New York,t,2.0\n")]
    [TestCase("von,nach,Menge\ns,New York,\"1234,5\"\nNew York,t,2\n")]
    [TestCase("s  \"New York\" 1234.5\n\"New York\" t 2\n")]
    [TestCase("from,to,capacity,remark\ns,New York,1234.5,\"two\nlines\"\nNew York,t,2,12\" pipe\n")]
    public void ReadsAsTheCleanFile(string text) =>
        Assert.That(Files.Arcs(NetworkFile.Parse(text, "file", Files.FromSToT)), Is.EqualTo(Clean));

    [TestCase(
        "from;to;capacity\ns;t;1.234\n",
        "file:2: the capacity '1.234' is 1.234 with ReadOptions.DecimalMark = '.' and 1234 with"
    )]
    [TestCase("from,to,capacity\ns,t,\"1,234\"\n", "ReadOptions.DecimalMark")]
    [TestCase(
        "from;to;capacity\ns;t;1,5\ns;t;2.5\n",
        "file:3: the capacity '2.5' has another decimal mark than '1,5' on line 2"
    )]
    [TestCase("from,to,capacity\ns,t,1,5\n", "file:2: the row has 4 cells")]
    [TestCase("from,to,cost\ns,t,1\n", "file:1: no column is named capacity; give ReadOptions.Columns")]
    [TestCase("from,to,capacity,capacity\ns,t,1,2\n", "two columns are named")]
    [TestCase("s,t,1,2\n", "no header says which")]
    [TestCase("s,a,many\na,t,2\n", "file:1: the capacity 'many' is not a number")]
    [TestCase("from,to,capacity\n\ns,t,\n", "file:3: the capacity is empty or missing; ReadOptions.Missing")]
    [TestCase("from,to,capacity\ns,t,-1\n", "file:2: the capacity -1 is negative")]
    [TestCase("from,to,capacity\ns,t,1\n\"s,t,1\ns,t,1\n", "file:3: a quoted cell is not closed")]
    [TestCase("from,to,capacity,lower\ns,t,1,2\n", "file:2: the lower bound 2 is infinite or above the capacity")]
    [TestCase("from,to,capacity\ns,u,1\n", "ReadOptions.Sinks 't' is an unknown node")]
    public void NamesTheCauseAndTheCure(string text, string message) =>
        Files.Refuses(() => NetworkFile.Parse(text, "file", Files.FromSToT), message);

    [Test]
    public void OptionsAndLaterRowsSettleWhatIsAmbiguous()
    {
        Assert.That(Files.Value("s;t;1.234\n", Files.FromSToT with { DecimalMark = ',' }), Is.EqualTo("1234"));
        Assert.That(Files.Value("s;t;1.234\ns;t;0,5\n", Files.FromSToT), Is.EqualTo("1234.5"));
        Assert.That(Files.Value("s,t,1.234\n", Files.FromSToT), Is.EqualTo("1.234"));
        Assert.That(
            Files.Value("x,y,size,z\nt,s,4,9\n", Files.FromSToT with { Columns = ["y", "1", "Size"] }),
            Is.EqualTo("4")
        );
        Assert.That(
            Files.Value("from,to\ns,t\ns,t\n", Files.FromSToT with { Columns = ["from", "to"] }),
            Is.EqualTo("2")
        );
    }

    [Test]
    public void NodesNamedLikeColumnsAreData() =>
        Assert.That(
            Files.Value("source,sink,5\nsource,sink,1\n", new ReadOptions { Sources = ["source"], Sinks = ["sink"] }),
            Is.EqualTo("6")
        );

    [Test]
    public void SaysWhatItChose()
    {
        List<string> notes = [];
        NetworkFile.Parse("from,to,capacity,min\ns,t,3,1\n", "file", Files.FromSToT with { Note = notes.Add });
        Assert.That(notes, Is.EqualTo(new[] { "file: column 'min' gives lower bounds" }));
    }

    [TestCase("New York", "new\u00a0york.", 1)]
    [TestCase("Zoë", "Zoe\u0308", 1)]
    [TestCase("7", "007", 1)]
    [TestCase("1-12", "11-2", 0)]
    public void PointsOutNamesThatLookAlike(string first, string second, int count)
    {
        List<string> notes = [];
        Assert.That(
            Files.Value($"from,to,capacity\ns,{first},3\n{second},t,3\n", Files.FromSToT with { Note = notes.Add }),
            Is.EqualTo("0")
        );
        Assert.That(notes, Has.Exactly(count).Contains("look alike"));
    }

    [TestCase("node,demand\n1,-1.5\n2000000000,1.5\n")]
    [TestCase("Node;Supply\n1;1,5\n2000000000;-1,5\n")]
    public void DemandsCanBeFractionsAndNameANodeWithoutArcs(string text)
    {
        var file = NetworkFile.Parse("p max 2000000000 1\na 1 7 2\n", "file", new ReadOptions { NoTerminals = true });
        var demands = new NodeAmounts(Files.Input(text), TableShape.Demands, new ReadOptions()).AsDemands(file);
        Assert.That(demands, Is.EqualTo(new ExactNumber[] { -1.5, 0, 1.5 }));
        Assert.That((Files.Arcs(file), file.Names[2]), Is.EqualTo(("1>7:2", "2000000000")));
    }

    [TestCase("node,demand\ns,-1\nt,2\n", "demands total 2 and supplies 1")]
    [TestCase("node,demand\ns,-1\nx,1\n", "file:3: 'x' is an unknown node")]
    [TestCase("node,demand\ns,-1\ns,1\n", "file:3: node 's' is listed twice")]
    public void RefusesBadDemands(string text, string message) =>
        Files.Refuses(
            () =>
                new NodeAmounts(Files.Input(text), TableShape.Demands, new ReadOptions()).AsDemands(
                    NetworkFile.Parse("s,t,1", "net", Files.FromSToT)
                ),
            message
        );
}
