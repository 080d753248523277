using System.Text;
using System.Xml;

namespace ElectricalFlow.Formats;

/// <summary>Walks an XML document element by element, within the limit on nesting.</summary>
internal sealed class XmlCursor(XmlReader xml, string file)
{
    public long Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>Moves to the outermost element, and returns its name.</summary>
    public string ReadRoot()
    {
        xml.MoveToContent();
        return xml.LocalName;
    }

    /// <summary>The reader throws if another element follows the outermost one.</summary>
    public void RequireEnd()
    {
        while (xml.Read()) { }
    }

    public string? Attribute(string name) => xml.GetAttribute(name);

    /// <summary>The text directly within the current element, and the first label that yEd has drawn in it.</summary>
    public string ReadText(out string? label)
    {
        var (text, depth, labelDepth) = (new StringBuilder(), xml.Depth, -1);
        label = null;
        for (var isOpen = !xml.IsEmptyElement; isOpen; isOpen = xml.Depth > depth)
        {
            Advance();
            if (xml.NodeType == XmlNodeType.Element)
            {
                labelDepth =
                    xml.LocalName is "NodeLabel" or "EdgeLabel" or "Label.Text" ? xml.Depth
                    : xml.Depth > labelDepth ? labelDepth
                    : -1;
                label ??= xml.LocalName == "Label" ? xml.GetAttribute("Text") : null;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(xml.Depth == depth + 1 ? xml.Value : "");
                label ??= xml.Depth == labelDepth + 1 ? xml.Value : null;
            }
        }

        return text.ToString();
    }

    /// <summary>Stops at each child of the current element. What the caller does not read of it is skipped.</summary>
    public IEnumerable<string> Children()
    {
        var depth = xml.Depth;
        for (var isOpen = !xml.IsEmptyElement; isOpen; isOpen = xml.Depth > depth)
        {
            Advance();
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                yield return xml.LocalName;
            }
        }
    }

    private void Advance()
    {
        xml.Read();
        Limits.RequireDepth(xml.Depth, file, Line);
    }

    public bool? Choice(string attribute, string yes, string no) =>
        xml.GetAttribute(attribute)?.Trim().ToLowerInvariant() switch
        {
            null => null,
            var word when word == yes || word == "1" => true,
            var word when word == no || word == "0" => false,
            var word => throw Fault($"{attribute} is {MessageText.Quote(word)}, not {yes} or {no}"),
        };

    public string Required(string attribute) =>
        xml.GetAttribute(attribute)?.Trim() is { Length: > 0 } value
            ? value
            : throw Fault($"the {xml.LocalName} has no {attribute}");

    public InputException Fault(string cause) => new(file, Line, cause);
}
