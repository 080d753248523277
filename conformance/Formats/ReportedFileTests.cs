namespace ElectricalFlow.Conformance;

/// <summary>Small files of the kinds that users report as misread or refused, each through the command.</summary>
[Parallelizable(ParallelScope.Children)]
public class ReportedFileTests
{
    private static string Folder => Repository.PathOf("conformance/Formats/Reported");

    private static IEnumerable<string[]> Rows =>
        File.ReadLines(Path.Combine(Folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t'));

    [TestCaseSource(nameof(Rows))]
    public void GivesTheRightResult(string arguments, string expected)
    {
        var result = Eflow.Run([.. arguments.Split(' ').Select(Locate)]);
        Assert.That(result.Error, Does.Not.Contain("ReadOptions"));
        foreach (var part in expected.Split(' ').Select(part => part.Split(':')))
        {
            if (part is [var kind, var word])
            {
                // A file's name must not pass for the word.
                var causes = result
                    .Error.Split('\n')
                    .Select(line =>
                        line[(line.IndexOf(": ", Math.Min(line.Length, 13), StringComparison.Ordinal) + 1)..]
                    );
                Assert.That(
                    (
                        result.ExitCode,
                        result.Error.Split('\n')[^2].StartsWith("eflow: note:", StringComparison.Ordinal)
                    ),
                    Is.EqualTo(kind == "note" ? (0, true) : (2, false))
                );
                Assert.That(causes, Has.Some.Contains(word));
                continue;
            }

            var value = part[0].Split('+').Select(ExactNumber.Parse).Sum();
            Assert.That(result.ExitCode, Is.Zero, result.Error);
            Assert.That(
                result.Output,
                arguments.StartsWith("verify", StringComparison.Ordinal)
                    ? Does.StartWith("right:").And.EndWith($" {value}\n")
                    : Does.Contain($"\ns {value}\n")
            );
        }
    }

    /// <summary>A path with a folder is that of other people's data, which is not in the repository.</summary>
    private static string Locate(string argument)
    {
        if (argument.Contains('/'))
        {
            return Repository.PublicData($"../{argument}");
        }

        return File.Exists(Path.Combine(Folder, argument)) ? Path.Combine(Folder, argument) : argument;
    }
}
