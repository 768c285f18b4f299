using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using ClusterLinkPredict.Core;
using static System.Environment;

namespace ClusterLinkPredict.Configuration;

/// <summary>
/// Every key under `linkpredict`, named without that prefix: flag over environment over file over config/defaults.
/// A bad value is an <see cref="InputException"/> that says where it came from and never repeats it, since it may be a
/// secret.
/// </summary>
internal sealed class Settings
{
    private const string Root = "linkpredict";

    private static readonly Lazy<Settings> Embedded = new(ReadDefaults);

    private readonly ImmutableDictionary<string, Entry> entries;

    private Settings(ImmutableDictionary<string, Entry> entries, Config akka) => (this.entries, Akka) = (entries, akka);

    public static Settings Defaults => Embedded.Value;

    public IEnumerable<string> Keys => entries.Keys.Order(StringComparer.Ordinal);

    /// <summary>The file's own `akka` block, which a node lays over its tuning.</summary>
    public Config Akka { get; }

    /// <summary>Where the embedded store and downloads are kept.</summary>
    public string DataFolder =>
        Optional("data-dir")
        ?? UserFolder
        ?? throw new InputException("This user has no home folder. Name a folder with --data-dir.");

    /// <summary>Where the user's nodes keep the credentials that they make.</summary>
    public string CredentialsFolder =>
        Optional("credentials-dir") ?? Path.Combine(UserFolder ?? DataFolder, "credentials");

    private static string? UserFolder =>
        GetFolderPath(SpecialFolder.LocalApplicationData, SpecialFolderOption.DoNotVerify) is { Length: > 0 } home
            ? Path.Combine(home, "ClusterLinkPredict")
            : null;

    /// <param name="variable">Looks up a variable; null uses the process's. An empty one counts as not set.</param>
    public static Settings Load(string? file, Func<string, string?>? variable = null)
    {
        Settings settings = file is null ? Defaults : Defaults.WithFile(file);
        variable ??= GetEnvironmentVariable;
        var set = Defaults.entries.Keys.Where(key => variable(VariableOf(key)) is { Length: > 0 });
        return set.Aggregate(settings, (rest, key) => rest.With(key, variable(VariableOf(key)), VariableOf(key)));
    }

    /// <summary>node.tls.key is LINKPREDICT_NODE_TLS_KEY.</summary>
    public static string VariableOf(string key) =>
        $"{Root}_{key}".Replace('.', '_').Replace('-', '_').ToUpperInvariant();

    /// <summary>Lays a flag's value on top; null changes nothing.</summary>
    /// <param name="origin">What to call the value in an error, such as "--threads".</param>
    public Settings With(string key, object? value, string? origin = null) =>
        value is null
            ? this
            : new(entries.SetItem(key, entries[key] with { Text = TextOf(value), Origin = origin }), Akka);

    public string Text(string key) => entries[key].Text;

    /// <summary>Gives null where the value is empty.</summary>
    public string? Optional(string key) => Text(key) is { Length: > 0 } text ? text : null;

    public bool IsAuto(string key) => Text(key).Equals("auto", StringComparison.OrdinalIgnoreCase);

    /// <summary>A HOCON list, or values parted by commas.</summary>
    public ImmutableArray<string> List(string key) =>
        [.. Text(key).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    public bool Switch(string key) =>
        Text(key) switch
        {
            "1" => true,
            "0" => false,
            var word => OptionText.Switch(word) ?? throw Invalid(key, "true or false"),
        };

    public int Number(string key, int least = 1, int most = int.MaxValue) =>
        int.TryParse(Text(key), CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : throw Invalid(key, $"a whole number from {least:N0} to {most:N0}");

    public long Bytes(string key) => Parsed(key, value => value.GetByteSize() ?? 0, "a size above 0, such as 512 MiB");

    public TimeSpan Duration(string key) =>
        new(Parsed(key, value => value.GetTimeSpan(allowInfinite: false).Ticks, "a time above 0, such as 10s"));

    /// <summary>The error for a value that is not what the key takes.</summary>
    public InputException Invalid(string key, string expected) =>
        new($"{entries[key].Origin ?? $"{Root}.{key}"} must be {expected}.");

    private static string TextOf(object value) =>
        value is IEnumerable list and not string
            ? string.Join(',', list.Cast<object>())
            : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static Settings ReadDefaults()
    {
        Assembly own = typeof(Settings).Assembly;
        var files = own.GetManifestResourceNames().Where(one => one.StartsWith("defaults/", StringComparison.Ordinal));
        var texts = files.Select(name => new StreamReader(own.GetManifestResourceStream(name)!).ReadToEnd());
        var leaves = Leaves(ConfigurationFactory.ParseString(string.Join('\n', texts)).GetValue(Root), "");
        return new(leaves.ToImmutableDictionary(leaf => leaf.Key, leaf => new Entry(leaf.Text, null)), Config.Empty);
    }

    private static IEnumerable<(string Key, string Text)> Leaves(HoconValue value, string key) =>
        value.GetObject() is { } keys
            ? keys.Items.SelectMany(item => Leaves(item.Value, key.Length == 0 ? item.Key : $"{key}.{item.Key}"))
            : [(key, value.GetString() ?? string.Join(',', value.GetArray().Select(item => item.GetString())))];

    private Settings WithFile(string file)
    {
        Config config;
        try
        {
            config = HoconText.Parse(File.ReadAllText(file), file);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Path.Exists(file) ? e.Message : "there is no such file.";
            throw new InputException($"The config file '{file}' cannot be read: {cause}", e);
        }

        var settings = new Settings(entries, config.HasPath("akka") ? config : Config.Empty);
        var ours = Leaves(config.Root, "").Where(leaf => !leaf.Key.StartsWith("akka.", StringComparison.Ordinal));
        foreach ((string path, string text) in ours)
        {
            string key = path.StartsWith($"{Root}.", StringComparison.Ordinal) ? path[(Root.Length + 1)..] : "";
            settings = entries.ContainsKey(key)
                ? settings.With(key, text, $"{path} in {file}")
                : throw Unknown(file, path);
        }

        return settings;
    }

    private InputException Unknown(string file, string path)
    {
        string? meant = Keys.FirstOrDefault(key => key.Split('.')[^1] == path.Split('.')[^1]);
        string advice = meant is null ? "docs/reference.md lists them." : $"Did you mean {Root}.{meant}?";
        return new($"{file} sets {path}, which is not a setting. {advice}");
    }

    private long Parsed(string key, Func<HoconValue, long> parse, string expected)
    {
        var value = new HoconValue();
        value.AppendValue(new HoconLiteral { Value = Text(key) });
        try
        {
            return parse(value) is > 0 and var parsed ? parsed : throw Invalid(key, expected);
        }
        catch (Exception e) when (e is FormatException or OverflowException or ArgumentException)
        {
            throw Invalid(key, expected);
        }
    }

    /// <param name="Origin">It is null where the key's own name says enough.</param>
    private sealed record Entry(string Text, string? Origin);
}
