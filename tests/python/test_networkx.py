"""Scores against NetworkX's own indices, on every unlinked pair."""

import linkpredict
import networkx as nx
import pytest


def common_neighbours(graph):
    return ((a, b, len(list(nx.common_neighbors(graph, a, b)))) for a, b in nx.non_edges(graph))


@pytest.mark.parametrize(
    ("index", "theirs"),
    [
        ("CN", common_neighbours),
        ("AA", nx.adamic_adar_index),
        ("RA", nx.resource_allocation_index),
        ("Jaccard", nx.jaccard_coefficient),
        ("PA", nx.preferential_attachment),
    ],
)
def test_every_score_is_that_of_networkx(index, theirs):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda member: ("member", member))
    expected = {frozenset((a, b)): score for a, b, score in theirs(graph) if score > 0}

    links = linkpredict.predict(graph, top=1000, index=index)

    assert {frozenset((link.source, link.target)): link.score for link in links.itertuples()} == pytest.approx(expected)
    assert links["score"].is_monotonic_decreasing


def test_stats_count_isolated_nodes_and_agree_on_clustering(lesmis):
    lesmis.add_nodes_from(["Hugo", 1862])
    clustering = [value for node, value in nx.clustering(lesmis).items() if lesmis.degree(node) > 1]

    (row,) = linkpredict.stats(lesmis).itertuples()

    assert (row.nodes, row.links, row.isolated_nodes, row.weight_sum) == (79, 254, 2, lesmis.size("weight"))
    assert row.clustering == pytest.approx(sum(clustering) / len(clustering))
