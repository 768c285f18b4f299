using ClusterLinkPredict.Configuration;

namespace ClusterLinkPredict.Deployment.Tests.Containers;

internal sealed record Mount(string Source, string Target, bool ReadOnly);

/// <summary>What a manifest or a compose file asks of one container of the image.</summary>
internal sealed record Container(string[] Arguments, Dictionary<string, string> Environment, Mount[] Mounts)
{
    /// <summary>In place of the image's entry point.</summary>
    public string[] Command { get; init; }

    /// <summary>UID:GID, in place of the image's.</summary>
    public string User { get; init; }

    public bool ReadOnlyRoot { get; init; }

    public int Cores { get; init; } = 2;

    public long Memory { get; init; } = 1L << 30;

    /// <summary>A cluster forms even where a later seed is wrong, so tests compare these with its members.</summary>
    public IEnumerable<string> Seeds =>
        Settings
            .Load(
                Arguments
                    .SkipWhile(argument => argument != "--config")
                    .Skip(1)
                    .Take(1)
                    .Select(Outside)
                    .FirstOrDefault(),
                Environment.GetValueOrDefault
            )
            .List("node.join");

    /// <summary>A node would ignore these, and might well run.</summary>
    public IEnumerable<string> UnknownVariables =>
        Environment
            .Keys.Where(name => name.StartsWith("LINKPREDICT", StringComparison.Ordinal))
            .Except(Settings.Defaults.Keys.Select(Settings.VariableOf));

    private string Outside(string path) =>
        Mounts
            .Where(mount => path.StartsWith(mount.Target, StringComparison.Ordinal))
            .Select(mount => mount.Source + path[mount.Target.Length..])
            .Single();
}
