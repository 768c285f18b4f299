"""A DataFrame is read as its file is, index and all."""

from pathlib import Path

import linkpredict
import networkx as nx
import numpy as np
import pandas as pd
import pytest

FIXTURES = Path(__file__).with_name("Fixtures")


def size_of(graph, **options):
    (row,) = linkpredict.stats(graph, **options).itertuples()
    return row.nodes, row.links, pytest.approx(row.weight_sum)


@pytest.mark.parametrize(
    ("file", "index", "options", "size"),
    [
        ("users_items.csv", None, {"two_sided": True}, (27, 57, 179)),
        ("index_column.csv", None, {}, (14, 40, 40)),
        ("index_column.csv", 0, {}, (14, 40, 40)),
        ("adjacency.csv", 0, {}, (14, 40, 199.84)),
        ("adjacency.csv", None, {}, (14, 40, 199.84)),
        ("plants_bees.csv", 0, {}, (27, 57, 179)),
    ],
)
def test_a_frame_has_the_network_of_its_file(file, index, options, size):
    assert size_of(pd.read_csv(FIXTURES / file, index_col=index), **options) == size


@pytest.mark.parametrize("told", [False, True])
def test_a_frame_is_refused_where_its_file_is(told):
    frame = pd.read_csv(FIXTURES / "users_items.csv")

    with pytest.raises(linkpredict.InputError, match="--two-sided"):
        linkpredict.stats(frame, columns=frame.columns if told else None)


def test_the_nodes_may_be_in_the_index(lesmis):
    groups = nx.to_pandas_edgelist(lesmis).groupby(["source", "target"])

    assert size_of(groups.agg(times=("weight", "size"), weight=("weight", "sum"))) == (77, 254, 820)
    assert size_of(groups.agg({"weight": ["min", "max"]}), weight="weight max") == (77, 254, 820)
    assert size_of(groups["weight"].sum()) == (77, 254, 820)


def test_a_matrix_gives_its_labels_back_as_they_were():
    path = nx.path_graph([10, 20, 30, 40])
    wide = pd.crosstab(pd.Series([1, 2, 2, 3], name="user"), pd.Series(["p", "p", "q", "r"], name="item"))

    assert linkpredict.predict(nx.to_pandas_adjacency(path), index="CN", node=10)["target"].tolist() == [30]
    assert size_of(nx.to_pandas_adjacency(nx.path_graph(5))) == (5, 4, 4)
    assert linkpredict.predict(wide, index="L3")[["source", "target"]].to_numpy().tolist() == [[1, "q"]]


def test_nodes_that_the_command_finds_come_back_as_numbers():
    frame = pd.DataFrame({"weight": [0.5, 0.25], "from": [1, 2], "to": [2.0, 3.0]})

    (link,) = linkpredict.predict(frame, index="CN").itertuples()

    assert {link.source, link.target} == {1, 3}


def test_options_may_be_of_numpy_and_pandas(lesmis):
    plain = linkpredict.sweep(lesmis, 2, ["CN", "RA"], at=[5, 10], ranking_metrics=True)
    theirs = linkpredict.sweep(
        lesmis, np.int64(2), pd.Series(["CN", "RA"]), at=np.array([5, 10]), ranking_metrics=np.True_
    )
    asked = linkpredict.predict(nx.path_graph(4), index="CN", pairs=np.array([[0, 2]]))

    pd.testing.assert_frame_equal(theirs, plain)
    assert asked["score"].tolist() == [1]


def test_a_label_in_a_frame_of_scores_is_not_the_score():
    network, test, scores = (
        pd.read_csv(FIXTURES / f"{name}.csv") for name in ("network", "test_links", "scores_label_pred")
    )

    figures = linkpredict.evaluate(network, {"m": scores}, test_links=test, indices="CN", ranking_metrics=True)

    assert figures.set_index(["index", "metric"]).loc[("m", "auc"), "mean"] == pytest.approx(0.4216, abs=5e-5)


def test_columns_that_are_told_need_not_be_a_later_networks():
    earlier = pd.DataFrame({"note": "x", "a": "hub", "b": ["p", "q", "r"]})

    figures = linkpredict.sweep(earlier, columns=["a", "b"], later=nx.Graph([("p", "q")]), indices="CN")

    assert figures.set_index("metric").loc["precision", "mean"] == pytest.approx(1 / 3)
