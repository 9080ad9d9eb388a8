using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Yardstep.Checking;
using Yardstep.Dispatching;
using Yardstep.Json;
using Yardstep.Planning;

namespace Yardstep;

// The class is declared in Model/, whose types name it in an attribute. Its work is here, since that needs the later folders.
public sealed partial class DocumentConverter
{
    private static readonly JsonConverter[] Kinds =
    [
        new OfInstance(),
        new OfResult<SolveResult>((writer, result) => ResultJson.WriteMembers(writer, result, result.Warnings), ResultReader.Read),
        new OfResult<CheckResult>((writer, check) => CheckJson.WriteMembers(writer, check, text => text), CheckJson.Read),
        new OfResult<ExpectationResult>(ExpectationJson.WriteMembers, ExpectationJson.Read),
        new OfResult<Tradeoff<FrontierPoint>>(PlanningJson.WriteMembers, PlanningJson.ReadFrontier),
        new OfResult<Tradeoff<FlexibilityPoint>>(PlanningJson.WriteMembers, PlanningJson.ReadLevels),
        new OfResult<Suggestion>((writer, suggestion) => PlanningJson.WriteMembers(writer, suggestion), PlanningJson.ReadSuggestion),
        new OfResult<Advice>(
            (writer, advice) => DispatchingJson.WriteMembers(writer, advice, advice.Reason, advice.Warnings), DispatchingJson.ReadAdvice),
    ];

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => Array.Exists(Kinds, kind => kind.Type == typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        Array.Find(Kinds, kind => kind.Type == typeToConvert);

    private sealed class OfInstance : JsonConverter<Instance>
    {
        public override Instance Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            try
            {
                return InstanceJson.Read(JsonMarshal.GetRawUtf8Value(document.RootElement));
            }
            catch (InvalidInstanceException invalid)
            {
                // A web framework takes only this exception for the client's fault.
                throw new JsonException(invalid.Message, invalid);
            }
        }

        public override void Write(Utf8JsonWriter writer, Instance value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            InstanceJson.WriteMembers(writer, value, name: null);
            writer.WriteEndObject();
        }
    }

    private sealed class OfResult<T>(Action<Utf8JsonWriter, T> writeMembers, Func<JsonItem, T> read) : JsonConverter<T>
        where T : class
    {
        // A document has keys that no member holds, such as its rules and its clock. So what was read is written as it came.
        private readonly ConditionalWeakTable<T, object> sources = [];

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var element = JsonElement.ParseValue(ref reader);
            var source = new JsonSource(JsonMarshal.GetRawUtf8Value(element), ofAnySize: true);
            var result = source.Root is { } root && root.IsObjectWith([], allowOthers: true) && JsonNames.HasKnownVersion(root)
                ? read(root)
                : null;
            if (result is null || source.Problems.Count > 0)
                throw new JsonException(string.Join('\n', source.Problems));
            sources.Add(result, element);
            return result;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (sources.TryGetValue(value, out object? source))
            {
                ((JsonElement)source).WriteTo(writer);
                return;
            }

            writer.WriteStartObject();
            writeMembers(writer, value);
            writer.WriteEndObject();
        }
    }
}
