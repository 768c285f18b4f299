using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Times;

/// <summary>
/// A table's rows with their times, kept as they were listed. They are cut in two before anything is merged, and each
/// part is then cleaned as if it were a file of its own, so nothing after the cut can reach the part before it.
/// </summary>
internal sealed class Timeline(Input input)
{
    // A weight of NaN stands for none.
    private readonly List<ListedLink> rows = [];

    /// <summary>A reader adds each row's time here, and then its link.</summary>
    public TimeParser Times { get; } = new(input);

    public void Add(int a, int b, double? weight)
    {
        if (Times.Count == rows.Count)
        {
            throw input.Fault(
                0,
                "--time-column needs a table with a link and its time in each row. Export the network as CSV."
            );
        }

        input.CheckLinks(rows.Count + 1, "the timed rows grow");
        rows.Add(new ListedLink(a, b, weight ?? double.NaN, input.Line));
    }

    /// <param name="listed">What the file was read into.</param>
    public TimedNetwork Split(NetworkBuilder listed, double testFraction)
    {
        listed.Weights.Finish();
        input.Line = 0;
        listed.Sides.Settle(rows.Count);
        IReadOnlyList<double> times = Times.Finish();
        double cut = LastTrainingTime(listed.Nodes, times, testFraction);
        int later = times.Count(time => time > cut);
        input.Note($"only the {Input.Count(rows.Count - later, "row")} up to {Times.Show(cut)} train");
        using var after = new Input(input.Location, input.Options, input.Context) { LineWord = input.LineWord };
        after.Traits.Add($"the {Input.Count(later, "row")} after {Times.Show(cut)}");
        return new TimedNetwork(
            Part(listed, input, row => times[row] <= cut).Build(),
            LaterLinks.Of(Part(listed, after, row => times[row] > cut).Build(scaled: false), (1, 1))
        );
    }

    /// <summary>Links are ordered by their first row; this is the time of the last one that is not held out.</summary>
    private double LastTrainingTime(NodeSet nodes, IReadOnlyList<double> times, double testFraction)
    {
        using var unheard = new Input(input.Location, input.Options, input.Context);
        int[]? numbers = Spellings.Merge(nodes.Ids, nodes.SecondSide(), unheard, nodes.AreDeclared)?.Numbers;
        var firstTimes = new LinkSet(isDirected: input.Options.Directed);
        foreach ((int row, ListedLink listing) in rows.Index())
        {
            (int a, int b) = (numbers?[listing.A] ?? listing.A, numbers?[listing.B] ?? listing.B);
            bool dropped =
                a == b
                || (listing.Weight == 0 && input.Options.MinWeight is null)
                || (listing.Weight < 0 && input.Options.Negative == NegativeRule.Drop);
            if (!dropped && firstTimes.Add(a, b, times[row]) is >= 0 and var link)
            {
                firstTimes.Weights[link] = Math.Min(firstTimes.Weights[link], times[row]);
            }
        }

        Span<double> ordered = firstTimes.Weights;
        ordered.Sort();
        int training = ordered.Length - HoldOut.Size(ordered.Length, testFraction);
        if (training == 0 || training == ordered.Length)
        {
            throw input.Fault(
                $"--test-fraction {testFraction} of {Input.Count(ordered.Length, "link")} leaves none to "
                    + $"{(training == 0 ? "train" : "test")} on. Change it, or use a larger network."
            );
        }

        return ordered[training - 1] < ordered[^1]
            ? ordered[training - 1]
            : throw input.Fault(
                $"no link is newer than the cut: the last {Input.Count(ordered.Count(ordered[^1]), "link")} all "
                    + $"begin at {Times.Show(ordered[^1])}. Raise --test-fraction, or check --time-column."
            );
    }

    private NetworkBuilder Part(NetworkBuilder listed, Input part, Func<int, bool> hasRow)
    {
        var network = new NetworkBuilder(part)
        {
            Directed = listed.Directed,
            StringScores = listed.StringScores,
            Repeats = listed.Repeats,
            Ends = listed.Ends,
        };
        bool[] second = listed.Nodes.SecondSide();
        var numbers = new int?[second.Length];
        int Node(int node) => numbers[node] ??= network.Nodes.Of(listed.Nodes.Ids[node], second[node]);
        foreach ((int row, (int a, int b, double weight, long line)) in rows.Index())
        {
            if (hasRow(row))
            {
                part.Line = line;
                network.Link(Node(a), Node(b), double.IsNaN(weight) ? null : weight);
            }
        }

        return network;
    }
}
