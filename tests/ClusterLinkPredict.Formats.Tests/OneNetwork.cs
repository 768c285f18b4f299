namespace ClusterLinkPredict.Formats.Tests;

/// <summary>One small network, as every format and program writes it.</summary>
internal static class OneNetwork
{
    public const string Named = "Ann-Bob 0.5, Ann-Cé 2, Bob-Cé 1.5, Cé-Dan Lee 0.25",
        Numbered = "1-2 0.5, 1-3 2, 2-3 1.5, 3-4 0.25";
    public const string Unweighted = "Ann-Bob 1, Ann-Cé 1, Bob-Cé 1, Cé-Dan Lee 1";

    private const string Vertices = "*Vertices 4 / 1 Ann / 2 \"Bob\" 0.1 0.2 / 3 \"Cé\" / 4 \"Dan Lee\" ic Red";
    private const string XmlNodes = "<node id='Ann'/> / <node id='Bob'/> / <node id='Cé'/> / <node id='Dan Lee'/>";

    public static Dictionary<string, (string Text, string Links)> Files { get; } =
        new(MoreFormats.Files)
        {
            ["CSV"] = ("source,target,weight / Ann,Bob,0.5 / Bob,Cé,1.5 / Cé,Ann,2 / Cé,Dan Lee,0.25", Named),
            ["tabs, no header"] = ("Ann\tBob\t0.5 / Bob\tCé\t1.5 / Cé\tAnn\t2 / Cé\tDan Lee\t0.25", Named),
            ["aligned by spaces"] = (
                "  Ann  Bob   .5 /   Bob  Cé    15e-1 /   Cé   Ann   2.0 /   Cé   \"Dan Lee\" 0.25",
                Named
            ),
            ["tabs and decimal commas"] = ("Ann\tBob\t0,5 / Bob\tCé\t1,5 / Cé\tAnn\t2 / Cé\tDan Lee\t0,25", Named),
            ["a title and blank rows"] = (
                "Table S2, links of 2019 /  / source,target,weight / Ann,Bob,0.5 / ,, / Bob,Cé,1.5 /  / Cé,Ann,2 / "
                    + "Cé,Dan Lee,0.25",
                Named
            ),
            ["columns in another order and case"] = (
                "WEIGHT|Year|To|FROM / 0.5|1999|Ann|Bob / 1.5|2001|Bob|Cé / 2|2002|Cé|Ann / 0.25|2003|Cé|Dan Lee",
                Named
            ),
            ["a header in unknown words"] = (
                "wer, mit wem, wie oft / Ann, Bob, 0.5 / Bob, Cé, 1.5 / Cé, Ann, 2 / Cé, Dan Lee, 0.25",
                Named
            ),
            ["two files joined"] = (
                "source,target,weight / Ann,Bob,0.5 / Bob,Cé,1.5 / source,target,weight / Cé,Ann,2 / Cé,Dan Lee,0.25",
                Named
            ),
            ["Excel's sep line"] = (
                "sep=; / from;to;w; / Ann;Bob;0,5; / Bob;Cé;1,5; / Cé;Ann;2; / Cé;Dan Lee;0,25;",
                Named
            ),
            ["pandas"] = (",left,right,sim / 0,Ann,Bob,0.5 / 1,Bob,Cé,1.5 / 2,Cé,Ann,2.0 / 3,Cé,Dan Lee,0.25", Named),
            ["pandas, after concat"] = (",left,right,sim / 0,1,2,0.5 / 1,2,3,1.5 / 0,3,1,2.0 / 1,3,4,0.25", Numbered),
            ["pandas, saved twice"] = (
                ",Unnamed: 0,left,right,sim / 0,0,Ann,Bob,0.5 / 1,1,Bob,Cé,1.5 / 2,2,Cé,Ann,2.0 / 3,3,Cé,Dan Lee,0.25",
                Named
            ),
            ["pandas, no column names"] = ("0,1,2 / Ann,Bob,0.5 / Bob,Cé,1.5 / Cé,Ann,2.0 / Cé,Dan Lee,0.25", Named),
            ["pandas, no header"] = ("0,Ann,Bob,0.5 / 1,Bob,Cé,1.5 / 2,Cé,Ann,2.0 / 3,Cé,Dan Lee,0.25", Named),
            ["R write.csv2"] = (
                "\"\";\"from\";\"to\";\"weight\" / \"1\";\"Ann\";\"Bob\";0,5 / \"2\";\"Bob\";\"Cé\";1,5 / "
                    + "\"3\";\"Cé\";\"Ann\";2 / \"4\";\"Cé\";\"Dan Lee\";0,25",
                Named
            ),
            ["R write.csv, row names"] = (
                "\"\",\"x\",\"y\",\"sim\" / \"e1\",\"Ann\",\"Bob\",0.5 / \"e2\",\"Bob\",\"Cé\",1.5 / "
                    + "\"e3\",\"Cé\",\"Ann\",2 / \"e4\",\"Cé\",\"Dan Lee\",0.25",
                Named
            ),
            ["R write.table"] = (
                "\"x\" \"y\" \"sim\" / \"1\" \"Ann\" \"Bob\" 0.5 / \"1.1\" \"Bob\" \"Cé\" 1.5 / \"3\" \"Cé\" \"Ann\" 2 "
                    + "/ \"7\" \"Cé\" \"Dan Lee\" 0.25",
                Named
            ),
            ["R write.table, row names"] = (
                "from\tto\tweight / e1\tAnn\tBob\t0.5 / e2\tBob\tCé\t1.5 / e3\tCé\tAnn\t2 / e4\tCé\tDan Lee\t0.25",
                Named
            ),
            ["R matrix"] = (
                "Ann Bob Cé \"Dan Lee\" / Ann 0 0.5 2 0 / Bob 0.5 0 1.5 0 / Cé 2 1.5 0 0.25 / \"Dan Lee\" 0 0 0.25 0",
                Named
            ),
            ["R matrix, names respelled"] = (
                ",Ann,Bob,Cé,Dan.Lee / Ann,0,0.5,2,0 / Bob,0.5,0,1.5,0 / Cé,2,1.5,0,0.25 / Dan Lee,0,0,0.25,0",
                Named
            ),
            ["R matrix, numbers respelled"] = (
                ",X1,X2,X3,X4 / 1,0,0.5,2,0 / 2,0.5,0,1.5,0 / 3,2,1.5,0,0.25 / 4,0,0,0.25,0",
                Numbered
            ),
            ["R matrix, no names"] = (
                ",V1,V2,V3,V4 / 1,0,0.5,2,0 / 2,0.5,0,1.5,0 / 3,2,1.5,0,0.25 / 4,0,0,0.25,0",
                Numbered
            ),
            ["half a matrix"] = (
                "name;ANN;BOB;CÉ;DAN LEE / Ann;-;;; / Bob;0,5;-;; / Cé;2;1,5;-; / Dan Lee;;;0,25;-",
                Named
            ),
            ["NetworkX"] = (
                "1 2 {'weight': 0.5} / 2 3 {'kind': 'a b', 'weight': 1.5} / 3 1 {'weight': "
                    + "np.float64(2.0)} / 3 4 {'weight': 0.25}",
                Numbered
            ),
            ["NetworkX, commas"] = (
                "1,2,{'weight': 0.5, 'n': 1} / 2,3,{'weight': 1.5, 'n': 1} / 3,1,{'weight': 2, 'n': "
                    + "1} / 3,4,{'weight': 0.25, 'n': 1}",
                Numbered
            ),
            ["Gephi's edge table"] = (
                "Source,Target,Type,Id,Label,timeset,Weight / 1,2,Undirected,0,,,0.5 / 2,3,Undirected,1,,,1.5 / "
                    + "3,1,Undirected,2,,,2.0 / 3,4,Undirected,3,,,0.25",
                Numbered
            ),
            ["Cytoscape's edge table"] = (
                "SUID,EdgeBetweenness,interaction,name,selected,sim / 71,4.0,pp,Ann (pp) Bob,false,0.5 "
                    + "/ 72,2.0,pd,Bob (pd) Cé,false,1.5 / 73,6.0,pp,Cé (pp) Ann,false,2 / 74,6.0,binds to,Cé "
                    + "(binds to) Dan Lee,false,0.25",
                Named
            ),
            ["BioGRID"] = (
                "#BioGRID Interaction ID\tEntrez Gene Interactor A\tOfficial Symbol Interactor A\tOfficial "
                    + "Symbol Interactor B\tScore / 7\t11\tAnn\tBob\t- / 8\t12\tBob\tCé\t- / 9\t13\tCé\tAnn\t- "
                    + "/ 10\t13\tCé\tDan Lee\t-",
                Unweighted
            ),
            ["STRING's website"] = (
                "#node1\tnode2\tcoexpression\tcombined_score / Ann\tBob\t0\t0.5 / Bob\tCé\t0.1\t1.5 / Cé\tAnn\t0\t2 / "
                    + "Cé\tDan Lee\t0\t0.25",
                Named
            ),
            ["KONECT"] = (
                "% sym posweighted / % 4 4 4 / 1 2 0.5 1100 / 2 3 1.5 1200 / 3 1 2 1300 / 3 4 0.25 1400",
                Numbered
            ),
            ["SNAP"] = (
                "# Directed graph / # Nodes: 4 Edges: 2 / # FromNodeId\tToNodeId / 1\t2 / 3\t4",
                "1-2 1, 3-4 1"
            ),
            ["Pajek"] = (
                $"% a note / *Network n / {Vertices} / *Arcs / 1 2 0.5 c Blue / *edges / 2 3 1.5 / 3 1 2 / 3 4 0.25",
                Named
            ),
            ["Pajek lists"] = ($"{Vertices} / *Edgeslist / 1 2 3 / *Arcslist / 3 2 4", Unweighted),
            ["Pajek matrix"] = ($"{Vertices} / *Matrix / 0 0.5 2 0 / 0.5 0 1.5 0 / 2 1.5 0 0.25 / 0 0 0.25 0", Named),
            ["GML"] = (
                "Creator \"x\" / graph [ / node [ id 1 label \"Ann\" graphics [ x 1 ] ] node [ id 2 label \"Bob\" ] / "
                    + "node [ id 3 label \"C&#233;\" ] node [ id -4 label \"Dan Lee\" ] / "
                    + "edge [ source 1 target 2 value 0.5 ] edge [ source 2 target 3 value 1.5 ] / edge [ source 3 "
                    + "target 1 value 2 ] edge [ source 3 target -4 value 0.25 ] / ]",
                Named
            ),
            ["Cytoscape's GML"] = ("graph [ / edge [ root_index 71 source 1 target 2 ] / ]", "1-2 1"),
            ["GraphML"] = (
                "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'> / <key id='d' for='edge' attr.name='weight' "
                    + "attr.type='double'><default>2</default></key> / "
                    + $"<graph> / {XmlNodes} / <edge source='Ann' target='Bob'><data key='d'>0.5</data></edge> / <edge "
                    + "source='Bob' target='Cé'><data key='d'>1.5</data></edge> / "
                    + "<edge source='Cé' target='Ann'/> / <edge source='Cé' target='Dan Lee'><data "
                    + "key='d'>0.25</data></edge> / </graph></graphml>",
                Named
            ),
            ["GEXF"] = (
                $"<gexf><graph> / <nodes count='4'>{XmlNodes}</nodes> / <edges><edge source='Ann' target='Bob' "
                    + "weight='0.5'/> / <edge source='Bob' target='Cé' weight='1.5'/> / "
                    + "<edge source='Cé' target='Ann' weight='2'/> / <edge source='Cé' target='Dan Lee' "
                    + "weight='0.25'/></edges> / </graph></gexf>",
                Named
            ),
            ["Matrix Market"] = (
                "%%MatrixMarket matrix coordinate real symmetric / % a note / 4 4 4 / 2 1 .5 / 3 1 2 / 3 2 1.5 / 4 3 "
                    + ".25",
                Numbered
            ),
            ["Matrix Market array"] = (
                "%%MatrixMarket matrix array real symmetric / 4 4 / 0 / 0.5 / 2 / 0 / 0 / 1.5 / 0 / 0 / 0.25 / 0",
                Numbered
            ),
            ["SIF"] = ("Ann\tpp\tBob\tCé / Bob\tpd\tCé / Cé\tpp\tDan Lee / Eve", Unweighted + ", Eve"),
            ["DL list"] = (
                "dl n=4 / format = edgelist1 / labels embedded / data: "
                    + "/ Ann Bob 0.5 / Bob Cé 1.5 / Cé Ann 2 / Cé \"Dan Lee\" 0.25",
                Named
            ),
            ["DL half matrix"] = (
                "DL N=4 / FORMAT = LOWERHALF DIAGONAL ABSENT / LABELS: / Ann,Bob,Cé,\"Dan Lee\" / DATA: "
                    + "/ 0.5 / 2 1.5 / 0 0 0.25",
                Named
            ),
        };
}
