using System.ComponentModel;
using System.Text.Json.Serialization;

namespace Yardstep;

/// <summary>
/// Has System.Text.Json read and write an instance or a result in the command's JSON, whatever its naming policy. Those types name it
/// themselves, so nobody need register it. It is public only for the serializer's source generator.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class DocumentConverter : JsonConverterFactory;
