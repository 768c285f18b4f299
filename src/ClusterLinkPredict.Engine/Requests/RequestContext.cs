using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>What reading a request takes from its front end.</summary>
/// <param name="Notice">Hears a line on each file that is read.</param>
internal sealed record RequestContext(ReadContext Files, JobLimits Limits, Action<string> Notice)
{
    /// <summary>Gives an upload by its hash. Only a node has this, and a node opens no path.</summary>
    public Func<string, IHashed>? Stored { get; init; }

    /// <summary>Hears, on any thread, what is being read and what share of it is done.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    /// <summary>One of the files that were just read, or else an upload.</summary>
    public IHashed Upload(string hash, params IHashed?[] read) =>
        Array.Find(read, blob => blob?.Hash == hash)
        ?? Stored?.Invoke(hash)
        ?? throw new InputException("A hash names an upload, and only a node has those. Give the file itself.");
}
