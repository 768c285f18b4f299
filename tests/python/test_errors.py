import igraph
import linkpredict
import networkx as nx
import numpy as np
import pandas as pd
import pytest


@pytest.mark.parametrize(
    ("graph", "options", "sentence"),
    [
        ("absent.tsv", {}, r"^There is no file .*absent\.tsv"),
        ("example:lesmis", {"protocl": "published"}, r"^There is no option --protocl here\. Did you mean --protocol"),
        (nx.Graph([(1, 2, {"weight": 1}), (2, (3,), {"weight": -4})]), {}, r"^graph, link \(2, \(3,\)\): .*negative"),
        (nx.Graph([(1, 2, {"weight": 1}), (2, 3, {"weight": np.nan})]), {}, r"^graph, link \(2, 3\): .*NaN"),
        (nx.Graph([(1, 2, {"weight": "c 2"})]), {}, r"^graph, link \(1, 2\): .*'c 2'"),
        (pd.DataFrame({"source": ["a", "b"], "target": ["b", None]}), {}, r"^graph, link \('b', \w+\): .*two names"),
        (pd.DataFrame({"a": [1], "b": [2]}), {"columns": "a,c"}, r"no column 'c'"),
        (pd.DataFrame({"from": ["a", "b"], "to": ["b", None]}), {}, r"^graph, row \('b', \w+\): .*two names"),
        (nx.path_graph(3), {"weight": "strength"}, "No link has the attribute 'strength'"),
        (nx.path_graph(3), {"two_sided": True}, "'bipartite' on every node"),
        (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), {}, "a name of its own"),
    ],
)
def test_bad_input_raises_a_sentence_that_names_the_cause(graph, options, sentence):
    with pytest.raises(linkpredict.InputError, match=sentence):
        linkpredict.stats(graph, **options)


def test_a_dense_array_is_refused_since_it_could_be_links_or_a_matrix():
    with pytest.raises(TypeError, match="ndarray is not a network"):
        linkpredict.stats(np.ones((3, 3)))


def test_a_wrong_command_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("LINKPREDICT_COMMAND", str(tmp_path / "absent"))

    with pytest.raises(linkpredict.Error, match="absent, which is not a program"):
        linkpredict.stats("example:lesmis")


def test_a_command_that_dies_is_an_error_with_its_last_words(monkeypatch, tmp_path):
    dying = tmp_path / "dying"
    dying.write_text("#!/bin/sh\necho Out of room. >&2\nkill -9 $$\n")
    dying.chmod(0o755)
    monkeypatch.setenv("LINKPREDICT_COMMAND", str(dying))

    with pytest.raises(linkpredict.Error, match=r"ended by signal 9\.\nOut of room\.") as caught:
        linkpredict.stats("example:lesmis")
    assert not isinstance(caught.value, linkpredict.InputError)
