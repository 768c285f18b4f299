using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class RefusalTests
{
    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("# a note", "only comments")]
    [InlineData("source,target,weight", "line 1: the file has a header, but no rows")]
    [InlineData("a a", "no link is left: 1 self-loop")]
    [InlineData("a b 1 / b c -2", "line 2: the weight -2 is negative. Use --negative")]
    [InlineData("a b 1 / b c NaN", "line 2: the weight 'NaN'")]
    [InlineData("a b 1 / b c 1e999", "line 2: the weight '1e999' is not a finite")]
    [InlineData("a b 1 /  / # note / b c high", "line 4: the weight 'high' is not a number")]
    [InlineData("a b 1 / b c / c d 1", "line 2: this link has no weight")]
    [InlineData("source,target,weight / a,b,1 / b,c,", "line 3: the weight is missing")]
    [InlineData("a,b,1 / b,c,1 / c", "line 3: a link needs two names")]
    [InlineData("source,target,weight / a,b,1 / Total,,1", "line 3: a link needs two names")]
    [InlineData("source,target,weight / a,b,1 / b,c,0,5", "line 3: 'b,c,0,5' has 4 cells")]
    [InlineData("source target / 1 2 0.5 / 2 3 0.7", "line 2: '1 2 0.5' has 3 cells")]
    [InlineData("a,b / \"b,c / c,d", "line 2: a quote opens here")]
    [InlineData("a\tb\t1,300", "decimal comma or a thousands comma. Use --decimal")]
    [InlineData("a\tb\t0.5 / b\tc\t1,5", "line 2: the weight '1,5' has a comma, but line 1 has a point")]
    [InlineData("interaction,name / pp,A (pp) B / pp,edge 2", "line 3: 'edge 2' does not name a link")]
    [InlineData("a\tpp\tb\t0.5 / b\tpp\tc\t0.7", "--columns 1,3,4")]
    [InlineData("0 1 0 / 1 0 1 / 0 1 0", "--input-format matrix")]
    [InlineData("0,1,2 / 0,2,0 / 2,0,1 / 0,1,0", "--input-format matrix")]
    [InlineData("V1,V2,V3 / 0,2,0 / 2,0,1 / 0,1,0", "--input-format matrix")]
    [InlineData(",a,b,c / a,0,1,0 / b,1,0,1", "ends after 2 of its 3 rows")]
    [InlineData(",a,b,c / a,NA,1,NA / b,1,NA,1 / c,NA,1,NA", "line 2: the weight 'NA'")]
    [InlineData("% sym / % 3 3 3 / 1 2 / 2 3", "ends after 2 of the 3 links")]
    [InlineData("*Vertices 5 / *Edges / 0 5", "line 3: there is no node '0'")]
    [InlineData("*Vertices 5 / *Edges / 1 6", "line 3: there is no node '6'")]
    [InlineData("*Vertices 2 / *Matrix / 0 1 / 1", "line 4: the matrix ends after 3 of its 4 cells")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general / 5 5 1 / 0 5", "line 3: there is no node '0'")]
    [InlineData(
        "%%MatrixMarket matrix coordinate pattern general / 5 5 2 / 1 5",
        "line 3: the file ends after 1 of its 2 entries"
    )]
    [InlineData("dl n=2 / data: / 0 1 / 1", "line 4: the file ends in the middle of a matrix")]
    [InlineData("graph [ / node [ id 1 ] / edge [ source 1", "line 3: the file ends inside a list")]
    [InlineData("graph [ / node [ id 1 ] / node [ id 1 ] ]", "line 3: the node '1' is declared twice")]
    [InlineData("<graphml><graph> / <edge source='a' target='b'/>", "line 2: the XML is cut off")]
    [InlineData("<gexf><graph><edges> / <edge source='a'/></edges></graph></gexf>", "line 2: a node's name is missing")]
    [InlineData("<!DOCTYPE html><html>404 Not Found</html>", "a web page")]
    [InlineData("version https://git-lfs.github.com/spec/v1 / oid sha256:4d / size 12", "Git LFS pointer")]
    [InlineData("{\"nodes\": [], \"links\": []}", "this JSON lists no nodes or links")]
    [InlineData("{\"links\": [{\"source\": 1, \"target\": 2}, / {\"source\": 1", "line 2: the JSON is cut off")]
    [InlineData("{\"links\": [[1, 2, 3], / [2, 3]]}", "line 2: this link has no weight")]
    [InlineData("{\"links\": [[1, 2, 3], / [2, 3, \"x\"]]}", "line 2: the weight 'x' is not a finite number")]
    [InlineData("[{\"edges\": [[1, 2]]}, {\"status\": [{\"success\": false}]}]", "it is not whole")]
    [InlineData("p edge 3 3 / e 1 2", "lists 1 of the 3 links")]
    [InlineData("MATLAB 7.3 MAT-file", "a MATLAB 7.3 file, which is not read")]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("/* Created by igraph */ / graph { / 0 -- 1;", "the file ends before its graph does")]
    [InlineData("nodedef> name VARCHAR,label VARCHAR / 1,a", "this is GDF")]
    [InlineData("X\n\0\0\0\u0003", "R's own format")]
    [InlineData("BZh91AY&SY", "the archive is cut off")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.Contains(message, Read.Fault(text));

    [Theory]
    [InlineData("duplicates=error", "line 3: the pair 'b', 'a' is listed again")]
    [InlineData("columns=source,sink", "no column 'sink'. The table has the columns 'source', 'target'")]
    [InlineData("duplicates=most", "--duplicates takes one of auto, max, sum, mean, error")]
    [InlineData("encoding=klingon", "--encoding takes")]
    [InlineData("min-weight=2", "no link is left")]
    [InlineData("header no-header", "contradict")]
    public void A_flag_that_does_not_fit_is_named(string flags, string message) =>
        Assert.Contains(message, Read.Fault("source,target / a,b / b,a", flags));

    [Theory]
    [InlineData("g.lgl", "# a / b 1 / # b / c 2", "this is LGL")]
    [InlineData("g.graph", "4 4 / 2 3 4 / 1 3 / 1", "does not list that many")]
    public void A_format_that_would_pass_for_a_link_list_is_refused_by_its_extension(
        string name,
        string text,
        string message
    )
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf(name), Read.Utf8(text));

        Assert.Contains(message, Assert.Throws<InputException>(() => Read.File(folder.PathOf(name))).Message);
    }

    [Fact]
    public void XML_expands_no_entity_and_opens_no_other_file()
    {
        using var folder = new ScratchFolder();
        var other = new Uri(folder.Write("other.txt", "text"));
        const string Graph =
            "<graphml><key id='n' for='node' attr.name='name'/><graph><node id='a'><data "
            + "key='n'>&x;</data></node><edge source='a' target='b'/></graph></graphml>";

        Assert.Contains(
            "undeclared entity 'x'",
            Read.Fault($"<!DOCTYPE graphml [<!ENTITY x SYSTEM '{other}'>]>{Graph}")
        );
        Assert.Contains("undeclared entity 'x'", Read.Fault($"<!DOCTYPE graphml [<!ENTITY x 'text'>]>{Graph}"));
        Assert.Equal(
            "b-y 1",
            Read.Text($"<!DOCTYPE graphml SYSTEM '{other}'>{Graph.Replace("&x;", "y", StringComparison.Ordinal)}")
                .Links()
        );
    }
}
