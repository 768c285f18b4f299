using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>The links that come after a network's: the rest of a timed table, or a later release.</summary>
public sealed class TimeTests
{
    [Theory]
    [InlineData("1 2 3 4 5 6")]
    [InlineData("1999 2000 2001 2002 2003 2004")]
    [InlineData("1300000001 1300000002000 1300000003 1300000004 1300000005000 1300000006")]
    [InlineData("2019 2019-02 2019-12-31T23:00:00Z 2020-01-01T02:00:00+02:00 2020-01-01T00:00:01 2020/01/02")]
    [InlineData("13/01/2020 01/02/2020 02/02/2020 01/03/2020 02/03/2020 01/04/2020")]
    [InlineData("01/13/2020 02/01/2020 02/02/2020 03/01/2020 03/02/2020 04/01/2020")]
    public void Nothing_after_the_cut_reaches_training(string times)
    {
        // Four links, of which c-d is the newest. The cut is the fourth time, so a-b is listed on both sides of it.
        string[] t = times.Split(' ');
        TimedNetwork read = Timed(
            $"from,to,when,w / c,d,{t[4]},7 / a,b,{t[0]},0.25 / b,c,{t[1]},0.5 / b,a,{t[2]},0.5 / c,a,{t[3]},0.125 / "
                + $"a,b,{t[5]},9 / d,c,{t[5]},1",
            "when",
            "duplicates=sum"
        );

        Assert.Equal(Read.Text("a b 0.75 / b c 0.5 / a c 0.125").Network.Hash, read.Past.Network.WithoutData().Hash);
        Assert.Equal("a-b 9, c-d 8", Shown(read.Later));
        Assert.Contains("only the 4 rows up to", read.Past.Notice);
    }

    [Theory]
    [InlineData("a b 1 / b c 2 / c a 3 / c d 4", "3")]
    [InlineData("1 a b / 2 b c / 3 c a / 4 c d", "1")]
    [InlineData("a b 1 1 / b c 1 2 / c a 1 3 / c d 1 4", "4")]
    [InlineData("a b 1 / b c 2 / c a 2 / a a 9 / c d 4", "3")]
    public void The_time_is_neither_a_node_nor_a_weight(string text, string column) =>
        Assert.Equal("a-b 1, a-c 1, b-c 1", Timed(text, column).Past.Links());

    [Fact]
    public void Links_that_tie_with_the_cut_train()
    {
        TimedNetwork read = Timed("a b 1 / b c 2 / c d 2 / d e 3", "3", fraction: 0.5);

        Assert.Equal(("a-b 1, b-c 1, c-d 1", "d-e 1"), (read.Past.Links(), Shown(read.Later)));
    }

    [Fact]
    public void Both_parts_keep_their_sides()
    {
        TimedNetwork read = Timed("1 1 5 / 1 2 6 / 2 1 7 / 2 3 8", "3", "two-sided");

        Assert.Equal((2, 4), (read.Past.Network.FirstSideCount, read.Past.Network.NodeCount));
        Assert.Equal([new NamedLink("2", "3", 1)], read.Later.Links);
    }

    [Theory]
    [InlineData("a b 01/02/2020 / b c 03/02/2020", "line 1: the date '01/02/2020' could be day-first or month-first")]
    [InlineData("a b 13/02/2020 / b c 02/13/2020", "is day-first, but '02/13/2020' at line 2 is month-first")]
    [InlineData("a b 01/02/20 / b c 03/02/20", "could be day-first, month-first or year-first")]
    [InlineData("a b 2020-01-01 / b c 2020-02-30", "line 2: '2020-02-30' is not a time")]
    [InlineData("a b 2020-01-01 / b c 17", "line 2: the time '17' stands among dates")]
    [InlineData("a b 1 / b c / c d 3", "line 2: the time is missing")]
    [InlineData("a b 1 / b c 1 / c d 1 / d e 1", "no link is newer than the cut")]
    [InlineData("a b 1", "leaves none to test on")]
    [InlineData("a b / b c", "there is no column '3'")]
    [InlineData("*Vertices 2 / *Edges / 1 2 3", "--time-column needs a table")]
    public void Times_that_cannot_be_cut_are_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Timed(text, "3")).Message);

    [Theory]
    [InlineData("a b 5", "a c 2 / c a 7 / c c 1", "a-c 7")]
    [InlineData("protein1 protein2 combined_score / a b 500", "a c 0.25", "a-c 250")]
    [InlineData("a b 0.5", "protein1 protein2 combined_score / a c 250", "a-c 0.25")]
    public void A_later_release_is_merged_and_in_the_networks_units(string first, string second, string links)
    {
        LaterLinks later = NetworkFile.ReadLater("-", Read.Text(first).Network, new ReadOptions(), Context(second));

        Assert.Equal(links, Shown(later));
        Assert.DoesNotMatch("transformed|divided", later.Notice);
    }

    [Fact]
    public void CollegeMsg_is_cut_where_a_plain_count_cuts_it()
    {
        string path = Needs.Shared("data/benchmarks/other/CollegeMsg.txt.gz");
        Network past = NetworkFile.ReadTimed(path, "time", 0.1, new ReadOptions(), new ReadContext()).Past.Network;

        Assert.Equal(13_838 - 1384, past.LinkCount);
    }

    [Theory]
    [InlineData("cut=3", "1 0 1, 2 0 1, 3 1 2")]
    [InlineData("cut=3.5 directed", "1 1 0, 2 0 1, 3 2 1")]
    [InlineData("", "1 0 1, 2 0 1, 3 1 2, 4 2 3, 5 0 1")]
    public void A_log_has_an_event_for_each_row_of_a_link_up_to_the_cut(string flags, string expected)
    {
        const string Log = "from,to,score,t / c,d,1,4 / a,b,1,2 / a,a,1,1 / b,a,1,1 / a,c,0,2 / c,b,1,3 / a,b,1,5";

        Network network = NetworkFile.ReadLog("-", "t", Read.Flags(flags), Context(Log)).Network;

        Assert.Equal(expected, string.Join(", ", network.Data.Events.Select(e => $"{e.Time} {e.Source} {e.Target}")));
        Assert.True(network.Data.Suits(network));
    }

    [Theory]
    [InlineData("2020-02-01", "c-d 1")]
    [InlineData("2020-01-31T23:00:00+01:00", "b-c 1, d-c 1")]
    [InlineData("1580515200000", "c-d 1")]
    [InlineData("2019", "no row is left to train: the first is at 2020-01-01. Raise --cut.")]
    [InlineData("2020-03-01", "no row is left to test on: the last is at 2020-03-01. Lower --cut.")]
    [InlineData("soon", "--cut takes a date such as 2020-01-31, or a Unix time, as the file's times are, not 'soon'.")]
    public void Training_ends_with_the_rows_at_the_cut(string cut, string expected)
    {
        const string Log = "source,target,t / a,b,2020-01-01 / b,c,2020-02-01 / c,d,2020-03-01";
        string later = null;

        Exception fault = Record.Exception(() => later = Shown(Timed(Log, "t", $"cut={cut}").Later));

        Assert.Equal(expected, later ?? fault.Message.Replace("standard input: ", ""));
    }

    private static ReadContext Context(string text) => new() { StandardInput = new MemoryStream(Read.Utf8(text)) };

    private static TimedNetwork Timed(string text, string column, string flags = "", double fraction = 0.25) =>
        NetworkFile.ReadTimed("-", column, fraction, Read.Flags(flags), Context(text));

    private static string Shown(LaterLinks later) =>
        string.Join(
            ", ",
            later.Links.Select(link => $"{link.First}-{link.Second} {link.FileWeight}").Order(StringComparer.Ordinal)
        );
}
