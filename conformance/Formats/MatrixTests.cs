using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

/// <summary>Matrices as spreadsheets and pivot tables hold them, asked for or recognised.</summary>
public class MatrixTests
{
    private const string Square = ",s,a,t\ns,0,5,1\na,0,0,3\nt,0,0,0\n";

    [Test]
    public void EachFormIsTheSameNetwork(
        [Values(
            $"Pipes in MW,,,\nsurveyed,2024,,\n,,,\n{Square}",
            $"Pipes, 2024\n{Square}",
            $"{Square}Total,0,5,4\n",
            $"{Square},,,\nSource: a survey,,,\n",
            "Pipes,,,,\n,,s,a,t\n,s,0,5,1\n,a,0,0,3\n,t,0,0,0\n",
            "from\\to;s;a;t\ns;-;5;1\na;-;-;3\nt;–;—;-\n",
            "from,a,t\ns,5.0,1.0\na,,3.0\n",
            "from,a,t,All\ns,5,1,6\na,0,3,3\nAll,5,4,9\n",
            "Sum of cap,Column Labels,,\nRow Labels,a,t,Grand Total\ns,5,1,6\na,,3,3\nGrand Total,5,4,9\n",
            ",s,a,t\ns,0,5,1\na,0,0,3\n",
            "Sum of cap,Column Labels,\nin MW,,\nRow Labels,a,t\ns,5,1\na,,3\n",
            "s,a,t,\ns,0,5,1,\na,0,0,3,\nt,0,0,0,\n"
        )]
            string text,
        [Values(null, FileFormat.Matrix)] FileFormat? format
    ) =>
        Assert.That(
            Files.Arcs(NetworkFile.Parse(text, "file", Files.FromSToT with { Format = format })),
            Is.EqualTo("s>a:5 s>t:1 a>t:3")
        );

    [TestCase(",s,t,All\ns,0,0,5\nt,0,0,0\nAll,0,3,0\n", "s>All:5 All>t:3")]
    [TestCase(",s,x,t\ns,x,x,\nx,,,x\nt,,,\n", "s>x:1 x>t:1")]
    [TestCase("s,a,5\na,1,3\n1,t,4\n", "s>a:5 a>1:3 1>t:4")]
    public void NamesAreNotTakenForTotalsOrTicks(string text, string arcs) =>
        Assert.That(Files.Arcs(NetworkFile.Parse(text, "file", Files.FromSToT)), Is.EqualTo(arcs));

    [TestCase("x", "")]
    [TestCase("True", "False")]
    [TestCase("1", "-")]
    public void TicksAreEdges(string yes, string no)
    {
        var rows = $"Ann,{yes},{no}\nBo,{no},{yes}\n";
        string[] files = [$",cook,weld\n{rows}", $"Skills,,\nName,cook,weld\n{rows}Total,1,1\n"];
        Assert.That(files.Select(text => BipartiteTests.Edges(text, new())), Is.All.EqualTo("Ann-cook Bo-weld"));
        Assert.That(BipartiteTests.Edges(rows, new() { Format = FileFormat.Matrix }), Is.EqualTo("Ann-c0 Bo-c1"));
    }

    [TestCase(",s,a,b,t\ns,0,5,1,0\na,0,0,3,2\n", "cut off")]
    [TestCase(",s,ab,t\ns,0,5,1\nba,0,0,3\nt,0,0,0\n", "the row 'ba' stands where the columns have 'ab'")]
    public void ADamagedSquareMatrixIsNoPivotTable(string text, string message) =>
        Files.Refuses(() => NetworkFile.Parse(text, "file", Files.FromSToT), message);
}
