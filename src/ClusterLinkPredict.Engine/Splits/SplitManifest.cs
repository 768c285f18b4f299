using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Splits;

/// <summary>What a folder of splits was made from, and what each of its files must hold.</summary>
/// <param name="Id">It follows from all that decides the files.</param>
/// <param name="Arguments">The network's path and the flags that read it, quoted for a shell.</param>
internal sealed record SplitManifest(
    string Id,
    string Version,
    string Arguments,
    long Seed,
    double TestFraction,
    Protocol Protocol,
    SplitChoices Choices,
    SplitFiles[] Repetitions
)
{
    public const string FileName = "manifest.json";

    /// <param name="folder">What messages call the folder.</param>
    public static SplitManifest Parse(byte[] json, string folder)
    {
        try
        {
            SplitManifest? read = JsonSerializer.Deserialize(json, SplitJson.Default.SplitManifest);
            bool isWhole = read is { Repetitions.Length: > 0 } && read.Repetitions.All(files => files is not null);
            return isWhole ? read! : throw new JsonException();
        }
        catch (JsonException fault)
        {
            throw new InputException(
                $"The {FileName} of {folder} is damaged, or is not one that 'linkpredict network split' wrote. "
                    + "Write the splits to a new folder.",
                fault
            );
        }
    }
}

/// <summary>What is written beside a sweep's hold-outs.</summary>
/// <param name="ValidationFraction">The share of all links that is taken from the training links.</param>
internal sealed record SplitChoices(double ValidationFraction, NegativeKind Negatives, int NegativesPerLink);

/// <param name="NetworkHash">That of the training, validation and test links together.</param>
internal sealed record SplitFiles(
    string NetworkHash,
    SplitFile Train,
    SplitFile Validation,
    SplitFile Test,
    SplitFile ValidationNegatives,
    SplitFile Negatives
);

internal sealed record SplitFile(string File, int Pairs, string Sha256);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    Converters = [typeof(LowerCase<Protocol>), typeof(LowerCase<NegativeKind>)],
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(SplitManifest))]
internal sealed partial class SplitJson : JsonSerializerContext
{
    private sealed class LowerCase<T>()
        : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
        where T : struct, Enum;
}
