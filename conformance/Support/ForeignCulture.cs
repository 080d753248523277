using System.Globalization;

namespace ElectricalFlow.Conformance;

/// <summary>
/// A library runs in its host's culture. So the tests run in one that has decimal commas, a minus sign of its own and,
/// where the machine has cultures at all, the Turkish dotless i. A fixture that pins numbers in text says
/// <c>[SetCulture("")]</c>.
/// </summary>
[SetUpFixture]
public class ForeignCulture
{
    [OneTimeSetUp]
    public void Adopt()
    {
        var turkish = CultureInfo.GetCultures(CultureTypes.SpecificCultures).Where(known => known.Name == "tr-TR");
        var culture = (CultureInfo)turkish.FirstOrDefault(CultureInfo.InvariantCulture).Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "−";
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = culture;
    }
}
