namespace ElectricalFlow.Conformance;

/// <summary>Gives each test a folder of its own.</summary>
internal abstract class AuditFixture
{
    protected AuditFolder Folder { get; private set; }

    [SetUp]
    public void CreateFolder() => Folder = new AuditFolder();

    [TearDown]
    public void DeleteFolder() => Folder.Dispose();
}
