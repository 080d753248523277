using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ElectricalFlow;

/// <summary>Writes a result without the members that would throw, and with each amount once and exactly.</summary>
internal abstract class ResultConverter<T> : JsonConverter<T>
{
    private JsonSerializerOptions? memberOptions;

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            $"A {typeof(T).Name} is certified, so only a solve can make one. Read into a type of your own."
        );

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        // A host's generated context cannot see through a converter, so it may not know the members' types.
        memberOptions ??= new(options)
        {
            TypeInfoResolver = JsonTypeInfoResolver.Combine(options.TypeInfoResolver, ResultMembers.Default),
        };
        writer.WriteStartObject();
        WriteMembers(writer, value);
        writer.WriteEndObject();
    }

    protected abstract void WriteMembers(Utf8JsonWriter writer, T result);

    protected void WriteMember<TMember>(Utf8JsonWriter writer, string name, TMember member)
    {
        writer.WritePropertyName(memberOptions!.PropertyNamingPolicy?.ConvertName(name) ?? name);
        JsonSerializer.Serialize(writer, member, memberOptions.GetTypeInfo(typeof(TMember)));
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(FlowStatus))]
[JsonSerializable(typeof(Cut))]
[JsonSerializable(typeof(Int128))]
[JsonSerializable(typeof(SolveStatistics))]
[JsonSerializable(typeof(IReadOnlyList<int>))]
[JsonSerializable(typeof(IReadOnlyList<ExactNumber>))]
internal sealed partial class ResultMembers : JsonSerializerContext;

internal sealed class FlowSolutionConverter : ResultConverter<FlowSolution>
{
    protected override void WriteMembers(Utf8JsonWriter writer, FlowSolution result)
    {
        WriteMember(writer, nameof(result.Status), result.Status);
        switch (result.Status)
        {
            case FlowStatus.Solved:
                WriteMember(writer, nameof(result.Value), result.ExactValue);
                if (result.FoundFlows is { } flows)
                {
                    WriteMember(writer, nameof(result.Flows), flows);
                }

                break;
            case FlowStatus.Infeasible:
                WriteMember(writer, nameof(result.Shortfall), result.ExactShortfall);
                break;
            default:
                WriteMember(writer, nameof(result.InfinitePath), result.InfinitePath);
                break;
        }

        if (result.FoundCut is { } cut)
        {
            WriteMember(writer, nameof(result.Cut), cut);
        }

        WriteMember(writer, nameof(result.Statistics), result.Statistics);
    }
}

internal sealed class MinCutResultConverter : ResultConverter<MinCutResult>
{
    protected override void WriteMembers(Utf8JsonWriter writer, MinCutResult result)
    {
        // A whole number heeds the host's way of writing numbers.
        if (result.ExactValue.Whole() is { } whole)
        {
            WriteMember(writer, nameof(result.Value), whole);
        }
        else
        {
            WriteMember(writer, nameof(result.Value), result.ExactValue);
        }

        WriteMember(writer, nameof(result.SourceSide), result.SourceSide);
        WriteMember(writer, nameof(result.Statistics), result.Statistics);
    }
}

internal sealed class CutConverter : ResultConverter<Cut>
{
    protected override void WriteMembers(Utf8JsonWriter writer, Cut result)
    {
        WriteMember(writer, nameof(result.SourceSide), result.SourceSide);
        WriteMember(writer, nameof(result.Arcs), result.Arcs);
        WriteMember(writer, nameof(result.Nodes), result.Nodes);
        WriteMember(writer, nameof(result.Capacity), result.ExactCapacity);
    }
}

internal sealed class FlowPathConverter : ResultConverter<FlowPath>
{
    protected override void WriteMembers(Utf8JsonWriter writer, FlowPath result)
    {
        WriteMember(writer, nameof(result.Amount), result.ExactAmount);
        WriteMember(writer, nameof(result.Nodes), result.Nodes);
        WriteMember(writer, nameof(result.Arcs), result.Arcs);
    }
}
