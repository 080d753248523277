using System.Text;
using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>Encodings, gzip and the limits, which all formats share.</summary>
public class InputTests
{
    private const string Table = "from,to,capacity\ns,Zürich,3\nZürich,t,2\n";
    private const string Arcs = "s>Zürich:3 Zürich>t:2";

    [Test]
    public void ReadsEveryUnicodeEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name,
        [Values] bool packed
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Table)];
        Assert.That(Files.Arcs(Read(packed ? Files.Gzip(bytes) : bytes)), Is.EqualTo(Arcs));
    }

    [Test]
    public void ReadsUtf16WithoutAMark([Values("utf-16", "utf-16BE")] string name) =>
        Assert.That(Files.Arcs(Read(Encoding.GetEncoding(name).GetBytes(Table))), Is.EqualTo(Arcs));

    [Test]
    public void ALegacyCodePageIsReadWithANoteOrAsNamed()
    {
        List<string> notes = [];
        var bytes = Encoding.Latin1.GetBytes(Table);
        Assert.That(Files.Arcs(Read(bytes, Files.FromSToT with { Note = notes.Add })), Is.EqualTo(Arcs));
        Assert.That(notes.Single(), Does.Contain("ReadOptions.Encoding"));
        Assert.That(
            Files.Arcs(Read(bytes, Files.FromSToT with { Encoding = "windows-1251" })),
            Is.EqualTo(Arcs.Replace('ü', 'ь'))
        );
        Files.Refuses(() => Read(bytes, Files.FromSToT with { Encoding = "klingon" }), "ReadOptions.Encoding");
    }

    [Test]
    public void GzipThatIsCutOffAnywhereIsRefused()
    {
        var packed = Files.Gzip(Encoding.UTF8.GetBytes(Table));
        for (var length = 1; length < packed.Length; length++)
        {
            Files.Refuses(() => Read(packed[..Math.Max(2, length)]), "damaged or cut off");
            Files.Refuses(() => Read([.. packed, .. packed[..length]]), "damaged or cut off");
        }

        // With this switch the runtime would refuse such data itself, and so hide a fault of the reader.
        Assert.That(AppContext.TryGetSwitch("System.IO.Compression.UseStrictValidation", out _), Is.False);
    }

    [Test]
    public void AfterAGzipMemberComesAnotherOrZerosOrNothing([Values(0, 30_000)] int moreRows)
    {
        var random = new Random(5);
        var rows = string.Concat(Enumerable.Range(0, moreRows).Select(_ => $"x,y,{random.Next()}\n"));
        var (packed, row) = (Files.Gzip(Encoding.UTF8.GetBytes(Table + rows)), "s,t,1\n"u8.ToArray());
        Assert.That(Files.Value(Read([.. packed, .. Files.Gzip(row)])), Is.EqualTo("3"));
        Assert.That(Files.Value(Read([.. packed, .. new byte[20_000]])), Is.EqualTo("2"));
        Assert.That(Files.Value(Read([.. packed, .. Files.Gzip([]), .. Files.Gzip(row), 0])), Is.EqualTo("3"));
        byte[][] endings = [row, [0x1F], [.. row, 0, 0], [0, 0, .. Files.Gzip(row)], [.. new byte[20_000], 1]];
        Array.ForEach(endings, ending => Files.Refuses(() => Read([.. packed, .. ending]), "gzip data"));
    }

    [Test]
    public void ALongFileIsReadAcrossBuffers([Values("\n", "\r\n", "\r")] string ending)
    {
        var text = string.Join(
            ending,
            [
                "p max 2 100001",
                "n 1 s",
                "n 2 t",
                .. Enumerable.Range(0, 100_000).Select(arc => $"a 1 2 {arc}"),
                "a 1 2 x",
            ]
        );
        Files.Refuses(
            () => Read(Files.Gzip(Encoding.UTF8.GetBytes(text)), new ReadOptions()),
            "file:100004: the capacity 'x'"
        );
        var file = NetworkFile.Parse(text[..^1] + "100000", "file");
        Assert.That(file.Network.Capacities.SequenceEqual([.. Enumerable.Range(0, 100_001).Select(arc => (long)arc)]));
    }

    [TestCase("p max 2 1\nc ", "x")]
    [TestCase("from,to,capacity\ns,t,1\n", ",")]
    [TestCase("from,to,capacity\ns,t,1\n\"", "s,t,1\n")]
    public void ALineHasALimit(string start, string repeated) =>
        Assert.That(
            () =>
                NetworkFile.Parse(
                    start + string.Concat(Enumerable.Repeat(repeated, 3 * Limits.LineBytes / repeated.Length)),
                    "file"
                ),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("longer than 1048576 bytes")
        );

    [Test]
    public void TooManyArcsAreRefusedEarly() =>
        Assert.That(
            () =>
                NetworkFile.Parse(
                    "p max 2 100000001\n" + string.Concat(Enumerable.Repeat("a 1 2 3\n", 70_000)),
                    "file"
                ),
            Throws
                .TypeOf<SolverLimitException>()
                .With.Message.StartsWith("file:1: 100000001 arcs are more than 100000000")
        );

    [Test]
    public void GzipMayNotUnpackWithoutEnd()
    {
        var member = Files.Gzip(Encoding.UTF8.GetBytes(new string('c', Limits.LineBytes - 1) + "\n"));
        byte[] bytes =
        [
            .. Files.Gzip("p max 2 0\n"u8.ToArray()),
            .. Enumerable.Repeat(member, 200).SelectMany(part => part),
        ];
        Assert.That(
            () => Read(bytes),
            Throws.TypeOf<SolverLimitException>().With.Message.Contains("200 times its size")
        );
    }

    [Test]
    public void OtherFilesAreNamedForWhatTheyAre()
    {
        Files.Refuses(() => Read([.. "PK\u0003\u0004"u8, 20, 0, 0, 0, 8]), "workbook");
        Files.Refuses(() => Read([0x89, .. "PNG\r\n"u8, 0, 0, 0, 13]), "not text");
        Files.Refuses(() => NetworkFile.Read(Repository.Root), "folder");
        Files.Refuses(() => NetworkFile.Read(Repository.PathOf("absent.max")), "absent.max: no such file");
    }

    private static NetworkFile Read(byte[] bytes, ReadOptions options = null) =>
        NetworkFile.Read(new MemoryStream(bytes), "file", options ?? Files.FromSToT);
}
