using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// The tokens that open the API. There are two only while one is being replaced. A client sends the first.
/// </summary>
internal sealed class Tokens
{
    private readonly byte[][] digests;

    private Tokens(string[] all)
    {
        All = all;
        digests = Array.ConvertAll(all, Digest);
    }

    public IReadOnlyList<string> All { get; }

    /// <summary>Null where the settings give none.</summary>
    public static Tokens? Read(Settings settings) => Text(settings) is { } text ? Parse(text, Source(settings)) : null;

    /// <summary>As <see cref="Read"/>, and again whenever the token file changes.</summary>
    public static Reloading<Tokens>? Follow(Settings settings, ILogger log, TimeProvider time) =>
        Text(settings) is null
            ? null
            : new("tokens", () => [Text(settings)!], texts => Parse(texts[0], Source(settings)), log, time);

    /// <param name="lines">One token a line.</param>
    /// <param name="source">Where they came from, for a message.</param>
    public static Tokens Parse(string lines, string source) =>
        lines.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] => throw new InputException($"There is no token in {source}. Make one with 'openssl rand -hex 32'."),
            var all when all.Any(token => token.AsSpan().ContainsAnyExceptInRange('!', '~')) =>
                throw new InputException(
                    $"A token in {source} has a space or a character outside ASCII. "
                        + "Make one with 'openssl rand -hex 32'."
                ),
            var all => new Tokens(all),
        };

    /// <summary>
    /// Compares digests, all of them, so the time taken tells nothing of a token's content or length.
    /// </summary>
    public bool Admit(string offered)
    {
        byte[] digest = Digest(offered);
        return digests.Aggregate(false, (found, known) =>
            found | CryptographicOperations.FixedTimeEquals(known, digest)
        );
    }

    private static string? Text(Settings settings) =>
        settings.Optional("token")
        ?? (settings.Optional("token-file") is { } path ? SecretFile.Read(path, "the token file") : null);

    private static string Source(Settings settings) =>
        settings.Optional("token") is null ? settings.Text("token-file") : Settings.VariableOf("token");

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
