using ElectricalFlow.Formats;

namespace ElectricalFlow.Conformance;

public class DimacsTests
{
    private const string Head = "p max 3 2\nn 1 s\nn 3 t\n";

    [TestCase(Head + "a 1 2 5\na 2 3 4", "4")]
    [TestCase("My network\r\nP MAX 3 2\r\n\r\n\tA\t1\t2\t5 \r\nc\r\na 2 3 4\r\nN 3 T\r\nn 1 s\r\n\u001a", "4")]
    [TestCase("p max 3 2\rn 1 s\rn 3 t\ra 1 2 5\ra 2 3 4\r", "4")]
    [TestCase(Head + "a 1 3 0.1\na 1 3 0.2\n", "0.3")]
    [TestCase(Head + "a 1 3 7\na 1 3 2.5e-1\n", "7.25")]
    [TestCase(Head + "a 1 2 Inf\na 2 3 1e3\n", "1000")]
    [TestCase(Head + "a 1 3 9223372036854775807\na 1 3 9223372036854775807\n", "18446744073709551614")]
    [TestCase(Head + "a 1 3 9223372036854775807\na 1 3 0.000000001\n", "9223372036854775807.000000001")]
    [TestCase(
        "p max 3 3\nn 1 s\nn 3 t\na 1 2 inf\na 2 3 9223372036854775807\na 2 3 9223372036854775807\n",
        "18446744073709551614"
    )]
    [TestCase("p max 3 2\nn 1 s\nn 2 s\nn 3 t\na 1 3 1\na 2 3 2\n", "3")]
    [TestCase("p max 2 0\nn 1 s\nn 2 t\n", "0")]
    [TestCase(Head + "a 1 2 18446744073709551617\na 2 3 9223372036854775808\n", "9223372036854775808")]
    [TestCase(Head + "a 1 2 1e18\na 2 3 1e-12\n", "0.000000000001")]
    [TestCase(Head + "a 1 2 1.7976931348623157E+308\na 2 3 4\n", "4")]
    public void GivesTheExactValue(string text, string value)
    {
        var file = NetworkFile.Parse(text, "file");
        Assert.That(Files.Value(file), Is.EqualTo(value));
        if (file.Scale < 9)
        {
            Assert.That(file.Format(new Optimized.HybridSolver().Solve(file.Network).Value), Is.EqualTo(value));
        }
    }

    [TestCase(Head + "a 1 2 -5\na 2 3 4\n", "file:4: the capacity -5 is negative")]
    [TestCase(Head + "a 1 2 5\na 2 4 4\n", "file:5: the head '4' is an unknown node")]
    [TestCase(Head + "a 0 2 5\na 2 3 4\n", "file:4: the tail '0' is an unknown node")]
    [TestCase(Head + "a 1 2 5\n", "file:4: the file is cut off")]
    [TestCase(Head + "a 1 2 5\na 2 3", "file:5: the capacity is missing: the file is cut off")]
    [TestCase(Head + "a 1 2 5\na 2 3 4\na 1 3 1\n", "file:6: more arcs than the 2")]
    [TestCase(Head + "a 1 2 5 7\n", "file:4: unexpected '7'")]
    [TestCase(Head + "a 1 2 nan\n", "file:4: the capacity 'nan' is not a number")]
    [TestCase(Head + "a 1 2 1e999999999\n", "has too many digits")]
    [TestCase(Head + "x \u001b[2J\n", "file:4: 'x \\x1b[2J' is no line")]
    [TestCase(Head + Head, "file:4: a second problem line")]
    [TestCase("p max 3 0\nn 2 s\nn 2 t\n", "file:3: the source and the sink are the same node")]
    [TestCase("p max 3 0\nn 2 s\n", "names no sink")]
    [TestCase("a 1 2 3\np max 3 1\n", "file:1: the 'p max NODES ARCS' line must come before")]
    [TestCase("p asn 3 0\n", "use BipartiteFile.Read")]
    [TestCase("p max 3 99999999999\nn 1 s\nn 3 t\na 1 3 1\n", "it has 1 of the 99999999999 arcs")]
    [TestCase(" \n", "the file is empty")]
    public void RefusesWithFileLineAndCause(string text, string message) =>
        Files.Refuses(() => NetworkFile.Parse(text, "file"), message);

    [Test]
    public void ReportsAnInfinitePathAsUnbounded() =>
        Assert.That(
            Files.Solve(NetworkFile.Parse(Head + "a 1 2 inf\na 2 3 infinity\n", "file")).InfinitePath,
            Is.EqualTo(new[] { 0, 1, 2 })
        );

    [Test]
    public void KeepsOnlyTheNodesThatAreUsed()
    {
        var file = NetworkFile.Parse(
            "p max 2000000000 1\nn 1999999999 s\nn 2000000000 t\na 1999999999 2000000000 7\n",
            "file"
        );
        Assert.That((file.Network.NodeCount, Files.Arcs(file)), Is.EqualTo((2, "1999999999>2000000000:7")));
    }

    [Test]
    public void KeepsComments() =>
        Assert.That(
            NetworkFile.Parse(Head + "a 1 2 5\nc Expected:  4\na 2 3 4\n", "file").Comment("expected"),
            Is.EqualTo("4")
        );

    [Test]
    public void AnUndirectedNetworkIsTheSameProblemHoweverItIsRead()
    {
        var text = Dimacs.ToText(Networks.Of(0, 2, new(1, 0, 5, 5), new(2, 1, 3, 3)));
        Assert.That(
            text,
            Is.EqualTo($"c {Dimacs.PairsComment}\np max 3 4\nn 1 s\nn 3 t\na 2 1 5\na 1 2 5\na 3 2 3\na 2 3 3\n")
        );
        Assert.That(NetworkFile.Parse(text, "file").Network.IsUndirected);
        Assert.That(Files.Value(text, new ReadOptions { Undirected = true }), Is.EqualTo("3"));
        Assert.That(
            Files.Value(text[text.IndexOf("p max", StringComparison.Ordinal)..]),
            Is.EqualTo("3"),
            "a solver that ignores comments"
        );
        Assert.That(Files.Value(text.Replace("a 3 2 3", "a 1 3 1")), Is.EqualTo("4"), "an edit that breaks a pair");
    }
}
