using System.Text.Json;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Conformance;

public partial class DocumentationTests
{
    private static string Readme => File.ReadAllText(Repository.PathOf("README.md"));

    [TestCase("README.md")]
    [TestCase("PACKAGE.md")]
    public void TheLibraryExampleInTheReadmeIsTheCompiledOne(string page)
    {
        var shown = File.ReadAllText(Repository.PathOf(page))
            .Split("```csharp\n")[1]
            .Split("```")[0]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var compiled = File.ReadLines(Repository.PathOf("conformance/Problems/ReadmeExample.cs"))
            .Where(line => line.StartsWith("        ", StringComparison.Ordinal))
            .Select(line => line[8..]);
        Assert.That(shown, Is.EqualTo(compiled));
    }

    [Test]
    public void TheReadmeListsEveryPage()
    {
        var pages = Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(page => $"docs/{Path.GetFileName(page)}");
        Assert.That(pages, Is.SubsetOf(Links().Matches(Readme).Select(link => link.Groups[1].Value)));
    }

    [Test]
    public void EveryLocalLinkLeadsToAFile()
    {
        var targets = Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Append(Repository.PathOf("README.md"))
            .SelectMany(page =>
                Links()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            )
            .ToArray();
        Assert.That(targets, Is.Not.Empty);
        Assert.That(targets.Where(target => !Path.Exists(target)), Is.Empty);
    }

    [Test]
    public void TheScriptRemakesEveryPicture() =>
        Assert.That(
            File.ReadLines(Repository.PathOf("tools/pictures"))
                .Single(line => line.Contains("set -- "))
                .Split("set -- ")[1]
                .Split(' '),
            Is.EquivalentTo(
                Directory
                    .GetFiles(Repository.PathOf("docs"))
                    .Where(file => Path.GetExtension(file) != ".md")
                    .Select(Path.GetFileName)
            )
        );

    [Test]
    public void ThePackagesReadmeHasNoRelativeLink() =>
        Assert.That(Links().Matches(File.ReadAllText(Repository.PathOf("PACKAGE.md"))), Is.Empty);

    [Test]
    public void TheNoticesNameAllThatTheToolShips()
    {
        var notices = File.ReadAllText(Repository.PathOf("THIRD-PARTY-NOTICES.md"));
        using var manifest = JsonDocument.Parse(File.ReadAllText(Path.ChangeExtension(Eflow.Assembly, "deps.json")));
        var packages = manifest
            .RootElement.GetProperty("libraries")
            .EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Select(library => library.Name.Split('/')[0].Split(".runtime.")[0]);
        var natives = Directory
            .GetFiles(AppContext.BaseDirectory, "lib*.so*")
            .Select(path => $"`{Path.GetFileName(path).Split('.', '_')[0]}`");
        Assert.That(packages, Does.Contain("Google.OrTools"));
        Assert.That(
            packages.Concat(natives).Where(name => !notices.Contains(name, StringComparison.Ordinal)),
            Is.Empty
        );
    }

    [GeneratedRegex(@"\]\(([^):#]+)(#[^)]*)?\)")]
    private static partial Regex Links();
}
