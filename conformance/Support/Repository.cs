namespace ElectricalFlow.Conformance;

/// <summary>Where the checkout's files are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A public instance beside the checkout. The test shows as skipped when it is not there.</summary>
    public static string PublicData(string name)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", name));
        if (!Path.Exists(path))
        {
            Assert.Ignore("the public instances are not beside the checkout");
        }

        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Conformance.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
