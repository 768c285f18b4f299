using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// Small tables whose columns are not source, target and weight. <see cref="LayoutTests"/> has long ones.
/// </summary>
public sealed class ColumnMeaningTests
{
    private const string Triangle = "1-2 1, 1-3 1, 2-3 1";

    [Theory]
    [InlineData(
        "1300000020 7 9 / 1300000040 7 9 / 1300000040 9 12",
        "12-9 1, 7-9 1",
        "nodes in columns 2 and 3, time in 1"
    )]
    [InlineData("20 7 9 / 40 7 9 / 40 9 12", "12-9 1, 7-9 1", "--time-column 1")]
    [InlineData("2020-01-31 a b 0.5 / 2020-01-02 b c 2", "a-b 0.5, b-c 2", "time in 1, weight in 4")]
    [InlineData("t,i,j / 1,1,2 / 2,2,3 / 2,3,1", Triangle, "time in 't'")]
    [InlineData("s,t,w / 1,2,1 / 2,3,1 / 3,1,1", Triangle, "nodes in columns 's' and 't'")]
    [InlineData("1 2 1300000020 / 2 3 1300000140 / 3 1 1300009000", Triangle, "--time-column 3")]
    [InlineData("1 2 1300000020000 / 2 3 1300000140000 / 3 1 1300009000000", Triangle, "--time-column 3")]
    [InlineData("1 2 2011-03-13 / 2 3 2011-03-14 / 3 1 2011-03-15", Triangle, "--time-column 3")]
    [InlineData("1,2,13/03/2011 10:00 / 2,3,14/03/2011 10:00 / 3,1,15/03/2011 10:00", Triangle, "--time-column 3")]
    [InlineData("1 2 1998 / 2 3 2004 / 3 1 2001", Triangle, "--time-column 3")]
    [InlineData("from,to,sent / 1,2,1300000020 / 2,3,1300000140 / 3,1,1300009000", Triangle, "time in 'sent'")]
    [InlineData("from,to,weight / a,b,1300000020", "a-b 1300000020", "weight in 'weight'")]
    [InlineData("0,0,1,2,2,3 / 1,2,2,3,4,4", "0-1 1, 0-2 1, 1-2 1, 2-3 1, 2-4 1, 3-4 1", "a link in each column")]
    [InlineData(",0,1,2,3,4 / 0,1,2,3,1,2 / 1,2,3,1,3,1", Triangle, "a link in each column")]
    [InlineData(
        "1.0e+00 2.0e+00 3.0e+00 1.0e+00 2.0e+00 / 2.0e+00 3.0e+00 1.0e+00 3.0e+00 1.0e+00",
        Triangle,
        "2 repeats"
    )]
    [InlineData(
        "u,v,label / p,q,1 / q,r,1 / p,r,0",
        "p-q 1, q-r 1",
        "1 row marked as no link in column 'label' dropped"
    )]
    [InlineData("is_link;a;b / TRUE;p;q / FALSE;p;z", "p-q 1", "1 row marked as no link")]
    [InlineData("source,target,label / p,q,0 / q,r,1 / p,r,2", "p-q 1, p-r 1, q-r 1", "1 column unused")]
    [InlineData("source,target,cost / a,b,9 / b,c,1", "a-b 1, b-c 1", "--weights inverse")]
    [InlineData("gene1\tgene2\tadj.P.Val / a\tb\t0.01", "a-b 1", "--weights inverse")]
    [InlineData("distance_km,x,y / 9,a,b / 4,b,c", "a-b 1, b-c 1", "--weights inverse")]
    [InlineData("source,target,FDR,rho / a,b,0.01,0.5", "a-b 0.5", "weight in 'rho'")]
    [InlineData("source,target,-log10(p-value) / a,b,9", "a-b 9", "weight in")]
    [InlineData("graph [ edge [ source 1 target 2 length 9 ] ]", "1-2 1", "--weights inverse")]
    [InlineData("id,subject,predicate,object / e1,a,binds,b", "a-b 1", "'subject' and 'object'")]
    [InlineData("head relation tail / a binds b", "a-b 1", "'head' and 'tail'")]
    [InlineData("drug,relation,disease / a,eases,b", "a-b 1", "'drug' and 'disease'")]
    [InlineData("e1,a,b / e2,b,c", "a-b 1, b-c 1", "nodes in columns 2 and 3")]
    [InlineData("edge_id,subject_id,predicate,object_id / e1,a,binds,b", "a-b 1", "'subject_id' and 'object_id'")]
    [InlineData("u,v,is_interaction / p,q,True / p,z,False", "p-q 1", "1 row marked as no link")]
    [InlineData("from,to,contact_time / 1,2,20 / 2,3,40 / 3,1,60", Triangle, "time in 'contact_time'")]
    [InlineData("a b friend / b c foe", "a-b 1, b-c 1", "1 column unused")]
    [InlineData("0.5 a b / 0.25 b c", "a-b 0.5, b-c 0.25", "weight in 1")]
    [InlineData("4 3 / 1 2 0.5 / 2 3 0.5 / 3 4 0.25", "1-2 0.5, 2-3 0.5, 3-4 0.25", "the first row gives the sizes")]
    [InlineData("4,3 / 0,1 / 1,2 / 2,3", "0-1 1, 1-2 1, 2-3 1", "the first row gives the sizes")]
    [InlineData("4 4 3 / 1 2 / 2 3 / 3 1", Triangle + ", 4", "the first row gives the sizes")]
    [InlineData("3 1 / 1 2 / 2 3", Triangle, "3 nodes, 3 links")]
    [InlineData("\"from\",\"to\" / \"a\",NA / \"b\",NA / \"a\",\"b\"", "a-b 1", "2 rows with R's missing value")]
    [InlineData("\"from\" \"to\" / 1 NA / 1 2", "1-2 1", "1 row with R's missing value")]
    [InlineData("\"from\",\"to\" / \"a\",\"NA\"", "NA-a 1", "2 nodes")]
    [InlineData("from,to / EU,NA", "EU-NA 1", "2 nodes")]
    [InlineData("source,target / 1,2.0 / 2,3.0 / 3,1.0", Triangle, "the .0 after each id in column 'target' dropped")]
    [InlineData("1.0 2.0 / 2.0 3.0", "1.0-2.0 1, 2.0-3.0 1", "3 nodes")]
    [InlineData(
        "*Description \"x\" / a 5\" pipe / \"open / *Vertices 2 / *Edges / 1 2 / *Notes / 2 1 7",
        "1-2 1",
        "the section '*Description' skipped"
    )]
    [InlineData(
        "<graphml><key id='d' for='node' attr.name='weight'/><graph><edge source='a' target='b'><data "
            + "key='d'>3</data></edge></graph></graphml>",
        "a-b 3",
        "2 nodes"
    )]
    [InlineData(
        "<gexf><graph><attributes class='edge'><attribute id='0' title='score' "
            + "type='bigdecimal'/></attributes><edges><edge source='a' target='b'>"
            + "<attvalues><attvalue for='0' value='3'/></attvalues></edge></edges></graph></gexf>",
        "a-b 3",
        "weight 'score'"
    )]
    public void A_column_is_read_as_what_it_is(string text, string links, string notice)
    {
        LoadedNetwork loaded = Read.Text(text);

        Assert.Equal(links, loaded.Links());
        Assert.Contains(notice, loaded.Notice);
    }

    [Theory]
    [InlineData("source,target,cost / a,b,4 / b,c,1 / b,a,8", "weights=inverse", "a-b 0.25, b-c 1")]
    [InlineData("source,target,weight,length / a,b,3,4", "weights=inverse", "a-b 0.25")]
    [InlineData("a b 4", "weights=inverse", "a-b 0.25")]
    [InlineData("source,target,cost / a,b,4", "columns=1,2,3", "a-b 4")]
    [InlineData("u,v,label / p,q,1 / p,r,0", "columns=u,v label-column=label", "p-q 1")]
    [InlineData("u,v,label / p,q,1 / p,r,0", "columns=u,v", "p-q 1, p-r 1")]
    [InlineData("1300000020 7 9 / 1300000040 9 12", "weights=none", "12-9 1, 7-9 1")]
    [InlineData("3 2 / 1 2 / 1 3", "no-header", Triangle)]
    public void A_flag_overrules_a_meaning(string text, string flags, string links) =>
        Assert.Equal(links, Read.Text(text, flags).Links());

    [Theory]
    [InlineData("4 3 / 1 2 0.5 / 2 3 0.5", "line 1: if this row gives the sizes, they do not match")]
    [InlineData("0 1 0 0 1 / 0 0 1 1 0 / 1 0 0 0 0", "--input-format matrix")]
    [InlineData("u,v,label / p,q,1 / q,r,n/a / p,r,0", "line 3: column 'label' says whether a pair is linked")]
    [InlineData("a b 5kg / b c 7kg", "the weight '5kg' is not a number")]
    [InlineData("*Vertices 2 / *Edge / 1 2", "'*Edge' is not a section")]
    [InlineData("source,target / a,#N/A", "line 2: a spreadsheet seems to have made an error of the name '#N/A'")]
    public void What_content_does_not_settle_is_refused(string text, string message) =>
        Assert.Contains(message, Read.Fault(text));

    [Fact]
    public void A_cost_of_0_has_no_inverse() =>
        Assert.Contains("line 2: the weight 0 has no inverse", Read.Fault("a b 1 / b c 0", "weights=inverse"));
}
