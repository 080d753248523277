using System.Text;
using ElectricalFlow.Formats;
using ElectricalFlow.ParserFuzz;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>What is written is read back, and damaged text gives an answer or a clean refusal.</summary>
public class ParserProperties
{
    private static readonly Gen<long> Capacity = Gen.OneOf(
        Gen.Choose(0, 9).Select(small => (long)small),
        Gen.Elements(1L << 31, (1L << 53) + 1, 999_999_999_999_999_999, long.MaxValue)
    );

    private static readonly Gen<ExactNumber> Number = Capacity.Zip(Gen.Choose(0, 9), (units, scale) =>
        new ExactNumber(units, NumberUnit.PowerOfTen(-scale))
    );

    private static readonly Gen<string> Name = Gen.Elements(
            "a",
            "7",
            ",",
            ";",
            "\"",
            " ",
            "\t",
            "\n",
            "é",
            "東",
            "\\",
            ":"
        )
        .UpTo(4)
        .Select(parts => $"n{string.Concat(parts)}x");

    private static readonly Gen<(int Left, int Right)[]> Edges = Gen.Choose(1, 9)
        .Zip(Gen.Choose(1, 9), (left, right) => (left, right))
        .UpTo(8);

    private static IEnumerable<string> Seeds =>
        Directory.GetFiles(Repository.PathOf("tools/parser-fuzz/seeds")).Select(Path.GetFileName).Order();

    [Test]
    public void NumbersRoundTrip() => Seeded.Check(Number, 200, number =>
        {
            Assert.That(
                ExactNumber.TryParse(number.ToString(), out var plain) ? plain : default(ExactNumber?),
                Is.EqualTo(number)
            );
            Assert.That(
                ExactNumber.TryParse($"{number.Whole(number.Unit)}00E-{number.Unit.Places + 2}", out var scientific)
                    ? scientific
                    : default(ExactNumber?),
                Is.EqualTo(number)
            );
        });

    [Test]
    public void DimacsRoundTrips([Values] bool twoWay)
    {
        var arcs =
            from tail in Gen.Choose(0, 5)
            from head in Gen.Choose(0, 5)
            from forwards in Capacity
            from back in Capacity
            select new Arc(tail, head, forwards, twoWay ? back : 0);
        Seeded.Check(arcs.UpTo(10), 200, list =>
        {
            var read = NetworkFile.Parse(Dimacs.ToText(Networks.Of(4, 1, list), "two\nlines"), "file").Network;
            Assert.That(Enumerable.Range(0, read.ArcCount).Select(read.GetArc), Is.EqualTo(list));
            Assert.That((read.Source, read.Sink), Is.EqualTo((4, 1)));
        });
    }

    [Test]
    public void TablesRoundTrip([Values(',', ';', '\t')] char delimiter)
    {
        var rows = from tail in Name from head in Name from capacity in Number select (tail, head, capacity);
        Seeded.Check(rows.UpTo(6), 100, list =>
        {
            var mark = delimiter == ';' ? ',' : '.';
            var lines = list.Select(row =>
                string.Join(delimiter, Quoted(row.tail), Quoted(row.head), row.capacity.ToString().Replace('.', mark))
            );
            var text = string.Join("\r\n", lines.Prepend("from,to,capacity".Replace(',', delimiter)));
            var file = NetworkFile.Parse(
                text,
                "file",
                new ReadOptions { NoTerminals = true, DecimalMark = delimiter == ';' ? mark : null }
            );
            Assert.That(
                Files.Arcs(file),
                Is.EqualTo(string.Join(' ', list.Select(row => $"{row.tail}>{row.head}:{row.capacity}")))
            );
        });

        static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";
    }

    [TestCase("%%MatrixMarket matrix coordinate real general\n9 9 {0}\n", "{0} {1} -0.5\n", "r{0}-c{1}")]
    [TestCase("p asn 99 {0}\n", "a {0} 1{1} 3\n", "{0}-1{1}")]
    [TestCase("left,right\n", "{0},{1}\n", "{0}-{1}")]
    public void BipartiteGraphsRoundTrip(string header, string line, string edge) => Seeded.Check(Edges, 100, list =>
        {
            IEnumerable<string> Each(string form) =>
                list.Select(pair => string.Format(null, form, pair.Left, pair.Right));
            var text = string.Format(null, header, list.Length) + string.Concat(Each(line));
            Assert.That(BipartiteTests.Edges(text, new ReadOptions()), Is.EqualTo(string.Join(' ', Each(edge))));
        });

    [Test]
    public void SolutionsAndNodeAmountsRoundTrip() =>
        Seeded.Check(Name.Zip(Number, (name, amount) => (name, amount)), 200, item =>
        {
            var (word, (name, amount)) = (QuotedName.Of(item.name), item);
            var solution = SolutionFile.Parse($"s {amount}\nf {word} {word} {amount}\nn {word}\n", "solution");
            Assert.That(
                (solution.Value, solution.Flows.Single(), solution.SourceSide.Single().Node),
                Is.EqualTo((amount, new FlowLine(name, name, amount, 2), name))
            );
            var amounts = new NodeAmounts(
                Files.Input($"node,b\n\"{name.Replace("\"", "\"\"")}\",{amount}\n"),
                TableShape.Demands,
                new ReadOptions()
            );
            Assert.That(amounts.Entries.Single(), Is.EqualTo((name, amount, 2L)));
        });

    [TestCaseSource(nameof(Seeds))]
    public void DamagedTextGivesAnAnswerOrACleanRefusal(string seed)
    {
        var original = File.ReadAllBytes(Repository.PathOf($"tools/parser-fuzz/seeds/{seed}"));
        var insertions = Gen.OneOf(
            Gen.Choose(0, 255).Select(value => new[] { (byte)value }),
            Gen.Elements(
                    "",
                    "\n",
                    "\r",
                    " ",
                    "-",
                    ".",
                    ",",
                    ";",
                    "\"",
                    "0",
                    "e99",
                    "inf",
                    "2147483647",
                    "9223372036854775808"
                )
                .Select(Encoding.UTF8.GetBytes)
        );
        var edits =
            from position in Gen.Choose(0, original.Length)
            from removed in Gen.Elements(0, 0, 1, 1, 5, 999)
            from added in insertions
            select (position, removed, added);
        var outcomes = new HashSet<int>();
        Seeded.Check(edits.UpTo(3), 150, list =>
            outcomes.Add(
                EveryParser.Read(
                    list.Aggregate(original, (bytes, edit) =>
                        [.. bytes.Take(edit.position), .. edit.added, .. bytes.Skip(edit.position + edit.removed)]
                    )
                )
            )
        );
        Assert.That(outcomes, Has.Count.GreaterThan(1), "some damage must be read and some refused");
    }
}
