"""Each node's own list, sets of nodes, and how far to trust a list."""

import linkpredict
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse


def pairs_of(links):
    return list(zip(links["source"], links["target"], strict=True))


@pytest.mark.parametrize("kind", [list, set, iter, pd.Series, lambda nodes: pd.DataFrame({"gene": nodes})])
def test_each_source_gets_its_best_targets_as_the_callers_own_objects(lesmis, kind):
    graph = nx.relabel_nodes(lesmis, lambda name: (name, 'a, "b"'))
    sources, targets = list(graph)[10:13], list(graph)[40:]
    scores = {
        source: sorted(
            nx.resource_allocation_index(graph, [(source, target) for target in set(targets) - set(graph[source])]),
            key=lambda row: -row[2],
        )
        for source in sources
    }
    excluded = [rows[0][:2] for rows in scores.values()]

    links = linkpredict.predict(
        graph, index="RA", per_node=2, sources=kind(sources), targets=kind(targets), exclude=excluded
    )

    assert not set(pairs_of(links)) & set(excluded)
    assert set(links["target"]) <= set(targets)
    for source, rows in scores.items():
        own = links[[node == source for node in links["source"]]]
        assert own["rank"].tolist() == [1, 2]
        assert own["score"].tolist() == pytest.approx([row[2] for row in rows[1:3]])


def test_a_matrixs_sources_are_its_rows_and_its_targets_its_columns():
    matrix = scipy.sparse.coo_matrix([[1, 0, 0, 0], [1, 1, 0, 1], [0, 1, 1, 0]])
    exclude = pd.DataFrame({"row": [0], "column": [1]})

    links = linkpredict.predict(matrix, index="PA", sources=np.array([0]), targets=range(3), exclude=exclude)

    assert pairs_of(links) == [(0, 2)]


def test_an_empty_list_excludes_nothing():
    assert pairs_of(linkpredict.predict(nx.path_graph(3), index="CN", exclude=[])) == [(0, 2)]


def test_a_dropped_pair_is_listed_on_request_with_its_weight_in_the_file():
    links = [("a", "b", 5), ("b", "c", 5), ("a", "c", 1), ("c", "d", 5)]

    listed = linkpredict.predict(links, index="CN", min_weight=2, list_dropped=True)

    weights = dict(zip(map(frozenset, pairs_of(listed)), listed["weight_in_file"].fillna(0), strict=True))
    assert weights == {frozenset("ac"): 1, frozenset("bd"): 0}


def test_trust_and_provenance_are_the_commands(lesmis, command):
    links = linkpredict.predict(lesmis, index="RA", top=10, trust=True)

    by_flags = command("predict", "example:lesmis", "--index", "RA", "--top", "10", "--trust")
    assert links.attrs["held_out_precision"] == by_flags["held_out_precision"]
    assert pd.DataFrame(links.attrs["held_out_precision"]["expected_hits"])["rank"].iloc[-1] == 10


def test_a_sweep_judges_each_nodes_list():
    # The hidden link 0-2 has the only common neighbour of 0, and ties with 2-4 in the list of 2.
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (0, 2)])

    figures = linkpredict.sweep(graph, test_links=[(0, 2)], indices="CN", per_node=1)

    assert figures.set_index("metric").loc["node_recall_at_1", "mean"] == pytest.approx((1 + 1 / 2) / 2)
