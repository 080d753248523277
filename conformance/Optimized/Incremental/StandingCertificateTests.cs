namespace ElectricalFlow.Conformance;

/// <summary>
/// An engine that forgets a change, or proposes a wrong one, is caught, whether all is checked again or not.
/// </summary>
[TestFixture(5)]
[TestFixture(500)]
public class StandingCertificateTests(int nodes)
{
    private StandingCertificate certificate;

    /// <summary>Three units go along 0, 1, 2, 3, and the arc from 1 to 2 is the cut. Node 4 hangs on node 1.</summary>
    [SetUp]
    public void Certify()
    {
        certificate = new();
        certificate.Load(
            Networks.Of(0, 3, new(0, 1, 5), new(1, 2, 3), new(2, 3, 5), new(1, 4, 1, 1), new(nodes - 1, nodes - 1, 0))
        );
        Array.ForEach([0, 1, 2], arc => certificate.ProposeFlow(arc, 3));
        Array.ForEach([0, 1, 4], node => certificate.ProposeLabel(node, node + 1));
        Assert.That(certificate.Check(), Is.Null);
        Assert.That(certificate.Value, Is.EqualTo(3));
    }

    [TestCase(1, 2, nameof(FaultKind.Capacity))]
    [TestCase(1, 4, nameof(FaultKind.OpenArc))]
    [TestCase(0, 3, nameof(FaultKind.NotSmallest))]
    [TestCase(3, 0, nameof(FaultKind.NotSmallest))]
    public void AForgottenCapacity(int arc, long capacity, string kind)
    {
        certificate.SetCapacity(arc, capacity, 0);
        Assert.That($"{certificate.Check()?.Kind}", Is.EqualTo(kind));
        Assert.That(certificate.Check(), Is.Not.Null, "a fault must stay one");
    }

    [TestCase(0, 2, nameof(FaultKind.WrongSide))]
    [TestCase(2, 2, nameof(FaultKind.WrongSide))]
    [TestCase(3, 2, nameof(FaultKind.Capacity))]
    public void AWrongFlow(int arc, long flow, string kind)
    {
        certificate.ProposeFlow(arc, flow);
        Assert.That($"{certificate.Check()?.Kind}", Is.EqualTo(kind));
    }

    [TestCase(4, 0, nameof(FaultKind.OpenArc))]
    [TestCase(1, 9, nameof(FaultKind.NotSmallest))]
    [TestCase(0, 0, nameof(FaultKind.NotACut))]
    public void AWrongLabel(int node, int label, string kind)
    {
        certificate.ProposeLabel(node, label);
        Assert.That($"{certificate.Check()?.Kind}", Is.EqualTo(kind));
    }

    [TestCase(4, 3)]
    [TestCase(1, 3)]
    [TestCase(3, 0)]
    public void ForgottenTerminals(int source, int sink)
    {
        certificate.SetTerminals(source, sink);
        Assert.That(certificate.Check(), Is.Not.Null);
    }
}
