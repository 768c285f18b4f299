namespace ClusterLinkPredict.Formats.Tests;

/// <summary><see cref="OneNetwork"/> in the formats of web tools, drawing programs, solvers and databases.</summary>
internal static class MoreFormats
{
    private const string Mitab = "\t-\t-\t-\t-\tpsi-mi:\"MI:0018\"(two hybrid)\t\"Lee et al.\t-\t-\t-\t-\t-\t-\t";

    public static Dictionary<string, (string Text, string Links)> Files { get; } =
        new()
        {
            ["node-link, links first"] = (
                Json(
                    "{'links': [{'source': 'Ann', 'target': 'Bob', 'weight': 0.5, 'key': 0}, / {'source': "
                        + "'Bob', 'target': 'Cé', 'weight': 1.5, 'key': 0}, / "
                )
                    + Json(
                        "{'source': 'C\\u00e9', 'target': 'Ann', 'weight': 2, 'key': 0}, {'source': 'Cé', 'target': "
                            + "'Dan Lee', 'weight': 0.25, 'key': 0}], / "
                    )
                    + Json(
                        "'graph': {'name': 'x'}, 'nodes': [{'id': 'Ann'}, {'id': 'Bob'}, {'id': 'Cé'}, {'id': "
                            + "'Dan Lee'}, {'id': 'Eve'}]}"
                    ),
                OneNetwork.Named + ", Eve"
            ),
            ["D3"] = (
                Json(
                    "{'nodes': [{'name': 'Ann', 'group': 1}, {'name': 'Bob'}, {'name': 'Cé'}, {'name': "
                        + "'Dan Lee'}], / 'links': [{'source': 0, 'target': 1, 'value': 0.5}, "
                )
                    + Json(
                        "{'source': 1, 'target': 2, 'value': 1.5}, / {'source': 2, 'target': 0, 'value': "
                            + "2}, {'source': 2, 'target': 3, 'value': 0.25}]}"
                    ),
                OneNetwork.Named
            ),
            ["Cytoscape.js"] = (
                Json(
                    "{'data': {'name': 'x'}, 'elements': {'nodes': [{'data': {'id': '7', 'name': 'Ann'}, 'position': "
                        + "{'x': 1}}, {'data': {'id': '8', 'name': 'Bob'}}], / "
                ) + Json("'edges': [{'data': {'id': '9', 'SUID': 9, 'source': '7', 'target': '8', 'sim': 0.5}}]}}"),
                "Ann-Bob 0.5"
            ),
            ["Cytoscape.js, one list"] = (
                Json("[{'data': {'id': 'Eve'}}, / {'data': {'id': 'e', 'source': 'Ann', 'target': 'Bob'}}]"),
                "Ann-Bob 1, Eve"
            ),
            ["CX"] = (
                Json(
                    "[{'numberVerification': [{'longNumber': 1}]}, / {'nodes': [{'@id': 0, 'n': 'Ann'}, {'@id': "
                        + "1, 'n': 'Bob'}]}, {'edges': [{'@id': 5, 's': 0, 't': 1, 'i': 'pp'}]}, / "
                )
                    + Json(
                        "{'edgeAttributes': [{'po': 5, 'n': 'sim', 'v': '0.5', 'd': 'double'}]}, {'status': [{'error': "
                            + "'', 'success': true}]}]"
                    ),
                "Ann-Bob 0.5"
            ),
            ["CX2"] = (
                Json(
                    "[{'CXVersion': '2.0'}, / {'attributeDeclarations': [{'nodes': {'name': {'a': 'n'}}, 'edges': "
                        + "{'weight': {'a': 'x', 'd': 'double', 'v': 2}}}]}, / "
                )
                    + Json(
                        "{'nodes': [{'id': 0, 'v': {'n': 'Ann'}}, {'id': 1, 'v': {'n': 'Bob'}}, {'id': 2, 'v': {'n': "
                            + "'Cé'}}]}, / "
                    )
                    + Json("{'edges': [{'id': 0, 's': 0, 't': 1, 'v': {'x': 0.5}}, {'id': 1, 's': 0, 't': 2}]}]"),
                "Ann-Bob 0.5, Ann-Cé 2"
            ),
            ["JSON Lines"] = (
                Json("{'from': 'Ann', 'to': 'Bob', 'w': 0.5} / {'from': 'Ann', 'to': 'Cé', 'w': 2}"),
                "Ann-Bob 0.5, Ann-Cé 2"
            ),
            ["JSON triples"] = ("[[1, 2, 0.5], [2, 3, 1.5], / [3, 1, 2], [3, 4, 0.25]]", OneNetwork.Numbered),
            ["DOT"] = (
                "/* a note */ / strict digraph \"g\" { / graph [rankdir=LR]; "
                    + "size=\"1,2\" / node [shape=box] // more / Ann:n -> Bob [weight=.5, penwidth=3]; / "
                    + "subgraph s { edge [weight=\"1.5\"]; Bob->Cé } / Cé -> Ann [label=<<b>x</b>>][weight=2] / Cé -> "
                    + "\"Dan \" + \"Lee\" [weight=25e-2]; Eve / }",
                OneNetwork.Named + ", Eve"
            ),
            ["DOT, chains and sets"] = (
                "graph { / 0 [name=Ann]; 1 [label=\"Bob\"] / 0 -- 1 -- Cé [len=2] / Cé -- {0 \"Dan Lee\"} / }",
                OneNetwork.Unweighted
            ),
            ["XGMML"] = (
                "<graph label='x' xmlns='http://www.cs.rpi.edu/XGMML'> / <att name='a' value='1' type='real'/> / <node "
                    + "id='1' label='Ann'/><node id='2' label='Bob'/> / "
                    + "<edge source='1' target='2'><att name='interaction' value='pp' type='string'/><att name='sim' "
                    + "value='0.5' type='real'/></edge> / </graph>",
                "Ann-Bob 0.5"
            ),
            ["METIS"] = (
                "% a note / 5 4 011 / 9 2 0.5 3 2 / 9 1 0.5 3 1.5 / 9 1 2 2 1.5 4 0.25 / 9 3 0.25 / 9",
                OneNetwork.Numbered + ", 5"
            ),
            ["METIS, a ring and a lone node"] = ("4 3 / 3 4 /  / 1 4 / 1 3", "1-3 1, 1-4 1, 3-4 1, 2"),
            ["DIMACS"] = (
                "c a 5\" note / p edge 4 4 / e 1 2 0.5 / e 2 3 1.5 / c more / e 3 1 2 / e 3 4 0.25",
                OneNetwork.Numbered
            ),
            ["DIMACS, shortest paths"] = ("p sp 3 2 / a 1 2 803 / a 2 1 803", "1-2 1, 3"),
            ["BioGRID, with some scores"] = (
                "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor "
                    + "B\tScore\tQualifications / "
                    + "7\tAnn\tBob\t31.5\t\"open / 8\tAnn\tCé\t-\t-",
                "Ann-Bob 1, Ann-Cé 1"
            ),
            ["MITAB"] = (
                "#ID(s) interactor A\tID(s) interactor B\tAlt. ID(s) interactor A / "
                    + $"uniprotkb:Ann|intact:EBI-1\tuniprotkb:Bob{Mitab}author score:9|intact-miscore:0.5 / "
                    + $"uniprotkb:Ann\tchebi:\"CHEBI:15422\"{Mitab}intact-miscore:0.25 / uniprotkb:Eve\t-{Mitab}-",
                "Ann-Bob 0.5, Ann-CHEBI:15422 0.25"
            ),
            ["MITAB, no header and a score missing"] = (
                $"uniprotkb:Ann\tuniprotkb:Bob{Mitab}intact-miscore:0.5 / entrez "
                    + $"gene/locuslink:7\tuniprotkb:Ann{Mitab}-",
                "7-Ann 1, Ann-Bob 1"
            ),
        };

    private static string Json(string text) => text.Replace('\'', '"');
}
