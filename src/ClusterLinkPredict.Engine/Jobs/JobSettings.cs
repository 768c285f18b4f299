using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Jobs;

internal enum JobKind
{
    Sweep,
    Prediction,
}

/// <summary>All that decides a job's results, besides its network. Threads and partitions do not.</summary>
internal abstract record JobSettings
{
    /// <summary>This build's version, as --version prints it. A job records it beside its revision.</summary>
    public static string BuildVersion { get; } =
        typeof(JobKind).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public long Seed { get; init; } = 1;

    public abstract JobKind Kind { get; }

    /// <summary>How many repetitions the stages of its plan have in all.</summary>
    public abstract int AllRepetitions { get; }

    /// <summary>Each setting's value, from which the job's id, its JSON and its stored form all follow.</summary>
    public abstract IEnumerable<(JobOption Option, object? Value)> Fields { get; }

    /// <summary>The hashes of all that must be stored beside the network.</summary>
    public abstract IEnumerable<string> Uploads { get; }

    /// <summary>The indices that it may score with.</summary>
    public abstract IEnumerable<string> IndicesUsed { get; }

    /// <summary>
    /// Which code this build computes it with: the revision of each kind of index, written "CN=2,Katz=1". Builds with
    /// the same revision give the same bits, whatever their versions.
    /// </summary>
    public virtual string Revision => string.Join(',', IndicesUsed.Select(RevisionOf).Distinct());

    /// <summary>The settings of a request that gives no option. Ids depend on them, so they never change.</summary>
    private JobSettings Usual => (JobSettings)Activator.CreateInstance(GetType())!;

    /// <summary>The settings as text, which the kind's own Read gives back.</summary>
    public OptionValues Values =>
        new(
            from setting in Fields
            where setting.Value is not null
            select KeyValuePair.Create(setting.Option.Key, OptionValues.TextOf(setting.Value)!)
        );

    /// <summary>An id is the first 16 hexadecimal digits of a hash.</summary>
    public static string IdOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);

    /// <summary>Equal inputs of one revision have equal ids, so a repeated submit is the same job.</summary>
    /// <param name="revision">Null stands for this build's.</param>
    public string IdFor(string networkHash, string? revision = null)
    {
        // A setting counts only where it differs from its default, so a new setting changes no id.
        IEnumerable<string> given = Values.ByKey.Except(Usual.Values.ByKey).Select(each => $"{each.Key}={each.Value}");
        return IdOf(string.Join('\n', [networkHash, revision ?? Revision, .. given.Order(StringComparer.Ordinal)]));
    }

    public abstract NetworkSize SizeOf(NetworkSummary network);

    /// <param name="upload">Gives each of <see cref="Uploads"/> by its hash.</param>
    public abstract IJobInput InputOf(Network network, Func<string, IHashed> upload);

    public sealed override string ToString() =>
        string.Join(", ", Values.ByKey.Select(setting => $"{setting.Key} = {setting.Value}"));

    /// <summary>Records compare arrays by reference, so each kind compares its values with this.</summary>
    protected bool HasValuesOf(JobSettings? other) => ReferenceEquals(this, other) || ToString() == other?.ToString();

    private static string RevisionOf(string index) => $"{index.Split(':')[0]}={IndexCatalog.FamilyOf(index)?.Revision}";
}
