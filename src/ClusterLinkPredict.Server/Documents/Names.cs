using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>
/// Checks the names that stand in a path, at both ends, so that no other text reaches a URL, an actor's name or the
/// store.
/// </summary>
internal static class Names
{
    /// <summary>Spells each option that a message names as its field in JSON.</summary>
    public static string AsFields(string message) => JobOptions.Respelled(message, option => option.Field);

    public static bool IsJob(string id) => IsHex(id, 16);

    public static string Job(string id) =>
        IsJob(id)
            ? id
            : throw Refusal.NotFound.Because(
                "There is no such sweep or prediction: an id is 16 hexadecimal digits. See 'linkpredict sweep list'."
            );

    public static string Upload(string hash) =>
        IsHex(hash, 64)
            ? hash
            : throw new InputException(
                "A file is named by the hash of its upload: 64 hexadecimal digits in lower case."
            );

    private static bool IsHex(string text, int digits) => text.Length == digits && text.All(char.IsAsciiHexDigitLower);
}
