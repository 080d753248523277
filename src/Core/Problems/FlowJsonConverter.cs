using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ElectricalFlow;

/// <summary>
/// Writes amounts and results as JSON. They name it themselves, so there is nothing to register. It is public because
/// the code that System.Text.Json generates in your program must create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FlowJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        For(typeToConvert);

    private static JsonConverter? For(Type type) =>
        type switch
        {
            _ when type == typeof(ExactNumber) => new ExactNumberConverter(),
            _ when type == typeof(FlowSolution) => new FlowSolutionConverter(),
            _ when type == typeof(MinCutResult) => new MinCutResultConverter(),
            _ when type == typeof(Cut) => new CutConverter(),
            _ when type == typeof(FlowPath) => new FlowPathConverter(),
            _ => null,
        };
}
