"""Each kind of graph goes in whole, and its nodes come back as the caller's own objects."""

import igraph
import linkpredict
import networkx as nx
import pandas as pd
import pytest
import scipy.sparse

PLAIN = ["1", "007", "NA", "null", "#x", "%y", "=A1", "-x", "a b", "a,b", '"', 'say "so"', "&#65;", "*Edges", "é", "名"]
UNSAFE = ["", " ", " a", "a\tb", "a\nb", "\0", "'=A1", "2.0", "source", "target", "e\u0301", "\ud800", "x" * 5000]
OBJECTS = [1, 2.5, 2**70, ("a", 1), frozenset("ab"), object(), pd.Timestamp("2020-01-01"), b"raw", "node#1", "node#17"]
AWKWARD = PLAIN + UNSAFE + OBJECTS


def pairs_of(frame):
    return {frozenset(pair) for pair in zip(frame["source"], frame["target"], strict=True)}


def whole(graph, **options):
    """The links as the command read them, with their weights."""
    links = pd.concat(linkpredict.split(graph, **options))
    return {frozenset((link.source, link.target)): link.weight for link in links.itertuples()}


def weights_of(graph):
    return {frozenset((a, b)): weight for a, b, weight in graph.edges(data="weight", default=1)}


@pytest.mark.parametrize("as_table", [False, True])
def test_awkward_nodes_stay_apart_and_come_back_as_the_same_objects(as_table):
    ring = nx.cycle_graph(AWKWARD)
    graph = pd.DataFrame(list(ring.edges), columns=["from", "to"], dtype=object) if as_table else ring
    expected = {frozenset(pair) for pair in zip(AWKWARD, AWKWARD[2:] + AWKWARD[:2], strict=True)}

    # In a table, as in its file, a date among names is taken for a spreadsheet's doing.
    links = linkpredict.predict(graph, index="CN", match_case=as_table)

    assert pairs_of(links) == expected
    assert {id(node) for node in [*links["source"], *links["target"]]} == set(map(id, AWKWARD))
    assert whole(graph, match_case=as_table) == weights_of(ring)


def test_node_pairs_and_routes_take_and_give_the_callers_objects():
    path = nx.path_graph([("a", 1), "", 3, "3", None.__class__])

    (link,) = linkpredict.predict(path, index="CN", node=("a", 1), explain=True).itertuples()
    asked = linkpredict.predict(path, index="CN", pairs=[("3", ""), (3, "3"), (3, ("no", "node"))])

    assert (link.source, link.target, [route["via"] for route in link.routes]) == (("a", 1), 3, [""])
    assert asked[["source", "target", "status"]].to_numpy().tolist() == [
        ["3", "", "predicted"],
        [3, "3", "linked"],
        [3, ("no", "node"), "unknown_node"],
    ]


def test_a_graphs_nodes_may_differ_by_case_alone():
    graph = nx.path_graph(["a", "A", *"bcdefghijklmnopqrstuvwxyz"])

    assert whole(graph) == weights_of(graph)


def test_igraph_gives_names_or_else_numbers(lesmis):
    named = igraph.Graph.TupleList(lesmis.edges(data="weight"), weights=True)
    numbered = igraph.Graph.Ring(12)

    assert whole(named) == weights_of(lesmis)
    assert whole(numbered) == weights_of(nx.cycle_graph(12))


def test_a_matrix_gives_its_row_numbers_whether_whole_or_a_triangle(lesmis):
    numbered = nx.convert_node_labels_to_integers(lesmis)
    matrix = nx.to_scipy_sparse_array(numbered)

    assert whole(matrix) == weights_of(numbered)
    assert whole(scipy.sparse.tril(matrix)) == weights_of(numbered)


def test_a_matrix_keeps_empty_rows_and_takes_a_stored_zero_for_no_link():
    matrix = scipy.sparse.coo_matrix(([1, 1, 0], ([0, 1, 2], [1, 2, 3])), shape=(5, 5))

    (row,) = linkpredict.stats(matrix).itertuples()

    assert (row.nodes, row.links, row.isolated_nodes) == (5, 2, 2)


def test_columns_and_attributes_can_be_chosen(lesmis):
    table = nx.to_pandas_edgelist(lesmis, source="a", target="b").rename(columns={"weight": "scenes"})
    table.insert(0, "note", "two\twords")
    renamed = nx.from_pandas_edgelist(table, "a", "b", "scenes")

    assert whole(table, columns=["a", "b", "scenes"]) == weights_of(lesmis)
    assert whole(renamed, weight="scenes") == weights_of(lesmis)


def test_a_string_table_has_the_scale_of_a_string_file():
    table = pd.DataFrame({"protein1": range(20), "protein2": range(1, 21), "textmining": 5, "combined_score": 700})

    assert set(whole(table).values()) == {0.7}


def test_repeats_and_loops_are_left_to_the_commands_rules():
    graph = nx.MultiDiGraph([("a", "b", {"weight": 2}), ("b", "a", {"weight": 3}), ("b", "c"), ("c", "c")])

    (row,) = linkpredict.stats(graph, duplicates="sum").itertuples()

    assert (row.links, row.weight_sum, row.duplicates_merged, row.self_loops_dropped) == (2, 6, 1, 1)


def test_a_path_gives_text_unchanged(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-links.csv").write_text("source,target\n007,NA\nNA,=A1\n")

    assert pairs_of(linkpredict.predict("-links.csv", index="CN")) == {frozenset(("007", "=A1"))}


def test_no_missing_link_is_an_empty_frame_with_its_columns():
    links = linkpredict.predict([("a", "b"), ("c", "d")], index="CN")

    assert (len(links), list(links.columns)) == (0, ["source", "target", "score", "weight"])
