using System.Text.Json.Serialization;

namespace ElectricalFlow.Harness;

/// <summary>
/// The generated JSON code of results.json and the manifest. It would overwrite the default of an init-only property
/// that a file lacks, so those that have one are settable.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    WriteIndented = true,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(WordConverter<Verdict>), typeof(WordConverter<Outcome>)]
)]
[JsonSerializable(typeof(RunResults))]
[JsonSerializable(typeof(FormatOnly))]
[JsonSerializable(typeof(ManifestFile))]
internal sealed partial class ResultsJson : JsonSerializerContext;

/// <summary>What is read of a file before its format is known.</summary>
internal sealed record FormatOnly(int Format);
