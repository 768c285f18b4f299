using System.IO.Compression;
using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.NodeFiles;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class NodeFileTests
{
    private const string Path = "a b / b c / c d", Numbered = "0 1 / 1 2", Shop = "user,item / 1,1 / 2,1 / 2,2 / 3,2";

    private const string Kinds = "age: 30 _ 41.5 7; kind: x y x _";

    private readonly List<string> notices = [];

    [Theory]
    [InlineData("node,kind,age / a,x,30 / b,y, / c,x,41.5 / d,,7")]
    [InlineData("id\tage\tkind / d\t7 / c\t41.5\tx / zed\t1\tz / b\tNA\ty / a\t30\tx / a\t30\tx")]
    [InlineData("\uFEFFMy nodes / name;kind;age / a;x;30 / b;y;#N/A / c;x;41,5 / d;;7")]
    [InlineData(",node,kind,age / 0,a,x,30 / 1,b,y,NaN / 2,c,x,41.5 / 3,d,,7")]
    [InlineData("\"kind\" \"age\" / \"a\" \"x\" 30 / \"b\" \"y\" NA / \"c\" \"x\" 41.5 / \"d\" NA 7")]
    [InlineData("#node\tkind\tage / a\tx\t30 / b\ty / c\tx\t41.5 / d\t\t7")]
    [InlineData("Id,Label,kind,age / 1,a,x,30 / 2,b,y, / 3,c,x,41.5 / 4,d,,7", "node-attributes=kind,AGE")]
    [InlineData("node,full name,kind,age / A,Al,x,30 / B,Bo,y, / C,Cy,x,41.5 / D,Di,,7", "ignore-case")]
    public void A_table_as_any_program_saves_it_gives_one_network(string table, string flags = "")
    {
        Network network = Joined(Path, Read.Utf8(table), flags);

        Assert.Equal(Kinds, Shown(network));
        Assert.Equal(Joined(Path, Read.Utf8("n,age,kind / a,30,x / b,,y / c,41.5,x / d,7")).Hash, network.Hash);
        Assert.NotEqual(network.WithoutData().Hash, network.Hash);
        Assert.Equal(Read.Text(Path).Network.Hash, network.WithoutData().Hash);
    }

    [Theory]
    [InlineData("a x / b y / c x", "column 2: x y x _")]
    [InlineData("zed x / a x / b y / c x", "column 2: x y x _")]
    [InlineData("node,zip / a,007 / b,007 / c,12", "zip: 007 007 12 _")]
    [InlineData(",node,chr / ,a,1 / ,b,X / ,c,1 / ,d,2", "chr: 1 X 1 2")]
    [InlineData("node,ec / a,1.2.3 / b,1.2.3 / c,4.1.1", "ec: 1.2.3 1.2.3 4.1.1 _")]
    [InlineData("node,x / a,\u22121.5 / b,unknown / c,2", "x: -1.5 _ 2 _")]
    [InlineData("node,code / a,NA / b,NA / c,ZA", "code: NA NA ZA _")]
    [InlineData("node,Lng,Lat / a,10,-5 / b,200,6 / c,,7", "location: -5,10 6,200 _,_ _,_")]
    public void Cells_are_read_by_their_column(string table, string expected) =>
        Assert.Equal(expected, Shown(Joined(Path, Read.Utf8(table))));

    [Theory]
    [InlineData(Path, "node,kind / A,x / B,x", "none of its 2 names, such as 'A', 'B', is a node")]
    [InlineData(Path, "node,kind / A,x / B,x", "It has 'a', which --ignore-case takes for the same name.")]
    [InlineData(Path, "node,kind / a,x / b,x / a,y", "line 4: 'a' is listed again with another 'kind'")]
    [InlineData(Path, "node,lat,lon / a,95,0", "'a' has the latitude 95 and longitude 0")]
    [InlineData(Path, "node,x / a,1.5 / b,2.5 / c,#DIV/0!", "'x' holds numbers, but '#DIV/0!' is none")]
    [InlineData(Path, "node\tx / a\t1,200 / b\t30", "leaves in doubt what marks decimals")]
    [InlineData(Path, "node,k,k / a,x,y", "two columns are called 'k'")]
    [InlineData(Path, "node,kind / ,x", "line 2: a node's name is missing")]
    [InlineData(Path, "node,kind", "the file names no node")]
    [InlineData(Path, "", "is empty")]
    [InlineData(Numbered, "node,kind / 1,x / 2,x / 3,y", "counts the nodes from 1, and the network from 0")]
    [InlineData(Shop, "node,kind / 1,x", "both sides of the network have a node '1'. Call the column of nodes 'user'")]
    public void A_table_that_cannot_be_meant_is_refused(string links, string table, string cause)
    {
        string flags = links == Shop ? "two-sided" : "";

        Assert.Contains(cause, Assert.Throws<InputException>(() => Joined(links, Read.Utf8(table), flags)).Message);
    }

    [Theory]
    [InlineData("user,age / 1,30 / 2,40", "age: 30 40 _ _ _")]
    [InlineData("Item,age / 1,30 / 2,40", "age: _ _ _ 30 40")]
    [InlineData("node,side,age / 1,user,30 / 1,item,40 / 2,second,50", "age: 30 _ _ 40 50")]
    public void A_header_or_a_column_tells_the_side(string table, string expected) =>
        Assert.Equal(expected, Shown(Joined(Shop, Read.Utf8(table), "two-sided")));

    [Theory]
    [InlineData("")]
    [InlineData("directed")]
    public void Names_that_do_not_match_are_counted_and_may_join(string flags)
    {
        byte[] table = Read.Utf8("node,age / a,1 / bb,2 / c,3 / zed,4");

        (Network without, Network with) = (Joined(Path, table, flags), Joined(Path, table, $"{flags} new-nodes"));

        Assert.Equal(("age: 1 _ 3 _", "age: 1 _ 2 3 _ 4"), (Shown(without), Shown(with)));
        Assert.Equal((6, 3), (with.NamedNodes, with.LinkCount));
        Assert.Contains("2 names not in the network, such as 'bb', 'zed', left out (--new-nodes adds", notices[0]);
        Assert.Contains("2 nodes of the network not named here, such as 'b', 'd'", notices[0]);
    }

    [Fact]
    public void New_nodes_leave_the_dropped_pairs_with_their_names()
    {
        LoadedNetwork loaded = Load("a b 5 / b c 5 / a c 1", Read.Utf8("node / a / a0 / b0"), "min-weight=2 new-nodes");

        NodePair pair = Assert.Single(loaded.Dropped.Value.Pairs);
        Assert.Equal(("a", "c"), (loaded.Network.Names[pair.Source], loaded.Network.Names[pair.Target]));
    }

    [Theory]
    [InlineData(
        """
        <graphml><key id="k" for="node" attr.name="kind" attr.type="string"/>
        <key id="y" for="node" attr.name="age" attr.type="double"><default>7</default></key><graph>
        <node id="a"><data key="k">x</data><data key="y">30</data></node>
        <node id="b"><data key="k">y</data><data key="y"/></node>
        <node id="c"><data key="y">41.5</data><data key="k">x</data></node><node id="d"/>
        <edge source="a" target="b"/></graph></graphml>
        """
    )]
    [InlineData(
        """
        <gexf><graph><attributes class="node"><attribute id="0" title="kind" type="string"/>
        <attribute id="1" title="age" type="double"><default>7</default></attribute></attributes><nodes>
        <node id="1" label="a"><attvalues><attvalue for="0" value="x"/><attvalue for="1" value="30"/></attvalues></node>
        <node id="2" label="b"><attvalues><attvalue for="0" value="y"/><attvalue for="1" value=""/></attvalues></node>
        <node id="c"><attvalues><attvalue for="0" value="x"/><attvalue for="1" value="41.5"/></attvalues></node>
        <node id="d"/></nodes><edges><edge source="1" target="2"/></edges></graph></gexf>
        """
    )]
    [InlineData(
        """
        graph [ node [ id 1 label "a" kind "x" age 30 ] node [ id 2 label "b" kind "y" ]
        node [ id 3 label "c" age 41.5 kind "x" ] node [ id 4 label "d" age 7 ] edge [ source 1 target 2 ] ]
        """
    )]
    public void A_graph_files_attributes_are_used_on_request(string file)
    {
        (LoadedNetwork plain, LoadedNetwork asked) = (Read.Text(file), Read.Text(file, "node-attributes=all"));
        NodeFile own = NodeFile.OfGraph("graph", asked, asked, Read.Flags("node-attributes=all"), new());

        Assert.True(plain.Network.Data.IsEmpty);
        Assert.Contains("'kind' left out (--node-attributes uses them)", plain.Notice);
        Assert.Equal(Kinds, Shown(NodeJoin.Of(asked, [own], addsNodes: false, notices.Add).Network));
        Assert.Equal(Kinds, Shown(Joined(Path, Read.Utf8(file))));
    }

    [Theory]
    [InlineData("node,word / b,y / a,z / a,x / a,z / c, / zed,w", "words: x=1,z=1 y=1 _ _")]
    [InlineData("a\tGO:1\t2 / c\tGO:1\t-0.5 / a\tGO:1\t1 / b\tGO:2\t0", "features: GO:1=2 _ GO:1=-0.5 _")]
    [InlineData("count,node,tag / 0.5,a,x / 2,b,y", "tags: x=0.5 y=2 _ _")]
    [InlineData("a 17 / b 17 / b 3", "features: 17=1 17=1,3=1 _ _")]
    [InlineData("node,u,v / a,0.5,1 / b,2,0", "features: u=0.5,v=1 u=2 _ _")]
    [InlineData("gene,p,q,r / b,0,1,1 / a,1,,0", "features: p=1 q=1,r=1 _ _")]
    [InlineData("2 3 / a 0.5 0 -1 / c 0 0.25 0", "features: 0=0.5,2=-1 _ 1=0.25 _")]
    public void Features_are_rows_or_a_matrix(string file, string expected) =>
        Assert.Equal(expected, Shown(Joined(Path, Read.Utf8(file), "features")));

    [Theory]
    [InlineData(Numbered)]
    [InlineData("1 2 / 2 3")]
    public void A_matrix_without_names_has_a_row_for_each_numbered_node(string links)
    {
        byte[] dense = Npy("(3, 4)", 0.5, 0, 0, 1, 0, 0, 0, 0, 0, -2, 0, 0);
        byte[][] files =
        [
            Read.Utf8("0.5 0 0 1 / 0 0 0 0 / 0 -2 0 0"),
            dense,
            Zip(("edge_index", Npy("(2, 2)", 0, 1, 1, 2)), ("x", dense)),
            Zip(
                ("data", Npy("(3,)", 0.5, 1, -2)),
                ("indices", Npy("(3,)", 0, 3, 1)),
                ("indptr", Npy("(4,)", 0, 2, 2, 3)),
                ("shape", Npy("(2,)", 3, 4))
            ),
        ];
        byte[] market = Read.Utf8("%%MatrixMarket matrix coordinate real general / 3 4 3 / 3 2 -2 / 1 4 1 / 1 1 0.5");

        Assert.All(files, file => Assert.Equal("features: 0=0.5,3=1 _ 1=-2", Shown(Joined(links, file, "features"))));
        Assert.Equal("features: 1=0.5,4=1 _ 2=-2", Shown(Joined(links, market, "features")));
        Assert.Contains("does not name", Assert.Throws<InputException>(() => Joined(Path, dense, "features")).Message);
    }

    [Theory]
    [InlineData("a x 1 / b x many", "line 2: the value 'many' is not a finite number")]
    [InlineData("a x 1e300", "too large for a feature")]
    [InlineData("n,p,q,r / a,1,2,3 / a,1,2,4", "'a' has a second row")]
    public void Features_that_cannot_be_meant_are_refused(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Joined(Path, Read.Utf8(file), "features")).Message);

    private static byte[] Npy(string shape, params double[] values)
    {
        byte[] header = Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}\n");
        byte[] start = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0];
        return [.. start, .. header, .. values.SelectMany(BitConverter.GetBytes)];
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] arrays)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] array) in arrays)
            {
                using Stream entry = zip.CreateEntry($"{name}.npy").Open();
                entry.Write(array);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Each column's value for each node, in the order of sides and names, with _ for a gap.</summary>
    private static string Shown(Network network)
    {
        static string Cell(NodeColumn column, int place) =>
            column switch
            {
                CategoryColumn one => one.Labels.ElementAtOrDefault(one.Groups[place]),
                NumberColumn one => $"{one.Values[place]}",
                PlaceColumn one => $"{one.Latitudes[place]},{one.Longitudes[place]}",
                FeatureColumn one => string.Join(
                    ',',
                    from entry in Enumerable.Range(one.Starts[place], one.Starts[place + 1] - one.Starts[place])
                    select $"{one.Labels[one.Features[entry]]}={one.Values[entry]}"
                ),
                _ => null,
            } is [_, ..] text ? text.Replace("NaN", "_") : "_";

        Assert.True(network.Data.Suits(network));
        IEnumerable<string> columns =
            from column in network.Data.Columns
            let cells = Enumerable.Range(0, network.NamedNodes).Select(place => Cell(column, place))
            select $"{column.Name}: {string.Join(' ', cells)}";
        return string.Join("; ", columns);
    }

    private Network Joined(string links, byte[] file, string flags = "") => Load(links, file, flags).Network;

    private LoadedNetwork Load(string links, byte[] bytes, string flags)
    {
        (LoadedNetwork loaded, ReadOptions options) = (Read.Text(links, flags), Read.Flags(flags));
        var context = new ReadContext { StandardInput = new MemoryStream(bytes) };
        NodeFile file = flags == "features"
            ? NodeFile.ReadFeatures("-", loaded, options, context)
            : NodeFile.ReadAttributes("-", loaded, options, context);
        return NodeJoin.Of(loaded, [file], flags.Contains("new-nodes"), notices.Add);
    }
}
