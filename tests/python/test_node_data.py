"""Node data in each form that Python has it, which must give the network that its file gives."""

import linkpredict
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

CLUBS = nx.get_node_attributes(nx.karate_club_graph(), "club")
VECTORS = np.array([[node % 3, 0, 0.1 * node, 1] for node in CLUBS], dtype=np.float32)


def hash_of(graph, **options):
    return linkpredict.predict(graph, 1, "learned", quiet=True, **options).attrs["provenance"]["network_hash"]


@pytest.fixture
def karate():
    return nx.karate_club_graph()


def test_attributes_in_any_form_are_those_of_their_file(karate, tmp_path):
    table = pd.DataFrame({"member": list(CLUBS), "club": list(CLUBS.values())})
    table.to_csv(tmp_path / "clubs.csv", index=False)
    forms = [table, table[["club"]], table.set_index("member")[::-1], pd.Series(CLUBS, name="club")]

    hashes = {hash_of(karate, node_data=form) for form in [tmp_path / "clubs.csv", *forms]}

    assert hashes == {hash_of(karate, node_attributes=["club"])} != {hash_of(karate)}


def test_features_in_any_form_are_those_of_their_file(karate, tmp_path):
    np.save(tmp_path / "vectors.npy", VECTORS)
    sparse = scipy.sparse.csr_array(VECTORS)
    forms = [tmp_path / "vectors.npy", VECTORS, sparse, pd.DataFrame(VECTORS), dict(enumerate(VECTORS))]

    hashes = {hash_of(karate, node_features=form) for form in forms}

    assert hashes == {hash_of(nx.to_pandas_edgelist(karate), node_features=sparse)}


def test_nodes_of_any_kind_keep_their_data_and_new_ones_come_back_as_themselves():
    graph = nx.planted_partition_graph(8, 15, 0.3, 0.005, seed=1)
    graph = nx.relabel_nodes(graph, lambda node: (node, "source"))
    new = ("new", "source")
    groups = {node: node[0] // 15 for node in graph} | {new: 3}
    table = pd.DataFrame({"node": list(groups), "group": pd.Categorical(list(groups.values()))})

    links = linkpredict.predict(graph, 3, "learned", node=new, node_data=table, new_nodes=True, explain=True)

    assert links["source"].tolist() == [new] * 3
    assert [groups[node] for node in links["target"]] == [3, 3, 3]
    assert links["evidence"][0] == ["the same group (#3)"]
    assert next(iter(links.attrs["contributions"])) == "group"


def test_a_matrix_needs_a_row_for_each_node(karate):
    with pytest.raises(linkpredict.InputError, match="has 33 rows, and the graph 34 nodes"):
        hash_of(karate, node_features=VECTORS[1:])
