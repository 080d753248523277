using System.Text;
using System.Text.Json.Nodes;

namespace ElectricalFlow.Conformance;

/// <summary>Every answer says what was read, and messages name the command's flags.</summary>
[Parallelizable(ParallelScope.Children)]
public class ReadingCommandTests
{
    private const string Table = "from,to,capacity,cost\ns,t,4,1\n";
    private const string Ends = "ends: columns 'from' and 'to'";

    [TestCase("solve - --source s --sink t", $"2 nodes, 1 arc; {Ends}; capacities: column 'capacity'; unread: 'cost'")]
    [TestCase("match -", $"2 nodes, 1 arc; {Ends}; capacities: none; unread: 'capacity', 'cost'")]
    public void EachFormOfAnAnswerSaysWhatWasRead(string command, string reading)
    {
        var line = $"\nc read as csv, directed, {reading}\n";
        Assert.That(Run(Table, command).Output, Does.Contain(line));
        Assert.That(Run(Table, $"{command} --csv").Error, Does.Contain(line));
        var unread = JsonNode.Parse(Run(Table, $"{command} --json").Output)["reading"]["unread"].AsArray();
        Assert.That((string)unread[^1], Is.EqualTo("cost"));
    }

    [Test]
    public void AVerdictSaysItToo()
    {
        using var folder = new ScratchFolder();
        string[] verify =
        [
            "verify",
            folder.Write("a.csv", Table),
            folder.Write("a.sol", "s 4\n"),
            "--source=s",
            "--sink=t",
        ];
        Assert.That(Eflow.Run(verify).Error, Does.Contain("\nc read as csv, directed"));
        Assert.That(Eflow.Run([.. verify, "--json"]).Output, Does.Contain("\"reading\":{\"format\":\"csv\""));
    }

    [TestCase(Table, "solve - --source s --sink t --no-guess", "may stay unread in --ignore. --no-guess refuses")]
    [TestCase("u,v,cost\ns,t,1\n", "solve -", "give --columns FROM,TO,CAPACITY, or --columns FROM,TO for")]
    [TestCase("s;t;1.234\n", "solve -", "with --decimal point and 1234 with --decimal comma")]
    [TestCase("s,t,1\n", "solve -", "give --source")]
    [TestCase("Ann,cook\nBo,drive\n", "match -", "give --header yes or --header no")]
    [TestCase("p asn 2 0\n", "solve -", "use eflow match")]
    [TestCase("p max 2 0\nn 1 s\nn 2 t\n", "solve - --target 1 --largest-cut", "--largest-cut needs")]
    public void ARefusalNamesFlags(string input, string command, string message)
    {
        var result = Run(input, command);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.Contain(message).And.Not.Contain("Options."));
    }

    private static CommandResult Run(string input, string arguments) =>
        Eflow.RunWith(Encoding.UTF8.GetBytes(input), [], arguments.Split(' '));
}
