"""What the caller knows of the nodes, as the tables that ``--node-data`` and ``--node-features`` read."""

import csv
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._command import InputError
from ._links import Links, is_graph_of, is_matrix
from ._names import Names


def attributes_of(graph: Any) -> pd.DataFrame:
    """The attributes of a NetworkX or igraph graph's nodes, but for those that name them or give their side."""
    if is_graph_of("networkx", graph):
        rows, naming = dict(graph.nodes(data=True)), ["bipartite"]
    elif is_graph_of("igraph", graph):
        rows = {vertex.attributes().get("name", vertex.index): vertex.attributes() for vertex in graph.vs}
        naming = ["name"]
    else:
        raise InputError("node_attributes= needs node_data=, or a NetworkX or igraph graph.")
    return _by_node(rows.keys(), list(rows.values())).drop(columns=naming, errors="ignore")


def write_data(given: Any, names: Names, path: Path) -> None:
    """Takes a DataFrame, a Series, or a mapping from nodes to their attributes or to one value."""
    if isinstance(given, Mapping):
        rows = [row if isinstance(row, Mapping) else {"value": row} for row in given.values()]
        given = _by_node(given.keys(), rows)
    elif isinstance(given, pd.Series):
        given = _by_node(given.index, {"value" if given.name is None else given.name: given.array})
    elif not isinstance(given, pd.DataFrame):
        raise TypeError("node_data= takes a path, a DataFrame, a Series or a dict.")
    _write(_nodes_first(given, lambda column: column.is_unique), names, path)


def write_features(given: Any, network: Links | None, names: Names, path: Path) -> None:
    """Takes a DataFrame, a mapping from nodes to their words or vectors, or a matrix in the order of the nodes."""
    if isinstance(given, pd.DataFrame):
        _write(_nodes_first(given, lambda _: given.shape[1] <= 3), names, path)
    elif isinstance(given, Mapping | pd.Series):
        rows = [(node, *entry) for node, own in given.items() for entry in _entries(own)]
        _write(pd.DataFrame(rows, columns=["node", "feature", "value"]), names, path)
    elif not is_matrix(given) and not (isinstance(given, np.ndarray) and given.ndim == 2):
        raise TypeError("node_features= takes a path, a DataFrame, a dict, or a matrix with a row for each node.")
    elif network is not None and network.nodes is not None:
        _write_matrix(given, [network.nodes, network.second_side or []], names, path)
    else:
        # Without a list of nodes, the command matches the rows to those that are named by numbers.
        with path.open("wb") as file:
            if is_matrix(given):
                rows = given.tocsr()
                np.savez(file, data=rows.data, indices=rows.indices, indptr=rows.indptr, shape=rows.shape)
            else:
                np.save(file, given)


def _by_node(nodes: Iterable[Hashable], rows: Any) -> pd.DataFrame:
    frame: pd.DataFrame = pd.DataFrame(rows)
    return frame.set_axis(pd.Index(list(nodes), name="node", dtype=object, tupleize_cols=False))


def _entries(own: Any) -> Iterable[tuple[Any, Any]]:
    """A node's features with their values. Words have the value 1, and the places of a vector are its features."""
    if isinstance(own, Mapping):
        return own.items()
    items = own.split() if isinstance(own, str) else list(own)
    is_array = isinstance(own, np.ndarray) and types.is_numeric_dtype(own)
    is_vector = is_array or any(isinstance(item, float) for item in items)
    return enumerate(items) if is_vector else ((word, 1) for word in items)


def _nodes_first(frame: pd.DataFrame, may_be_nodes: Callable[["pd.Series[Any]"], bool]) -> pd.DataFrame:
    """The nodes are in a named index, or a column such as ``node``, or else in the index, unless it counts rows."""
    if frame.index.name is None:
        words = ("node", "node_id", "id") if types.is_integer_dtype(frame.index) else ("node",)
        for label in frame.columns:
            if str(label).lower() in words:
                return frame[[label, *frame.columns.drop(label)]]
        counts_rows = frame.index.equals(pd.RangeIndex(len(frame))) and frame.shape[1] > 1
        if counts_rows and not types.is_float_dtype(frame.iloc[:, 0]) and may_be_nodes(frame.iloc[:, 0]):
            return frame
    nodes = pd.Series(frame.index.tolist(), name=frame.index.name or "node", dtype=object)
    return pd.concat([nodes, frame.reset_index(drop=True)], axis=1)


def _write(table: pd.DataFrame, names: Names, path: Path) -> None:
    nodes = table.iloc[:, 0].tolist()
    sides = table["side"].isin(["second", "target"]) if "side" in table else [table.columns[0] == "target"] * len(nodes)
    columns = [pd.Series([names.of([node], second)[0] for node, second in zip(nodes, sides, strict=True)])]
    for _, column in table.iloc[:, 1:].reset_index(drop=True).items():
        if isinstance(column.dtype, pd.CategoricalDtype) and types.is_numeric_dtype(column.cat.categories):
            column = column.cat.rename_categories(lambda code: f"#{code}")  # So that it is read as a category.
        columns.append(column)
    headings = [str(label) for label in table.columns]
    _save(pd.DataFrame(dict(enumerate(columns))), headings, path)


def _write_matrix(matrix: Any, sides: Sequence[list[Any]], names: Names, path: Path) -> None:
    """Its rows are those of all the nodes, or of one side."""
    first, second = names.of(sides[0]), names.of(sides[1], second_side=True)
    nodes = next((some for some in (first + second, first, second) if len(some) == matrix.shape[0]), None)
    if nodes is None:
        raise InputError(f"node_features has {matrix.shape[0]} rows, and the graph {len(first + second)} nodes.")
    if is_matrix(matrix):
        cells = matrix.tocoo(copy=True)
        cells.sum_duplicates()
        rows, features, values = cells.row, cells.col, cells.data
    else:
        rows, features = np.nonzero(matrix)
        values = np.asarray(matrix)[rows, features]
    table = pd.DataFrame({0: np.array(nodes, dtype=object)[rows], 1: features, 2: values.astype(float)})
    _save(table, ["node", "feature", "value"], path)


def _save(table: pd.DataFrame, headings: list[str], path: Path) -> None:
    table.to_csv(path, sep="\t", index=False, header=headings, quoting=csv.QUOTE_NONNUMERIC, errors="replace")
