using System.Text.RegularExpressions;

namespace ElectricalFlow.Conformance;

/// <summary>The README's commands work from the repository's root.</summary>
public partial class ReadmeCommandTests
{
    private static string[] Commands =>
        [
            .. File.ReadLines(Repository.PathOf("README.md"))
                .Where(line => line.StartsWith("    eflow ", StringComparison.Ordinal))
                .Select(line => line["    eflow ".Length..]),
        ];

    [Test]
    public void EveryFileThatACommandReadsIsThereOrWasWrittenBefore()
    {
        var names = Commands.SelectMany(command => FileName().Matches(command)).ToList();
        var written = names.Where(name => name.Groups["writer"].Success).Select(name => name.Groups["name"].Value);
        var read = names.Select(name => name.Groups["name"].Value).Except(written).ToList();
        Assert.That(read, Does.Contain("examples/roads.csv"));
        Assert.That(read.Where(name => !File.Exists(Repository.PathOf(name))), Is.Empty);
    }

    [Test]
    public void TheCommandsThatSolveTheRepositorysFilesSucceed()
    {
        var solves = Commands.Where(command => command.Split(' ') is ["solve", var file, ..] && file.Contains('/'));
        Assert.That(solves.Count(), Is.GreaterThan(1));
        foreach (var command in solves)
        {
            var result = Eflow.Run([
                .. command.Split(' ').Select(word => word.Contains('/') ? Repository.PathOf(word) : word),
            ]);
            Assert.That((result.ExitCode, result.Error), Is.EqualTo((0, "")), command);
        }
    }

    // A relative path, or a name with an extension.
    [GeneratedRegex(@"(?<=[ '])(?<writer>> |--trace )?(?<name>\./[\w/.-]+|\w[\w/-]*\.[a-z]+)")]
    private static partial Regex FileName();
}
