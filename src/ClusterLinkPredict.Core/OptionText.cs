namespace ClusterLinkPredict.Core;

/// <summary>
/// Reads the words that a flag, a batch key or a setting may have as its value, in any case. Other text gives null.
/// </summary>
internal static class OptionText
{
    public static bool? Switch(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };

    /// <summary>The runtime's parser alone would also take a number, or a list of names.</summary>
    public static T? Choice<T>(string text)
        where T : struct, Enum =>
        text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out T value) ? value : null;

    /// <summary>The words that <see cref="Choice"/> takes.</summary>
    public static string Choices<T>(string separator = ", ")
        where T : struct, Enum => string.Join(separator, Enum.GetNames<T>()).ToLowerInvariant();
}
