using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>Tables as pandas, R, NumPy, Gephi, pgRouting, KONECT and contests write them.</summary>
public class DialectTests
{
    [TestCase("u,v,cap,rev_cap\ns,t,3,2\n", "s>t:3/2")]
    [TestCase("source,target,capacity,reverse_capacity\ns,t,-1,2\nt,s,4,-1\n", "s>t:0/2 t>s:4")]
    [TestCase("from,to,capacity_ab,capacity_ba,direction\ns,t,3,2,0\ns,t,3,,1\ns,t,,2,-1\n", "s>t:3/2 s>t:3 s>t:0/2")]
    [TestCase("Source,Target,Type,Weight\ns,t,Directed,1\ns,t,Undirected,2\ns,t,Mutual,3\n", "s>t:1 s>t:2/2 s>t:3/3")]
    [TestCase("from_node_id,to_node_id,directed,capacity\ns,t,TRUE,1\ns,t,0,2\ns,t,,3\n", "s>t:1 s>t:2/2 s>t:3")]
    [TestCase("from,to,capacity,oneway\ns,t,1,yes\ns,a,2,no\ns,t,3,-1\n", "s>t:1 s>a:2/2 t>s:3")]
    [TestCase("u,v,key,oneway,capacity\ns,t,0,False,2\nt,s,0,False,2\ns,a,0,True,1\n", "s>t:2 t>s:2 s>a:1")]
    [TestCase("from,to,capacity,type,direction\ns,t,1,pipe,N\n", "s>t:1")]
    [TestCase("% sym posweighted\n% 2 3 3\ns a\t2 1200000000\na t\t3 1200000001\n", "s>a:2/2 a>t:3/3")]
    [TestCase("% asym unweighted\ns\ta\na\tt\n", "s>a:1 a>t:1")]
    [TestCase("# the edges go from source to target\n# from to capacity\ns a 2 # old \"pipe\na t 3\n", "s>a:2 a>t:3")]
    [TestCase("from,to,capacity\n#was: s,\"old\ns,t,4\n%a,t is 12\"\n#tag,t,1\n", "s>t:4 #tag>t:1")]
    [TestCase("from\tto\tcapacity\n1\ts\ta\t2\n2\ta\tt\t3\n", "s>a:2 a>t:3")]
    [TestCase("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"s\",\"a\",2\n\"2\",\"a\",\"t\",1e+05\n", "s>a:2 a>t:100000")]
    [TestCase("\"from\",\"to\",\"capacity\"\n\"s\",\"t\",2\n\"s\",NA,NA\n\"NA\",\"t\",Inf\n", "s>t:2 NA>t:inf")]
    [TestCase("from,to,capacity\ns,NA,2\nNA,t,3\n", "s>NA:2 NA>t:3")]
    [TestCase(",0,1,2\n0,s,a,2\n1,a,t,3\n", "s>a:2 a>t:3")]
    [TestCase("Unnamed: 0,source,target,capacity\n0,s,2.0,2\n1,2,t,3\n", "s>2:2 2>t:3")]
    [TestCase("from,to,capacity\ns,1.0,1\n1e3,1000,1\n1.10,1.1,1\n01,t,1\n", "s>1.0:1 1e3>1000:1 1.10>1.1:1 01>t:1")]
    [TestCase("a t 3\ns a 2\n", "a>t:3 s>a:2")]
    [TestCase("from\tto\tcapacity\ns\tt\t1.234\ns\tt\t2.500\ns\tt\t0,5\n", "s>t:1234 s>t:2500 s>t:0.5")]
    [TestCase("from,to,capacity,copies\ns,t,0.5,3\ns,t,2,0\ns,t,inf,1e+15\n", "s>t:1.5 s>t:0 s>t:inf")]
    [TestCase("\"s\" \"t\"\n\"s\" 0 2\n\"t\" 1 0\n", "s>t:2 t>s:1")]
    [TestCase("node;t;s;a\ns;1,5;-;2\na;3;0;0\nt;;0;0\n", "s>t:1.5 s>a:2 a>t:3")]
    [TestCase("s,a,b,t\n0,1,0,0\n0,0,2,0\n0,0,0,3\n0,0,0,0\n", "s>a:1 a>b:2 b>t:3")]
    [TestCase("from,to,capacity,type\ns,t,1,directed\ns,t,2,acted\n", "s>t:1 s>t:2")]
    public void ReadsTheArcs(string text, string arcs) =>
        Assert.That(Files.Arcs(NetworkFile.Parse(text, "file", Files.FromSToT)), Is.EqualTo(arcs));

    [TestCase(
        "from,to,capacity,note\ns,t,5,\"old\ns,t,4,x\ns,t,1,6\"\n",
        "file:2: a quote on this line runs on over 2 more"
    )]
    [TestCase("from,to,capacity\n\"s,t,5\ns\",t,4\n", "file:2: a quote on this line runs on")]
    [TestCase("from,to,capacity\ns,t,NaN\n", "file:2: the capacity is 'NaN'; ReadOptions.Missing")]
    [TestCase("from,to,capacity,directed\ns,t,1,maybe\n", "file:2: 'maybe' in column 'directed' is no direction")]
    [TestCase("from,to,capacity,lb,directed\ns,t,2,1,false\n", "file:2: a lower bound needs a direction")]
    [TestCase("from,to,capacity,copies\ns,t,2,1.5\n", "file:2: the number of copies 1.5")]
    [TestCase("from,to,capacity\n1,2,1,5\n2,3,2,5\n", "file:2: the row has 4 cells")]
    [TestCase("3 3\n1 2 5\n2 3 4\n", "file:1: '3 3' looks like a line of sizes, but 2 rows follow")]
    [TestCase("% bip unweighted\n1 1\n", "use BipartiteFile.Read")]
    [TestCase("from,to,capacity,\"note\ns,t,5,12\"\ns,t,4,\n", "file:1: a quote on this line runs on")]
    public void Refuses(string text, string message) =>
        Files.Refuses(() => NetworkFile.Parse(text, "file", Files.FromSToT), message);

    [TestCase("3 2 1 3\n1 2 5\n2 3 4\n", "4")]
    [TestCase("3 2\n1 3\n1 2 5\n2 3 4\n", "4")]
    public void ALineOfSizesCanNameTheTerminals(string text, string value) =>
        Assert.That(Files.Value(text), Is.EqualTo(value));

    [TestCase("2 3 2\n1 3\n2 1\n", "1-3 2-1")]
    [TestCase(",cook,drive,weld\nAnn,1,0,0\nBo,0,1,1\n", "Ann-cook Bo-drive Bo-weld")]
    [TestCase(",0,1\n0,Ann,cook\n1,Bo,drive\n", "Ann-cook Bo-drive")]
    [TestCase("% bip posweighted\n1 1 5 1200\n2 1 3 1201\n", "1-1 2-1")]
    public void ReadsTheEdges(string text, string edges) =>
        Assert.That(BipartiteTests.Edges(text, new ReadOptions()), Is.EqualTo(edges));

    [TestCase("0 1 0 0\n0 0 2 0\n0 0 0 3\n0 0 0 0\n", null)]
    [TestCase(",0,1,2,3\n0,0,1,0,0\n1,0,0,2,0\n2,0,0,0,3\n3,0,0,0,0\n", null)]
    [TestCase("0,1,2,3\n0,1,0,0\n0,0,2,0\n0,0,0,3\n0,0,0,0\n", null)]
    [TestCase(",1,0,0\n0,,2,0\n0,0,,3\n0,0,0,\n", FileFormat.Matrix)]
    [TestCase("node,0,1,2,3\n0,0,1,0,0\n1,0,0,2,0\n2,0,0,0,3\n3,0,0,0,0\n", null)]
    public void AMatrixWithoutNamesHasIdsFromZero(string text, FileFormat? format)
    {
        var options = new ReadOptions
        {
            Sources = ["0"],
            Sinks = ["3"],
            Format = format,
        };
        Assert.That(Files.Arcs(NetworkFile.Parse(text, "file", options)), Is.EqualTo("0>1:1 1>2:2 2>3:3"));
    }

    [TestCase("0,1,2\n0,0,4\n", false, "not square")]
    [TestCase("0,1\n1,0\n", true, "ReadOptions.Undirected would add up")]
    [TestCase(",0,1\n0,0,1\n0,0,0\n", false, "file:3: the row's label '0' stands twice")]
    [TestCase("\t\t\"0\n", false, "no rows")]
    public void AMatrixIsRefusedWithTheCause(string text, bool undirected, string message) =>
        Files.Refuses(
            () =>
                NetworkFile.Parse(
                    text,
                    "file",
                    new()
                    {
                        Sources = ["0"],
                        Sinks = ["1"],
                        Format = FileFormat.Matrix,
                        Undirected = undirected,
                    }
                ),
            message
        );

    [Test]
    public void OneNoteNamesAllThatIsUnreadUnlessItIsIgnored()
    {
        const string Text = ",from,to,cost,capacity,reverse_capacity,\u001b[2Jx\n0,s,t,1,2,3,4\n";
        List<string> notes = [];
        var file = NetworkFile.Parse(
            Text,
            "f\u001b",
            Files.FromSToT with
            {
                Note = notes.Add,
                IgnoredColumns = ["Reverse_Capacity"],
            }
        );
        Assert.That(notes, Is.EqualTo([@"f\x1b: columns not read: 'cost', '\x1b[2Jx'"]));
        Assert.That(Files.Arcs(file), Is.EqualTo("s>t:2"));
        Assert.That(
            Files.Arcs(
                NetworkFile.Parse(
                    "source,target,cost,reverse_cost\ns,t,1,2\n",
                    "file",
                    Files.FromSToT with
                    {
                        Columns = ["1", "2", "cost"],
                    }
                )
            ),
            Is.EqualTo("s>t:1/2")
        );
    }

    [TestCase("s,a,\na,t,NA\ns,t,nan\n")]
    [TestCase("from to capacity\ns a\na t NULL\ns t <NA>\n")]
    [TestCase("s a\na t 2\ns t\n")]
    public void AMissingCapacityIsWhatTheOptionSays(string text) =>
        Assert.That(Files.Value(text, Files.FromSToT with { Missing = 0.5 }), Is.EqualTo("1"));

    [Test]
    public void ManyNamesKeepTheirNodesAcrossBatches()
    {
        var rows = Enumerable.Range(0, 40_000).Select(row => $"n{row * 7 % 9973},n{row % 20_011},{row}").ToList();
        var file = NetworkFile.Parse(string.Join('\n', rows), "file", new ReadOptions { NoTerminals = true });
        Assert.That(file.Arcs.Select(arc => $"{arc.From},{arc.To},{arc.Capacity}").SequenceEqual(rows));
        Assert.That(file.Nodes, Has.Count.EqualTo(20_011));
    }
}
