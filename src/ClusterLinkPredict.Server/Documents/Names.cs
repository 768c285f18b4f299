using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>
/// Checks the names that stand in a path, at both ends, so that no other text reaches a URL, an actor's name or the
/// store.
/// </summary>
internal static class Names
{
    public static bool IsSweep(string id) => IsHex(id, 16);

    public static string Sweep(string id) =>
        IsSweep(id)
            ? id
            : throw new OperationException(
                Refusal.NotFound,
                "There is no such sweep: an id is 16 hexadecimal digits. See 'linkpredict sweep list'."
            );

    public static string Upload(string hash) =>
        IsHex(hash, 64)
            ? hash
            : throw new InputException(
                "An upload is named by its SHA-256 hash, as 64 hexadecimal digits in lower case."
            );

    private static bool IsHex(string text, int digits) => text.Length == digits && text.All(char.IsAsciiHexDigitLower);
}
