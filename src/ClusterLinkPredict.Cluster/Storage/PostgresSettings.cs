using System.Data.Common;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>Turns the setting `database` into Npgsql's settings. No error repeats any of it.</summary>
internal static class PostgresSettings
{
    /// <summary>
    /// A node's most connections, the journal's among them. Three coordinators fit in PgBouncer's default pool of 20.
    /// </summary>
    public const int CoordinatorConnections = 6,
        WorkerConnections = 2;

    public static NpgsqlConnectionStringBuilder Of(Settings settings)
    {
        bool isCoordinator = settings
            .List("node.roles")
            .Contains(NodeRoles.Coordinator, StringComparer.OrdinalIgnoreCase);
        var builder = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "linkpredict",
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
            TcpKeepAliveTime = 30,
            MaxPoolSize = isCoordinator ? CoordinatorConnections : WorkerConnections,

            // In session mode PgBouncer keeps a server for each idle connection. In transaction mode it cannot reset
            // one.
            ConnectionIdleLifetime = 3,
            ConnectionPruningInterval = 1,
            NoResetOnClose = true,
        };
        try
        {
            Read(settings.Text("database"), builder);
            ChoosePrimary(builder);
            VerifyBeyondLoopback(builder);
            FollowLibpq(builder);
            RequireFiles(builder);
            new NpgsqlConnection(builder.ToString()).Dispose();
            return builder;
        }
        catch (PostgresSettingException e)
        {
            throw settings.Invalid("database", e.Message);
        }
        catch (Exception e) when (IsBadText(e))
        {
            // The library's message may quote the password.
            throw settings.Invalid(
                "database",
                "a URL such as postgres://user:password@host:5432/name, with special characters percent-encoded, or an "
                    + "Npgsql connection string"
            );
        }
    }

    /// <summary>What a log must not show: the passwords in the setting, plain and as a URL has them.</summary>
    public static IEnumerable<string> Passwords(string text)
    {
        var builder = new NpgsqlConnectionStringBuilder();
        try
        {
            Read(text, builder);
        }
        catch (Exception e) when (e is PostgresSettingException || IsBadText(e))
        {
            // The node refuses such a setting.
        }

        string?[] passwords = [builder.Password, builder.SslPassword];
        return passwords.OfType<string>().SelectMany(password => new[] { password, Uri.EscapeDataString(password) });
    }

    /// <summary>Each as HOST:PORT.</summary>
    public static string[] Servers(NpgsqlConnectionStringBuilder builder) =>
        builder.Host!.Contains(',')
            ? builder.Host.Split(',', StringSplitOptions.TrimEntries)
            : [builder.Host.Count(c => c == ':') == 1 ? builder.Host : $"{builder.Host}:{builder.Port}"];

    /// <summary>The file of authorities that libpq would use; null where there is none.</summary>
    public static string? RootCertificate(NpgsqlConnectionStringBuilder builder)
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string usual = Path.Combine(home, ".postgresql", "root.crt");
        return builder.RootCertificate
            ?? Environment.GetEnvironmentVariable("PGSSLROOTCERT")
            ?? (File.Exists(usual) ? usual : null);
    }

    private static bool IsBadText(Exception e) =>
        e is ArgumentException or FormatException or KeyNotFoundException or OverflowException or NotSupportedException;

    private static void Read(string text, NpgsqlConnectionStringBuilder into)
    {
        if (LibpqUrl.Matches(text.Trim()))
        {
            LibpqUrl.Read(text.Trim(), into);
            return;
        }

        var pairs = new DbConnectionStringBuilder { ConnectionString = text };
        foreach (string key in pairs.Keys)
        {
            into[key] = pairs[key];
        }

        ArgumentException.ThrowIfNullOrWhiteSpace(into.Host);
    }

    /// <summary>Nodes write, so of several hosts only the primary will do. Npgsql takes no choice for one.</summary>
    private static void ChoosePrimary(NpgsqlConnectionStringBuilder builder)
    {
        if (builder.TargetSessionAttributes is "standby" or "read-only" or "prefer-standby")
        {
            throw new PostgresSettingException("a server that can be written to, not a standby (target_session_attrs)");
        }

        builder.TargetSessionAttributes = Servers(builder).Length > 1 ? "read-write" : null;
    }

    private static bool IsSocket(string host) => Path.IsPathRooted(host) || host.StartsWith('@');

    /// <summary>libpq's default checks nothing, so anyone on the way could read or change the results.</summary>
    private static void VerifyBeyondLoopback(NpgsqlConnectionStringBuilder builder)
    {
        string[] hosts = builder.Host!.Split(',', StringSplitOptions.TrimEntries);
        bool isLocal = hosts.All(host => IsSocket(host) || Hosts.IsLoopback(Hosts.HostIn(host)));
        if (!isLocal && !builder.ShouldSerialize("SSL Mode"))
        {
            builder.SslMode = SslMode.VerifyFull;
        }
    }

    /// <summary>Where Npgsql would take the same settings otherwise than libpq does.</summary>
    private static void FollowLibpq(NpgsqlConnectionStringBuilder builder)
    {
        string[] hosts = Servers(builder);
        int sockets = hosts.Count(IsSocket);
        if (sockets > 0 || builder.TcpKeepAliveTime == 0)
        {
            (builder.TcpKeepAliveTime, builder.TcpKeepAliveInterval) = (0, 0);
        }

        if (sockets == hosts.Length)
        {
            builder.SslMode = SslMode.Disable;
        }
        else if (builder.SslMode == SslMode.Require && RootCertificate(builder) is not null)
        {
            builder.SslMode = SslMode.VerifyCA;
        }

        // A pruning interval of the user's own must fit in the idle time.
        builder.ConnectionIdleLifetime = Math.Max(builder.ConnectionIdleLifetime, builder.ConnectionPruningInterval);
    }

    private static void RequireFiles(NpgsqlConnectionStringBuilder builder)
    {
        (string Name, string? Path)[] files =
        [
            ("sslrootcert", builder.SslMode >= SslMode.VerifyCA ? builder.RootCertificate : null),
            ("sslcert", builder.SslMode > SslMode.Prefer ? builder.SslCertificate : null),
            ("sslkey", builder.SslMode > SslMode.Prefer ? builder.SslKey : null),
        ];
        if (files.FirstOrDefault(file => file.Path is not null && !File.Exists(file.Path)).Name is { } missing)
        {
            throw new PostgresSettingException($"a connection whose {missing} is a file that exists");
        }
    }
}

/// <param name="expected">What the setting must be, to follow "must be".</param>
internal sealed class PostgresSettingException(string expected) : Exception(expected);
