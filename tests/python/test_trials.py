"""Two-sided networks, later networks, and the caller's own scores."""

import igraph
import linkpredict
import networkx as nx
import pandas as pd
import pytest
import scipy.sparse

# Users 0 and 1 share item 0, and user 1 also has item 1. So the only path of three steps to a non-link is 0-0-1-1.
RATINGS = [(0, 0), (1, 0), (1, 1), (2, 2)]


def bipartite_graph():
    graph = nx.Graph((("item", item), ("user", user)) for user, item in RATINGS)
    nx.set_node_attributes(graph, {node: int(node[0] == "item") for node in graph}, "bipartite")
    return graph


@pytest.mark.parametrize(
    ("graph", "options", "missing"),
    [
        (bipartite_graph(), {}, [("user", 0), ("item", 1)]),
        (igraph.Graph.Bipartite([0, 0, 0, 1, 1, 1], [(item + 3, user) for user, item in RATINGS]), {}, [0, 4]),
        (scipy.sparse.coo_matrix(([1] * 4, tuple(zip(*RATINGS, strict=True))), shape=(3, 4)), {}, [0, 1]),
        (pd.DataFrame(RATINGS, columns=["user", "item"]), {"two_sided": True}, [0, 1]),
    ],
    ids=["networkx", "igraph", "matrix", "table"],
)
def test_a_two_sided_graph_gives_pairs_across_with_the_first_side_first(graph, options, missing):
    links = linkpredict.predict(graph, index="PA", **options)

    assert len(links) == 3 * 3 - len(RATINGS)
    assert linkpredict.predict(graph, index="L3", **options)[["source", "target"]].to_numpy().tolist() == [missing]


def test_a_later_graph_and_a_time_column_give_the_test_links():
    # Of the pairs with a common neighbour in a star of three, one becomes a link, so the precision is 1/3.
    rows = [("hub", ("leaf", leaf), year) for leaf, year in enumerate([2001, 2002, 2003])]
    timed = pd.DataFrame([*rows, (("leaf", 0), ("leaf", 1), 2004)], columns=["source", "target", "year"])
    earlier, later = nx.from_pandas_edgelist(timed[:3]), nx.from_pandas_edgelist(timed)

    for figures in (
        linkpredict.sweep(earlier, later=later, indices="CN"),
        linkpredict.sweep(timed, time_column="year", test_fraction=0.25, indices="CN"),
    ):
        assert figures.set_index("metric").loc["precision", "mean"] == pytest.approx(1 / 3)


def test_scores_from_networkx_have_the_figures_of_the_same_index(lesmis):
    graph = nx.relabel_nodes(lesmis, lambda name: (name,))
    splits = [linkpredict.split(graph, repetition) for repetition in (1, 2)]
    scores = [list(nx.resource_allocation_index(nx.from_pandas_edgelist(train))) for train, _ in splits]

    repeated = linkpredict.evaluate(graph, {"theirs": [pd.DataFrame(rows) for rows in scores]}, indices="RA")
    single = linkpredict.evaluate(graph, {"theirs": iter(scores[0])}, indices="RA", test_links=splits[0][1])

    for figures, repetitions in (repeated, 2), (single, 1):
        means = figures.pivot(index="metric", columns="index", values="mean")
        assert means["theirs"].tolist() == pytest.approx(means["RA"].tolist(), nan_ok=True)
        # Where every predicted weight is held at the least, its correlation is undefined.
        assert set(figures.query("metric != 'weight_pearson'")["n"]) == {repetitions}
