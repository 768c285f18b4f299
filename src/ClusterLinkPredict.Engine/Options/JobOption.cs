namespace ClusterLinkPredict.Engine.Options;

/// <summary>What an option's value is. Each front end has its own way to write each kind.</summary>
internal enum OptionKind
{
    Switch,
    WholeNumber,
    Number,
    Text,

    /// <summary>Several texts, parted by commas.</summary>
    List,

    /// <summary>A path, an upload, or rows in memory.</summary>
    File,

    /// <summary>Files that each have a name.</summary>
    NamedFiles,
}

/// <summary>One thing that a request may say.</summary>
/// <param name="Key">The batch key, and the flag without its dashes. JSON and Python write _ for each -.</param>
/// <param name="Value">What help calls its value.</param>
/// <param name="Help">It is null for an option that a program sets, and that no flag or batch key shows.</param>
internal sealed record JobOption(string Key, OptionKind Kind, string? Value = null, string? Help = null)
{
    /// <summary>The words that a shell completes.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    public string Field => Key.Replace('-', '_');

    public static JobOption Switch(string key, string help) => new(key, OptionKind.Switch, null, help);

    public static JobOption WholeNumber(string key, string help) => new(key, OptionKind.WholeNumber, "N", help);

    public static JobOption Number(string key, string help) => new(key, OptionKind.Number, "X", help);

    public static JobOption Text(string key, string value, string help) => new(key, OptionKind.Text, value, help);

    public static JobOption List(string key, string value, string help) => new(key, OptionKind.List, value, help);

    public static JobOption File(string key, string help) => new(key, OptionKind.File, "FILE", help);

    public static JobOption Choice(string key, string words, string help) =>
        Text(key, words, help) with { Words = words.Split('|') };
}
