namespace ElectricalFlow.Formats;

/// <summary>Collects the attributes of one node or edge.</summary>
internal static class GraphAttributes
{
    private const string Several = "[several values]";

    /// <summary>
    /// An attribute that is given twice is a list, and so no number: neither value may win in silence.
    /// </summary>
    public static void Add(Dictionary<string, string> attributes, string name, string value) =>
        attributes[name] = attributes.TryGetValue(name, out var earlier) && earlier != value ? Several : value;
}
