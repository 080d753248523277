using System.Globalization;
using System.Text.RegularExpressions;

namespace ElectricalFlow.Conformance;

/// <summary>Rules for the source text that neither the compiler nor dotnet format enforces.</summary>
public partial class SourceTests
{
    [Test]
    public void LinesKeepToTheWidthInEditorConfig()
    {
        var rule = File.ReadLines(Repository.PathOf(".editorconfig"))
            .Single(line => line.StartsWith("max_line_length", StringComparison.Ordinal));
        var width = int.Parse(rule.Split('=')[1], CultureInfo.InvariantCulture);
        Assert.That(
            Lines("src", "tools", "conformance").Where(line => line.Text.Length > width).Select(line => line.Place),
            Is.Empty
        );
    }

    [Test]
    public void NoLibraryStartsACollectionInItsHost() =>
        Assert.That(
            Lines("src", "tools/generator")
                .Where(line => line.Text.Contains("GC.Collect", StringComparison.Ordinal))
                .Select(line => line.Place),
            Is.Empty
        );

    [Test]
    public void NoLibrarySetsASwitchOfItsHost() =>
        Assert.That(
            Lines("src", "tools/generator")
                .Where(line => ProcessWideSetting().IsMatch(line.Text))
                .Select(line => line.Place),
            Is.Empty
        );

    [Test]
    public void TheTestsRunWithAHostsCultures() =>
        Assert.That(AppContext.GetData("System.Globalization.Invariant"), Is.Null);

    [Test]
    public void OnlyEnginesAndTheirDescriptorsCompareAnEnginesName() =>
        Assert.That(
            Lines("src", "tools/cli").Where(line => NameComparison().IsMatch(line.Text)).Select(line => line.Place),
            Is.Empty
        );

    private static List<(string Place, string Text)> Lines(params string[] folders)
    {
        var lines =
            from folder in folders
            from path in Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(Repository.Root, path)
            where !name.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj")
            from line in File.ReadLines(path).Index()
            select ($"{name}:{line.Index + 1}", line.Item);
        Assert.That(lines, Is.Not.Empty);
        return [.. lines];
    }

    [GeneratedRegex(@"AppContext\.Set|SetEnvironmentVariable|ThreadPool\.Set|(GCSettings\.\w+|Culture) = ")]
    private static partial Regex ProcessWideSetting();

    [GeneratedRegex("""(==|!=|\bis|\bor|\bnot|\bcase) \(?"(optimized|reference|strict|hybrid|ortools)"[^:]""")]
    private static partial Regex NameComparison();
}
