"""Graphs with arrows, against NetworkX's own successors and predecessors."""

import linkpredict
import networkx as nx
import pytest


@pytest.mark.parametrize("convert", [nx.DiGraph, nx.to_scipy_sparse_array, nx.to_pandas_edgelist])
def test_every_ordered_pair_has_its_routes(convert):
    graph = nx.gnm_random_graph(20, 70, seed=1, directed=True)
    routes = {(a, b): len(set(graph.succ[a]) & set(graph.pred[b])) for a, b in nx.non_edges(graph)}

    links = linkpredict.predict(convert(graph), top=1000, index="CN", directed=True)

    assert {(link.source, link.target): link.score for link in links.itertuples()} == {
        pair: count for pair, count in routes.items() if count > 0
    }


def test_without_the_keyword_a_notice_names_it_and_a_reverse_pair_is_not_linked():
    links = linkpredict.predict(nx.DiGraph([(1, 2), (2, 3)]), index="CN", pairs=[(1, 2), (2, 1)])

    assert list(links["status"]) == ["linked", "reverse_linked"]
    assert "direction dropped (--directed keeps it)" in links.attrs["notices"][0]


def test_a_split_keeps_the_arrows_and_a_plain_graph_goes_both_ways():
    graph = nx.gnm_random_graph(20, 70, seed=1, directed=True)

    parts = linkpredict.split(graph, directed=True)

    assert sorted((link.source, link.target) for part in parts for link in part.itertuples()) == sorted(graph.edges)
    assert linkpredict.stats(nx.path_graph(4), directed=True)["links"].item() == 6
