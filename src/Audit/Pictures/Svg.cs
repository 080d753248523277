using System.Numerics;
using System.Xml.Linq;

namespace ElectricalFlow.Audit;

/// <summary>The shapes that drawings of networks are made of. A point is a complex number.</summary>
internal static class Svg
{
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Shape(string name, (string Name, object Value)[] attributes, params object?[] content) =>
        new(Space + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    public static XElement Text(Complex place, string text, string style) =>
        Shape("text", [("x", Math.Round(place.Real)), ("y", Math.Round(place.Imaginary)), ("class", style)], text);

    public static XElement Circle(Complex place, double radius) =>
        Shape("circle", [("cx", Math.Round(place.Real)), ("cy", Math.Round(place.Imaginary)), ("r", radius)]);

    public static Complex Direction(Complex from, Complex to) => (to - from) / (to - from).Magnitude;

    public static string At(Complex point) => FormattableString.Invariant($"{point.Real:0.#},{point.Imaginary:0.#}");

    /// <summary>The control point of a curve that bends to its left.</summary>
    public static Complex Bend(Complex from, Complex to, double bend) =>
        ((from + to) / 2) - (Direction(from, to) * Complex.ImaginaryOne * bend);

    public static XElement Arrowhead(Complex tip, Complex heading) =>
        Shape(
            "polygon",
            [
                (
                    "points",
                    $"{At(tip)} {At(tip - (heading * new Complex(10, 4)))} {At(tip - (heading * new Complex(10, -4)))}"
                ),
            ]
        );
}
