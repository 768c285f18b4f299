import linkpredict
import networkx as nx
import pytest


def test_a_graph_has_the_figures_of_its_file(lesmis, command):
    expected = command("sweep", "run", "example:lesmis", "--repetitions", "3", "--indices", "CN,rWRA", "--seed", "5")

    figures = linkpredict.sweep(lesmis, repetitions=3, indices=["CN", "rWRA"], seed=5)

    assert list(figures.columns) == ["index", "metric", "mean", "sd", "n"]
    assert figures.attrs["id"] == expected["id"]
    with_nulls = figures.astype(object).where(figures.notna(), None)
    assert with_nulls.set_index(["index", "metric"]).to_dict("index") == {
        (index, metric): {key: figure[key] for key in ("mean", "sd", "n")}
        for index, metrics in expected["indices"].items()
        for metric, figure in metrics.items()
    }


def test_split_gives_the_hold_out_of_that_repetition(lesmis):
    graph = nx.relabel_nodes(lesmis, lambda name: (name,))
    train, test = linkpredict.split(graph, repetition=2)

    each = linkpredict.sweep(graph, repetitions=2, indices="RA", per_repetition=True)
    given = linkpredict.sweep(graph, indices="RA", test_links=test)

    assert (len(train), len(test)) == (229, 25)
    assert list(each.columns) == ["repetition", "index", "metric", "value"]
    assert each.query("repetition == 2")["value"].tolist() == pytest.approx(given["mean"].tolist(), nan_ok=True)


def test_notices_are_shown_unless_quiet_and_always_kept(lesmis, capsys):
    loud = linkpredict.stats(lesmis)
    shown = capsys.readouterr().err
    quiet = linkpredict.stats(lesmis, quiet=True)

    assert shown.startswith("Read graph (Pajek") and "77 nodes, 254 links" in shown
    assert capsys.readouterr().err == ""
    assert quiet.attrs["notices"] == loud.attrs["notices"] == shown.splitlines()
