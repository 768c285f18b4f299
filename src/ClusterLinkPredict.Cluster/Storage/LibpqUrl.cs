using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Reads a postgres:// URL as libpq does. Npgsql takes no URL, and System.Uri takes neither several hosts nor a socket.
/// </summary>
internal static partial class LibpqUrl
{
    /// <summary>libpq's names, where Npgsql's differ by more than underscores.</summary>
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslrootcert"] = "Root Certificate",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Npgsql has none of these, and a connection is as safe without them.</summary>
    private static readonly string[] Ignored =
    [
        "fallback_application_name",
        "gssdelegation",
        "gsslib",
        "keepalives_count",
        "sslcompression",
        "sslsni",
        "tcp_user_timeout",
    ];

    /// <summary>Npgsql has none of these either, and ignoring one would drop a check or reach another server.</summary>
    private static readonly string[] Refused =
    [
        "hostaddr",
        "requirepeer",
        "service",
        "sslcertmode",
        "sslcrl",
        "sslcrldir",
        "ssl_max_protocol_version",
        "ssl_min_protocol_version",
    ];

    private static readonly string[] Methods = ["None", "Password", "MD5", "GSS", "SSPI", "ScramSHA256"];

    public static bool Matches(string text) => text.Split("://")[0] is "postgres" or "postgresql";

    /// <exception cref="PostgresSettingException">It names what is wrong, and repeats none of the text.</exception>
    public static void Read(string text, NpgsqlConnectionStringBuilder into)
    {
        Dictionary<string, string> parameters = Parameters(text);
        ReadHosts(parameters, into);
        foreach ((string key, string value) in parameters.Where(pair => pair.Key is not ("host" or "port")))
        {
            Set(into, key, value);
        }

        if (parameters.GetValueOrDefault("keepalives") == "0")
        {
            (into.TcpKeepAliveTime, into.TcpKeepAliveInterval) = (0, 0);
        }

        if (into.RootCertificate == "system")
        {
            (into.RootCertificate, into.SslMode) = (null, SslMode.VerifyFull);
        }
    }

    /// <summary>By libpq's names, decoded. One in the query replaces the same one before it.</summary>
    private static Dictionary<string, string> Parameters(string text)
    {
        Match url = Url().Match(text);
        if (!url.Success)
        {
            throw new FormatException();
        }

        string Joined(string group) => string.Join(',', url.Groups[group].Captures);
        string[] plain = ["user", "password", "host", "port", "dbname"];
        var parameters = plain.ToDictionary(name => name, name => Uri.UnescapeDataString(Joined(name)));
        foreach (string pair in Joined("query").Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = [.. pair.Split('=', 2).Select(Uri.UnescapeDataString)];
            parameters[parts[0]] = parts.Length == 2 ? parts[1] : throw new FormatException();
        }

        return parameters.Where(pair => pair.Value.Length > 0).ToDictionary();
    }

    private static void ReadHosts(Dictionary<string, string> parameters, NpgsqlConnectionStringBuilder into)
    {
        string usualSocket = Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";
        string[] Listed(string key, string usual) =>
            [.. parameters.GetValueOrDefault(key, "").Split(',').Select(given => given is "" ? usual : given)];
        string[] hosts = Listed("host", usualSocket);
        int[] ports = Array.ConvertAll(Listed("port", $"{NpgsqlConnection.DefaultPort}"), PortOf);
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw new PostgresSettingException("a URL with one port, or with one for each host");
        }

        string WithPort(string host, int n) => $"{(host.Contains(':') ? $"[{host}]" : host)}:{ports[n % ports.Length]}";
        into.Host = hosts.Length == 1 ? hosts[0] : string.Join(',', hosts.Select(WithPort));
        into.Port = ports[0];
    }

    private static string InNpgsqlsCase(string text, string word) =>
        text.Replace(word, word, StringComparison.OrdinalIgnoreCase);

    private static int PortOf(string text) => ushort.Parse(text, CultureInfo.InvariantCulture);

    private static void Set(NpgsqlConnectionStringBuilder into, string key, string value)
    {
        if (Refused.Contains(key))
        {
            throw new PostgresSettingException($"a URL without {key}, which linkpredict's driver cannot honour");
        }

        if (Ignored.Contains(key) || key == "keepalives")
        {
            return;
        }

        (string name, string translated) = (key, value) switch
        {
            ("ssl", "true") or ("requiressl", "1") => ("SSL Mode", "Require"),
            ("sslmode", _) => ("SSL Mode", value.Replace("-", "")),
            ("require_auth", _) => ("Require Auth", Methods.Aggregate(value.Replace("-", ""), InNpgsqlsCase)),
            ("load_balance_hosts", "random") => ("Load Balance Hosts", "true"),
            ("load_balance_hosts", "disable") => ("Load Balance Hosts", "false"),
            _ => (Renamed.GetValueOrDefault(key, key.Replace("_", "")), value),
        };
        if (!into.ContainsKey(name))
        {
            // It is not repeated, since it may be the end of a password that was not encoded.
            throw new PostgresSettingException("a URL whose parameters are libpq's or Npgsql's, and one is neither");
        }

        try
        {
            into[name] = translated;
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            throw new PostgresSettingException($"a URL with a valid value for {key}");
        }
    }

    [GeneratedRegex(
        """
            ^postgres(ql)?://
            ((?<user>[^:/?]*) (:(?<password>[^/?]*))? @)?
            ((\[(?<host>[^\]]+)\] | (?<host>[^\[:/?,@]*)) (:(?<port>\d*) | (?<port>)) ,)*
            (\[(?<host>[^\]]+)\] | (?<host>[^\[:/?,@]*)) (:(?<port>\d*) | (?<port>))
            (/(?<dbname>[^?]*))?
            (\?(?<query>.*))?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Url();
}
