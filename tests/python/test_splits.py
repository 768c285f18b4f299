"""Folders of splits, and a trial for each repetition."""

import linkpredict
import networkx as nx
import pandas as pd
import pytest


def means(figures):
    return figures.pivot(index="metric", columns="index", values="mean")


def test_a_method_trained_on_the_splits_has_the_figures_of_the_same_index(lesmis, tmp_path):
    graph = nx.relabel_nodes(lesmis, lambda name: frozenset([name]))
    splits = linkpredict.split(graph, out=tmp_path / "splits", repetitions=2, negatives="hard", seed=4)
    scores = []
    for split in splits:
        known = nx.from_pandas_edgelist(split.train)
        known.add_nodes_from(graph)
        scores.append(list(nx.resource_allocation_index(known, split.pairs)))
        links = pd.concat([split.train, split.validation, split.test])
        assert nx.utils.edges_equal(nx.from_pandas_edgelist(links, edge_attr=True).edges.data(), graph.edges.data())
        assert len(split.negatives) == 2 * len(split.test) == 50

    figures = linkpredict.evaluate(graph, {"theirs": scores}, splits=splits, indices="RA", ranking_metrics=True)

    assert means(figures)["theirs"].tolist() == pytest.approx(means(figures)["RA"].tolist())
    assert set(figures["n"]) == {2}
    with pytest.raises(linkpredict.InputError, match="another hold-out, that of seed 4 and repetition 2"):
        linkpredict.evaluate(graph, {"theirs": scores[::-1]}, splits=splits, indices="RA")


def test_a_folder_that_the_command_wrote_serves_the_same_graph_in_memory(lesmis, command, tmp_path):
    linkpredict.split("example:lesmis", out=tmp_path, repetitions=2)

    figures = linkpredict.sweep(lesmis, splits=tmp_path, indices="CN")

    by_flags = command("sweep", "run", "example:lesmis", "--splits", str(tmp_path), "--indices", "CN")
    assert figures.attrs["id"] == by_flags["id"]


def test_lists_of_graphs_give_each_repetition_its_own():
    # One pair of a star's three leaves becomes a link, and then one of the six among four leaves.
    earlier = [nx.star_graph(3), nx.star_graph(4)]

    figures = linkpredict.sweep(earlier, later=[[(1, 2)], [(2, 4)]], indices="CN", per_repetition=True)

    assert figures.query("metric == 'precision'")["value"].tolist() == pytest.approx([1 / 3, 1 / 6])
