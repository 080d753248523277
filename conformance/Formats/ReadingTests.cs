using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>What a file states beats an exact heading, and that beats a guess.</summary>
public class ReadingTests
{
    private static readonly ReadOptions Strict = Files.FromSToT with { NoGuess = true };

    [TestCase("source,from,to,capacity\nsurvey,s,t,4\n", "s>t:4")]
    [TestCase("origin,destination,cap,source\ns,t,4,survey\n", "s>t:4")]
    [TestCase("source,destination,cap,start,end\ns,t,4,8,17\n", "s>t:4")]
    [TestCase("capacity,von,nach\n4,s,t\n", "s>t:4")]
    [TestCase("# Undirected graph: roads\ns t 4\n", "s>t:4/4")]
    [TestCase("# directed: false\ns t {'capacity': 4}\n", "s>t:4/4")]
    [TestCase("Undirected network\nfrom,to,cap,oneway\ns,t,4,yes\n", "s>t:4/4")]
    [TestCase("# Undirected graph\ns t 4\nt s 4\n", "s>t:4 t>s:4")]
    [TestCase("# made from an undirected graph\ns t 4\n", "s>t:4")]
    [TestCase("from,to,capacity\ns,t,4\nGrand Total,,4\n", "s>t:4")]
    [TestCase("capacity,from,to\n4,s,t\n4,,Total\n", "s>t:4")]
    [TestCase("from,to,capacity\ns,Total,4\nTotal,t,3\n", "s>Total:4 Total>t:3")]
    [TestCase("#a t {'capacity': 3}\n# s t {}\n#note\ns #a {'capacity': 5}\n", "#a>t:3 s>#a:5")]
    [TestCase("s a) {'capacity': 3}\nfrozenset({1, 2}) t {'capacity': 5}\n", "s>a):3 frozenset({1, 2})>t:5")]
    [TestCase("s (0, 1) 5\n(0, 1) (1, (2, 3)) 4\n(1, (2, 3)) t 3\n", "s>(0, 1):5 (0, 1)>(1, (2, 3)):4 (1, (2, 3))>t:3")]
    [TestCase("s,(0, 1),5\n(0, 1),t,4\n", "s>(0, 1):5 (0, 1)>t:4")]
    public void ReadsTheArcs(string text, string arcs) => Assert.That(Arcs(text, Files.FromSToT), Is.EqualTo(arcs));

    [TestCase("Weight,capacity_mw", "1,7", null, "s>t:7")]
    [TestCase("LineCap,capacity", "1,7", null, "s>t:7")]
    [TestCase("weight,capacity_factor,capacity_class", "3,0.5,high", null, "s>t:3")]
    [TestCase("capacity_mw,reverse_capacity_mw", "3,4", null, "s>t:3/4")]
    [TestCase("capacity,bidirectional", "3,true", null, "s>t:3/3")]
    [TestCase("capacity,oneway", "3,-1", null, "t>s:3")]
    [TestCase("reversed,length", "False,9", null, "s>t:1")]
    [TestCase("lanes,lanes:backward,oneway", "3,1,True", "lanes", "s>t:3")]
    [TestCase("lanes,lanes:backward,oneway", "3,1,False", "lanes", "s>t:3/1")]
    [TestCase("lanes,lanes:backward", "3,1", "lanes", "s>t:3")]
    public void ColumnsAndAttributesMeanTheSame(string headings, string cells, string chosen, string arcs)
    {
        var options = Files.FromSToT with { Missing = 1, Columns = chosen is null ? [] : ["from", "to", chosen] };
        var pairs = headings.Split(',').Zip(cells.Split(','), (key, value) => (Key: key, Value: value)).ToList();
        string[] files =
        [
            $"from,to,{headings}\ns,t,{cells}\n",
            $"s t {{{string.Join(", ", pairs.Select(pair => $"'{pair.Key}': {pair.Value}"))}}}\n",
            "<graphml><graph edgedefault='directed'><node id='s'/><node id='t'/><edge source='s' target='t'>"
                + string.Concat(pairs.Select(pair => $"<data key='{pair.Key}'>{pair.Value}</data>"))
                + "</edge></graph></graphml>",
        ];
        Assert.That(files.Select(text => Arcs(text, options)), Is.All.EqualTo(arcs));
    }

    [TestCase("from,to,capacity_summer,capacity_winter\ns,t,1,2\n", "named alike")]
    [TestCase("from,to,capacity\ns,t,2;3\n", "is a list")]
    [TestCase("from,to,capacity,kind\ns,t,1,pipe\ns,t,1,Undirected\n", "no directions")]
    [TestCase("s a b\na t\nt\n", "adjacency")]
    [TestCase("#write.py\n# GMT Mon Jan  5 10:00:00 2026\n# \ns t 1\n", "adjacency")]
    public void Refuses(string text, string message) => Files.Refuses(() => Arcs(text, Files.FromSToT), message);

    /// <summary>Each file has a part that is repeated once, or until it is far longer than any buffer.</summary>
    [TestCase("", "# a comment\n", "s t {'capacity': 4}\n", "4")]
    [TestCase("", "# a comment\n", "# Undirected graph\nt s 4\n", "4")]
    [TestCase("", "c a comment\n", "p 1 0\nn 0 4 5\n", "4")]
    [TestCase("from,to,cap,Type\n", "a,b,1,Directed\n", "t,s,4,Undirected\n", "4")]
    [TestCase("from,to,cap,kind\n", "a,b,1,\n", "t,s,4,undirected\n", "4")]
    [TestCase("from,to,cap,oneway\n", "a,b,1,F\n", "t,s,4,T\nt,s,1,B\n", "5")]
    [TestCase("from,to,cap\n1,NA,3\n", "1,2,1\n", "s,NA,4\nNA,t,5\n", "4")]
    public void TheLengthOfAFileChangesNothing(string start, string repeated, string end, string value)
    {
        foreach (
            var text in new[] { 1, 30_000 }.Select(count =>
                start + string.Concat(Enumerable.Repeat(repeated, count)) + end
            )
        )
        {
            using var pipe = new PeekableStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)));
            Assert.That(Files.Value(text, Files.FromSToT), Is.EqualTo(value));
            Assert.That(Files.Value(NetworkFile.Read(pipe, "pipe", Files.FromSToT)), Is.EqualTo(value));
        }
    }

    [Test]
    public void MetisOfEqualDegreesIsToldFromATable([Values(10, 20_000)] int nodes)
    {
        var lines = Enumerable
            .Range(0, nodes)
            .Select(node =>
                $"{((node + 1) % nodes) + 1} {((node + nodes - 1) % nodes) + 1} {((node + (nodes / 2)) % nodes) + 1}\n"
            );
        var options = new ReadOptions { Sources = ["1"], Sinks = ["3"] };
        Assert.That(Files.Value($"{nodes} {3 * nodes / 2}\n{string.Concat(lines)}", options), Is.EqualTo("3"));
    }

    [Test]
    public void TheReadingSaysWhatWasTaken()
    {
        const string Text = "Source,Target,Type,Weight,cost,id\ns,a,Directed,1,2,3\na,t,Undirected,1,2,3\n";
        var reading = NetworkFile.Parse(Text, "file", Files.FromSToT with { IgnoredColumns = ["id"] }).Reading;
        Assert.That(
            reading.ToString(),
            Is.EqualTo(
                "csv, mixed, 3 nodes, 2 arcs; ends: columns 'Source' and 'Target'; "
                    + "capacities: column 'Weight', and 'Type' gives each row's direction; unread: 'cost', 'id'"
            )
        );
        Assert.That(reading.Guesses.Single(), Does.Contain("'Weight' is taken as the capacity"));
    }

    private static IEnumerable<TestCaseData> Guesses =>
        [
            new("s,t,1\n", "ReadOptions.Columns", Strict with { Columns = ["1", "2", "3"] }),
            new("u,v,weight\ns,t,1\n", "ReadOptions.Columns", Strict with { Columns = ["u", "v", "weight"] }),
            new("u,v,cap,cost\ns,t,1,2\n", "ReadOptions.IgnoredColumns", Strict with { IgnoredColumns = ["cost"] }),
            new("u,v,cap\ns,t,1\nTotal,,1\n", "ReadOptions.IgnoredColumns", Strict with { IgnoredColumns = ["total"] }),
            new(",s,t\ns,0,1\nt,0,0\n", "ReadOptions.Format = Matrix", Strict with { Format = FileFormat.Matrix }),
            new(
                "s t {'cap': 1}\n#a t {'cap': 1}\n",
                "ReadOptions.Format",
                Strict with
                {
                    Format = FileFormat.Networkx,
                }
            ),
        ];

    [TestCaseSource(nameof(Guesses))]
    public void AGuessIsRefusedUntilTheNamedOptionSettlesIt(string text, string option, ReadOptions settled)
    {
        Files.Refuses(() => Arcs(text, Strict), option);
        Assert.That(Arcs(text, settled), Is.EqualTo(Arcs(text, Files.FromSToT)));
    }

    [Test]
    public void TheLibraryNamesNoFlag() =>
        Assert.That(
            Directory
                .EnumerateFiles(Repository.PathOf("src/Formats"), "*.cs", SearchOption.AllDirectories)
                .SelectMany(File.ReadLines)
                .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)),
            Has.None.Match("[ \"]--[a-z{]|use eflow")
        );

    private static string Arcs(string text, ReadOptions options) =>
        Files.Arcs(NetworkFile.Parse(text, "file", options));
}
