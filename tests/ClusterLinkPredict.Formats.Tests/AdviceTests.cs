using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Where a file is in doubt, every flag that the refusal names reads it as it says.</summary>
public sealed class AdviceTests
{
    [Theory]
    [InlineData(
        "left,right / a,b / b,c / c,a",
        "--columns 1,2 --no-header: a-b 1, a-c 1, b-c 1, left-right 1",
        "--columns 1,2 --header: a-b 1, a-c 1, b-c 1"
    )]
    [InlineData(
        "0,1,2 / 15,0,6 / 101,0,4",
        "--columns 1,2,3 --header: 0-101 4, 0-15 6",
        "--columns 1,2,3 --no-header: 0-1 2, 0-101 4, 0-15 6"
    )]
    [InlineData(
        "d1 treats s1 / d2 treats s1",
        "--columns 1,2: d1-treats 1, d2-treats 1",
        "--columns 1,3: d1-s1 1, d2-s1 1"
    )]
    [InlineData("3 a b / 1 b c / 2 c a", "--columns 2,3,1: a-b 3, a-c 2, b-c 1", "--columns 2,3: a-b 1, a-c 1, b-c 1")]
    [InlineData(
        "from,to,rho,tau / a,b,0.5,0.25",
        "--columns 1,2,3: a-b 0.5",
        "--columns 1,2,4: a-b 0.25",
        "--columns 1,2: a-b 1"
    )]
    [InlineData(
        "source,target,y,weight / p,q,1,0.5 / p,z,-1,0.25",
        "--columns 1,2,4: p-q 0.5, p-z 0.25",
        "--columns 1,2,4 --label-column 3: p-q 0.5"
    )]
    [InlineData("u,v,label / p,q,1 / q,r,n/a / p,r,0", "--columns 1,2: p-q 1, p-r 1, q-r 1")]
    [InlineData("a 0.5 / b 0.7", "--columns 1,2: 0.5-a 1, 0.7-b 1")]
    [InlineData(
        "0 2 3 / 2 0 1 / 3 1 0",
        "--input-format matrix: 1-2 2, 1-3 3, 2-3 1",
        "--columns 1,2,3: 0-2 3, 1, 3",
        "--columns 2,3: 0-1 1, 2-3 1"
    )]
    [InlineData(
        "a b c d / b c / d",
        "--input-format adjacency: a-b 1, a-c 1, a-d 1, b-c 1",
        "--input-format adjacency --two-sided: a-b 1, a-c 1, a-d 1, b-c 1, d"
    )]
    [InlineData("4 3 / 1 2 0.5 / 2 3 0.5", "--no-header --columns 1,2: 1-2 1, 2-3 1, 3-4 1")]
    [InlineData("user,item / 1,1 / 1,2", "--two-sided: 1-1 1, 1-2 1", "--one-sided: 1-2 1")]
    [InlineData(
        "a b 2 / a b 3 / a b 7",
        "--duplicates max: a-b 7",
        "--duplicates sum: a-b 12",
        "--duplicates mean: a-b 4"
    )]
    [InlineData("a b / A c", "--ignore-case: A-b 1, A-c 1", "--match-case: A-c 1, a-b 1")]
    [InlineData("Ann b / Ann. c", "--ignore-case: Ann-b 1, Ann-c 1", "--match-case: Ann-b 1, Ann.-c 1")]
    [InlineData("a,b / \"a \",c", "--ignore-case: a-b 1, a-c 1", "--match-case: a -c 1, a-b 1")]
    [InlineData("A b / \uFF21 c", "--ignore-case: A-b 1, A-c 1", "--match-case: A-b 1, c-\uFF21 1")]
    [InlineData("from,to / TP53,2-Sep", "--match-case: 2-Sep-TP53 1")]
    [InlineData("from,to / 7,1.23457E+11", "--match-case: 1.23457E+11-7 1")]
    [InlineData(
        "a b -2 / b c 1",
        "--negative keep: a-b -2, b-c 1",
        "--negative drop: b-c 1, a",
        "--negative abs: a-b 2, b-c 1"
    )]
    [InlineData("a\tb\t1,300", "--decimal point: a-b 1300", "--decimal comma: a-b 1.3")]
    [InlineData("from,to,weight / a,b,2 / b,c,", "--weights none: a-b 1, b-c 1")]
    [InlineData("a b 2 / b c / c d 1", "--weights none: a-b 1, b-c 1, c-d 1")]
    [InlineData("a b 2 / b c high / c d 1", "--weights none: a-b 1, b-c 1, c-d 1")]
    [InlineData("a\tb\t1,234,567.5", "--decimal point: a-b 1234567.5")]
    [InlineData("a\tb\t1.234.567,5", "--decimal comma: a-b 1234567.5")]
    [InlineData(",x,y / p,0,2 / q,0,0 / Total,0,2", "--match-case: Total-y 2, p-y 2, q, x")]
    [InlineData("a pp b 0.5 / b pp c 0.7", "--columns 1,3,4: a-b 0.5, b-c 0.7")]
    [InlineData(",a,b,c / a,0,1,0 / b,1,0,2", "--two-sided: a-b 1, a-b 1, b-c 2")]
    [InlineData(
        "2 3 2 / 1 3 / 2 1",
        "--input-format mtx: c1-r2 1, c3-r1 1, c2",
        "--no-header --columns 1,2: 1-2 1, 1-3 1, 2-3 1"
    )]
    public void Each_flag_leads_to_its_network(string text, params string[] readings) =>
        Assert.Equal(readings, Advice.Follow(Read.Utf8(text)).Select(one => $"{one.Flags}: {one.Loaded.Links()}"));

    [Theory]
    [InlineData("from,to,cost / a,b,4", "--weights inverse", "a-b 0.25")]
    [InlineData("a b 0 / b c 2", "--min-weight 0", "a-b 0, b-c 2")]
    [InlineData("3 2 / 1 2 / 1 3", "--no-header", "1-2 1, 1-3 1, 2-3 1")]
    [InlineData("aB3 Ab3 / Ab3 x7Y", "--ignore-case", "Ab3-x7Y 1")]
    public void A_notices_flag_does_what_it_says(string text, string flag, string links)
    {
        Assert.Contains($"({flag} ", Read.Text(text).Notice);
        Assert.Equal(links, Assert.Single(Advice.Follow(Read.Utf8(text), flag)).Loaded.Links());
    }

    [Theory]
    [InlineData("id;name;subunits / 1;x;a,b,c / 2;y;a,d", "subunits", "")]
    [InlineData("C1\ta;b;c / C2\ta;d", "2", "no-header")]
    [InlineData("complex,members / C1,a b c / C2,a d", "members", "", " ")]
    public void The_command_for_a_table_of_groups_links_its_members(
        string text,
        string members,
        string flag,
        string separator = null
    )
    {
        string flags =
            flag != "" ? $" --{flag}"
            : separator is null ? ""
            : $" --separator '{separator}'";
        var context = new ReadContext { StandardInput = new MemoryStream(Read.Utf8(text)) };
        LoadedNetwork loaded = new Projection(members) { Separator = separator }.Read("-", Read.Flags(flag), context);

        Assert.Contains($"linkpredict network project - --members {members}{flags} --out ", Read.Fault(text));
        Assert.Equal("a-b 1, a-c 1, a-d 1, b-c 1", loaded.Links());
    }
}
