using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Reads the pairs of --pairs, each once. One that cannot be a missing link keeps a row too.</summary>
internal static class AskedPairs
{
    public const string Linked = "linked";
    public const string ReverseLinked = "reverse_linked";
    public const string SameNode = "same_node";
    public const string SameSide = "same_side";
    public const string UnknownNode = "unknown_node";

    /// <summary>A pair is held as it was read, in a set, and in the question and its JSON.</summary>
    private const int BytesPerPair = 250;

    /// <summary>One that cannot be a missing link is a whole row of the answer too, in several copies.</summary>
    private const int BytesPerOther = 800;

    /// <param name="oneWay">See <see cref="LoadedNetwork.OneWay"/>.</param>
    /// <exception cref="InputException">The file cannot be read, or no pair has both its nodes.</exception>
    public static Question Read(
        InputFile file,
        NodeNames names,
        NodePair[] oneWay,
        ReadOptions reading,
        RequestContext context
    )
    {
        var listed = file.Read(context, (location, files) =>
            NodePairs.ReadNames(location, names.Lookup, reading, files)
        );
        (Network network, List<NodePair> unlinked) = (names.Network, []);
        List<(PredictedLink Pair, long Line)> others = [];
        long needed = 0;

        void Afford(long bytes)
        {
            context.Files.Reserve?.Invoke(bytes);
            if ((needed += bytes) > context.Limits.Memory)
            {
                throw new InputException(
                    $"The {listed.Count:N0} pairs of --pairs need over {JobLimits.Mebibytes(needed)} of memory, and "
                        + $"there are {JobLimits.Mebibytes(context.Limits.Memory)}. Split the file, or give it more "
                        + "memory (the setting `memory`)."
                );
            }
        }

        Afford((long)BytesPerPair * listed.Count);

        // A name alone would not tell the two sides of a network apart.
        HashSet<((string, int?), (string, int?))> seen = new(listed.Count);
        (string Name, int? Node) EndOf(string name, int? node) => (node is null ? name : names[node.Value], node);
        bool Points(int? from, int? to) => oneWay.AsSpan().BinarySearch(new NodePair(from ?? -1, to ?? -1)) >= 0;
        foreach ((string first, string second, long line) in listed)
        {
            (int? a, int? b) = names.FindPair(first, second);
            var (one, other) = (EndOf(first, a), EndOf(second, b));
            if ((seen.Contains((other, one)) && Points(a, b) == Points(b, a)) || !seen.Add((one, other)))
            {
                continue;
            }

            if (StatusOf(a, b, network) is not { } status)
            {
                unlinked.Add(new NodePair(a!.Value, b!.Value));
                continue;
            }

            status = status == Linked && Points(b, a) && !Points(a, b) ? ReverseLinked : status;
            double? weight = status == Linked ? network.FileWeights[network.FindLink(a!.Value, b!.Value)] : null;
            var pair = new PredictedLink(one.Name, other.Name, null, weight, null, null)
            {
                Status = status,
                SourceName = names.HasDisplayNames ? names.Shown(one.Name) : null,
                TargetName = names.HasDisplayNames ? names.Shown(other.Name) : null,
            };
            Afford(BytesPerOther + (8L * (first.Length + second.Length)));
            others.Add((pair, line));
        }

        string shown = file.Location == "-" ? "Standard input" : file.Location;
        if (unlinked.Count == 0 && others.TrueForAll(other => other.Pair.Status == UnknownNode))
        {
            throw new InputException(
                others is [var (pair, line), ..]
                    ? $"{shown}: no pair has both its nodes in the network. There is no node "
                        + $"'{Unknown(pair, names)}'{At(line)}. {names.Hint(Unknown(pair, names))}"
                    : $"{shown} holds no pairs. Give two nodes on each line."
            );
        }

        foreach (var kind in others.GroupBy(other => other.Pair.Status))
        {
            (PredictedLink pair, long line) = kind.First();
            string both = $"'{names.Shown(pair.Source)}' and '{names.Shown(pair.Target)}'";
            (string what, string example) = kind.Key switch
            {
                Linked => ("already linked", both),
                ReverseLinked => ("linked only the other way round (--directed scores them)", both),
                SameSide => ("within one side", both),
                SameNode => ("of a node with itself", $"'{names.Shown(pair.Source)}'"),
                _ => ("with a node that the network lacks", $"'{Unknown(pair, names)}'"),
            };
            context.Notice(
                $"{shown}: pairs {what}: {kind.Count():N0}, such as {example}{At(line)}. They come last, with no score."
                    + names.Lookup.FirstMismatch(kind.Select(other => Unknown(other.Pair, names)))
            );
        }

        if (listed.Count > seen.Count)
        {
            context.Notice($"{shown}: pairs listed again: {listed.Count - seen.Count:N0}. Each is given once.");
        }

        return new Question(Pairs: [.. unlinked], OtherPairs: [.. others.Select(other => other.Pair)]);
    }

    /// <summary>Says why a pair cannot be a missing link, if it cannot.</summary>
    public static string? StatusOf(int? a, int? b, Network network) =>
        a is not { } x || b is not { } y ? UnknownNode
        : network.Twin(x) == y ? SameNode
        : network.IsTwoSided && network.IsOfSecondSide(x) == network.IsOfSecondSide(y) ? SameSide
        : network.FindLink(x, y) >= 0 ? Linked
        : null;

    private static string Unknown(PredictedLink pair, NodeNames names) =>
        names.Find(pair.Source) is null ? pair.Source : pair.Target;

    private static string At(long line) => line > 0 ? $" (line {line})" : "";
}
