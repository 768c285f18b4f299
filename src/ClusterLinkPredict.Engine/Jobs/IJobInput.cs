using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>A job's network, settings and uploads. Its results are a function of this alone.</summary>
internal interface IJobInput
{
    Network Network { get; }

    JobSettings Settings { get; }

    NetworkSize Size { get; }

    /// <summary>The id that it is stored under, unless an earlier format stored it under another.</summary>
    string Id => Settings.IdFor(Network.Hash);

    /// <summary>All that a cluster must have stored before it can run the job.</summary>
    IEnumerable<IHashed> Uploads { get; }

    static InputException OtherKind(string hash) => new($"The hash {hash} is that of another kind of upload.");

    /// <summary>The upload of this hash, if there is a hash.</summary>
    static T? Upload<T>(string? hash, Func<string, IHashed> upload)
        where T : class => hash is null ? null : upload(hash) as T ?? throw OtherKind(hash);

    NetworkSummary Summary(string name);

    /// <exception cref="InputException">The job cannot be run, so nothing of it should be stored.</exception>
    void Validate(int mostRepetitions);
}

/// <summary>A job that has been read and checked, and is ready to be stored.</summary>
/// <param name="Partitions">For each repetition; null lets the cluster choose.</param>
/// <param name="Fresh">Whether to compute again what an equal job has finished.</param>
internal sealed record Submission(string NetworkName, IJobInput Input, int? Partitions = null, bool Fresh = false)
{
    /// <summary>The network's path and the flags that read its files, where those are paths.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }
}
