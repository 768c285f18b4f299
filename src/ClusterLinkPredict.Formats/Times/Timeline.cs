using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Times;

/// <summary>
/// A table's rows with their times, kept as they were listed. They are cut in two before anything is merged, and each
/// part is then cleaned as if it were a file of its own, so nothing after the cut can reach the part before it.
/// </summary>
internal sealed class Timeline(Input input)
{
    /// <summary>A prediction is tested on this share of the newest links.</summary>
    private const double LastShare = 0.1;

    private const int BytesPerRow = 80;

    // A weight of NaN stands for none.
    private readonly List<ListedLink> rows = [];
    private readonly TimeParser parser = new(input);
    private IReadOnlyList<double> times = [];

    /// <summary>The file is read into this, which is given each row's time and then its link.</summary>
    public NetworkBuilder Listed => field ??= new(input) { OnListedLink = Add, OnTime = parser.Add };

    /// <summary>Cuts at the time that the options give, or else so as to hold out this share of the links.</summary>
    public TimedNetwork Split(double testFraction)
    {
        double cut = Finish() ?? LastTrainingTime(double.PositiveInfinity, testFraction);
        int later = times.Count(time => time > cut);
        if (later == 0)
        {
            throw input.Fault($"no row is left to test on: the last is at {parser.Show(times.Max())}. Lower --cut.");
        }

        input.Note($"only the {Input.Count(rows.Count - later, "row")} up to {parser.Show(cut)} train");
        using Input after = Unheard();
        after.Traits.Add($"the {Input.Count(later, "row")} after {parser.Show(cut)}");
        LoadedNetwork past = UpTo(cut, input);
        return new TimedNetwork(past, LaterLinks.Of(Part(after, time => time > cut).Build(scaled: false), (1, 1)));
    }

    /// <summary>The network of all the rows, or of those up to the time that the options give.</summary>
    public LoadedNetwork Known()
    {
        double cut = Finish() ?? times.DefaultIfEmpty().Max();
        input.Note(times.Count(time => time > cut), "row", $"after {parser.Show(cut)} left out");
        Network? AtLastCut()
        {
            using Input unheard = Unheard();
            try
            {
                return UpTo(LastTrainingTime(cut, LastShare), unheard).Network;
            }
            catch (InputException)
            {
                // The links are too few, or too many of them begin at once.
                return null;
            }
        }

        return UpTo(cut, input) with { AtLastCut = AtLastCut };
    }

    private void Add(int a, int b, double? weight)
    {
        if (parser.Count == rows.Count)
        {
            throw input.Fault(
                0,
                "--time-column needs a table with a link and its time in each row. Export the network as CSV."
            );
        }

        input.CheckLinks(rows.Count + 1, "the timed rows grow");
        input.Reserve(BytesPerRow);
        rows.Add(new ListedLink(a, b, weight ?? double.NaN, input.Line));
    }

    /// <summary>Settles what only the whole file can, and gives the cut if the options have one.</summary>
    private double? Finish()
    {
        Listed.Weights.Finish();
        input.Line = 0;
        Listed.Sides.Settle(rows.Count);
        times = parser.Finish();
        double? cut = input.Options.Cut is { } text ? parser.Like(text) : null;
        return times.Count > 0 && cut < times.Min()
            ? throw input.Fault($"no row is left to train: the first is at {parser.Show(times.Min())}. Raise --cut.")
            : cut;
    }

    private Input Unheard() => new(input.Location, input.Options, input.Context) { LineWord = input.LineWord };

    private bool IsDropped(ListedLink row) =>
        (row.Weight == 0 && input.Options.MinWeight is null)
        || (row.Weight < 0 && input.Options.Negative == NegativeRule.Drop);

    /// <summary>The network of the rows up to a time, with an event for each row of one of its links.</summary>
    private LoadedNetwork UpTo(double cut, Input part)
    {
        LoadedNetwork past = Part(part, time => time <= cut).Build();
        (Network network, bool[] second) = (past.Network, Listed.Nodes.SecondSide());
        (string, bool) KeyOf(string name, bool isSecond) =>
            (Spellings.Key(name, input.Options.IgnoreCase), isSecond && network.IsTwoSided);

        var known = Enumerable
            .Range(0, network.NamedNodes)
            .ToDictionary(x => KeyOf(network.Names[x], network.IsOfSecondSide(x)), x => network.Places[x]);
        int[] places = [.. Listed.Nodes.Ids.Select((id, node) => known.GetValueOrDefault(KeyOf(id, second[node]), -1))];
        (List<LinkEvent> events, Func<LinkEvent, int> linkOf) = ([], NetworkData.LinksIn(network));
        foreach ((int row, ListedLink listing) in rows.Index())
        {
            (int a, int b) = (places[listing.A], places[listing.B]);
            (a, b) = network.IsDirected || a < b ? (a, b) : (b, a);

            // Adding 0 makes a time of −0 into 0.
            var used = new LinkEvent(times[row] + 0.0, a, b);
            if (used.Time <= cut && !IsDropped(listing) && linkOf(used) >= 0)
            {
                events.Add(used);
            }
        }

        events.Sort();
        return past with { Network = network.With(new NetworkData([], [.. events])) };
    }

    /// <summary>Links are ordered by their first row; this is the time of the last one that is not held out.</summary>
    private double LastTrainingTime(double end, double testFraction)
    {
        using Input unheard = Unheard();
        NodeSet nodes = Listed.Nodes;
        int[]? numbers = Spellings.Merge(nodes.Ids, nodes.SecondSide(), unheard, nodes.AreDeclared)?.Numbers;
        var firstTimes = new LinkSet(isDirected: input.Options.Directed);
        foreach ((int row, ListedLink listing) in rows.Index())
        {
            (int a, int b) = (numbers?[listing.A] ?? listing.A, numbers?[listing.B] ?? listing.B);
            bool dropped = a == b || times[row] > end || IsDropped(listing);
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
                    + $"begin at {parser.Show(ordered[^1])}. Raise --test-fraction, or check --time-column."
            );
    }

    private NetworkBuilder Part(Input part, Func<double, bool> hasTime)
    {
        NetworkBuilder listed = Listed;
        var network = new NetworkBuilder(part)
        {
            Directed = listed.Directed,
            HasNoArrows = listed.HasNoArrows,
            StringScores = listed.StringScores,
            Repeats = listed.Repeats,
            Ends = listed.Ends,
        };
        bool[] second = listed.Nodes.SecondSide();
        var numbers = new int?[second.Length];
        int Node(int node) => numbers[node] ??= network.Nodes.Of(listed.Nodes.Ids[node], second[node]);
        foreach ((int row, (int a, int b, double weight, long line)) in rows.Index())
        {
            if (hasTime(times[row]))
            {
                part.Line = line;
                network.Link(Node(a), Node(b), double.IsNaN(weight) ? null : weight);
            }
        }

        return network;
    }
}
