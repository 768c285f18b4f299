using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Engine;

/// <summary>All that is needed to get a prediction's links again.</summary>
public sealed record PredictionOrigin
{
    /// <summary>It gives the same links. Capitals stand for files that were not given by their paths.</summary>
    public required string Command { get; init; }

    /// <summary>The version of linkpredict that computed them. The earliest did not record theirs.</summary>
    public string? Version { get; init; }

    /// <summary>It decided which links were held out and learnt from.</summary>
    public long Seed { get; init; }

    /// <summary>The name of the network's file, without its folder and extensions.</summary>
    public required string NetworkName { get; init; }

    /// <summary>SHA-256 of the network's names, links and weights as read, whatever the file's format.</summary>
    public required string NetworkHash { get; init; }

    /// <summary>A hash of the nodes, pairs and names that were given beside the network, if any were.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? QuestionHash { get; init; }

    /// <summary>What the header of a two-sided network's file calls its first side and its second.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Sides { get; init; }

    /// <summary>Whether the network's links, and so the predicted ones, are arrows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Directed { get; init; }

    /// <summary>The origin of what this process has computed.</summary>
    internal static PredictionOrigin Of(Submission read)
    {
        (IJobInput input, string arguments) = (read.Input, ShellText.Of(read.Arguments!));
        NetworkSummary network = input.Summary(read.NetworkName) with { Arguments = arguments };
        return Of(network, (PredictionSettings)input.Settings, JobSettings.BuildVersion);
    }

    internal static PredictionOrigin Of(NetworkSummary network, PredictionSettings settings, string? version) =>
        new()
        {
            Command = $"linkpredict predict {network.Arguments ?? Unknown(network, settings)} "
                + ShellText.Of(Flags(settings)),
            Version = version,
            Seed = settings.Seed,
            NetworkName = network.Name,
            NetworkHash = network.Hash,
            QuestionHash = settings.QuestionHash,
            Sides = network is { FirstSide: { } first, SecondSide: { } second } ? [first, second] : null,
            Directed = network.Directed,
        };

    /// <summary>An earlier format kept no arguments, and none keeps very long ones.</summary>
    private static string Unknown(NetworkSummary network, PredictionSettings settings) =>
        "NETWORK"
        + (network.Directed ? " --directed" : "")
        + (settings.HasPairs ? " --pairs FILE" : "")
        + (settings.HasSets ? " --sources FILE" : "");

    /// <summary>Defaults are left out, but for the index, the seed, and a length that --pairs would change.</summary>
    private static IEnumerable<string> Flags(PredictionSettings settings)
    {
        (OptionValues given, OptionValues usual) = (settings.Values, new PredictionSettings().Values);
        JobOption?[] always = [JobOptions.Index, JobOptions.Seed, settings.HasPairs ? JobOptions.Top : null];
        return JobOptions.OfPrediction
            .Where(option => option.Help is not null && given.Has(option))
            .Where(option => always.Contains(option) || given.Text(option) != usual.Text(option))
            .SelectMany(option => ShellText.Flag(option, given.Text(option)!));
    }
}
