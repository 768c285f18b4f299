using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Security;

/// <summary>Whose a token is.</summary>
/// <param name="Name">It is null for an operator, who may do anything.</param>
internal sealed record User(string? Name)
{
    public static User Operator { get; } = new(Name: null);
}

/// <summary>The tokens that open the API. A user may have several. A client sends the first.</summary>
internal sealed class Tokens
{
    private const string Make = "Make one with 'openssl rand -hex 32'.";
    private const int LongestName = 64;

    private readonly (byte[] Digest, User User)[] known;

    private Tokens((string Token, User User)[] all)
    {
        All = Array.ConvertAll(all, each => each.Token);
        known = Array.ConvertAll(all, each => (Digest(each.Token), each.User));
    }

    public IReadOnlyList<string> All { get; }

    /// <summary>Null where the settings give none.</summary>
    public static Tokens? Read(Settings settings) => Text(settings) is { } text ? Parse(text, Source(settings)) : null;

    /// <summary>As <see cref="Read"/>, and again whenever the token file changes.</summary>
    public static Reloading<Tokens>? Follow(Settings settings, ILogger log, TimeProvider time) =>
        Text(settings) is null
            ? null
            : new("tokens", () => [Text(settings)!], texts => Parse(texts[0], Source(settings)), log, time);

    /// <param name="text">Each line is a token, a name and a token, or in a file a comment after a #.</param>
    /// <param name="source">Where they came from. A message gives that and a line's number, and never its text.</param>
    public static Tokens Parse(string text, string source)
    {
        bool isFile = source != Settings.VariableOf("token");
        (string Token, User User) Read(string line, int number) =>
            line.Split([' ', '\t'], isFile ? 2 : 1, StringSplitOptions.TrimEntries) switch
            {
                [.., var token] when token.AsSpan().ContainsAnyExceptInRange('!', '~') => throw new InputException(
                    $"A token in {source}, line {number}, has a space or a character outside ASCII. {Make}"
                ),
                [var name, var token] when IsName(name) => (token, new(name)),
                [var token] => (token, User.Operator),
                _ => throw new InputException(
                    $"The name in {source}, line {number}, must be up to {LongestName} letters, digits and . _ - @. "
                        + "A line is TOKEN, or NAME TOKEN."
                ),
            };

        (string Token, User User)[] all =
        [
            .. from line in text.Split('\n', StringSplitOptions.TrimEntries).Index()
            where line.Item != "" && !(isFile && line.Item[0] == '#')
            select Read(line.Item, line.Index + 1),
        ];
        return all.Length == 0 ? throw new InputException($"There is no token in {source}. {Make}")
            : all.Distinct().CountBy(each => each.Token).Any(token => token.Value > 1)
                ? throw new InputException($"Two users in {source} have the same token. {Make}")
            : all.Any(one => one.User.Name is { } name && all.Any(other => other.Token == name))
                ? throw new InputException($"A token in {source} is also a user's name, which is no secret. {Make}")
            : new Tokens(all);
    }

    /// <summary>
    /// Gives null for a wrong token. It compares digests, all of them, so the time taken tells nothing of a token's
    /// content or length.
    /// </summary>
    public User? Admit(string offered)
    {
        byte[] digest = Digest(offered);
        var same = Array.FindAll(known, each => CryptographicOperations.FixedTimeEquals(each.Digest, digest));
        return same.FirstOrDefault().User;
    }

    private static bool IsName(string name) =>
        name.Length <= LongestName && name.All(letter => char.IsLetterOrDigit(letter) || "._-@".Contains(letter));

    private static string? Text(Settings settings) =>
        settings.Optional("token")
        ?? (settings.Optional("token-file") is { } path ? SecretFile.Read(path, "the token file") : null);

    private static string Source(Settings settings) =>
        settings.Optional("token") is null ? settings.Text("token-file") : Settings.VariableOf("token");

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
