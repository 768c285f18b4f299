"""Takes the links out of each kind of graph but a DataFrame. NetworkX, igraph and SciPy are never imported here."""

import re
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ._command import InputError


@dataclass(frozen=True)
class Reading:
    """The options that name parts of a graph in memory. Where ``two_sided`` is None, the graph decides.

    With ``needs_ends``, a DataFrame's nodes are its first two columns, unless others are named. Without
    ``takes_flags``, its file must be plain enough to need none, since they would hold for a later network too.
    """

    weight: str | None = "weight"
    columns: Sequence[Hashable] | None = None
    time_column: Hashable = None
    two_sided: bool | None = None
    needs_ends: bool = False
    takes_flags: bool = True
    fills: bool = False
    directed: bool = False


@dataclass
class Links:
    """Links as they were given, with further columns in ``values``. The command cleans them.

    Where the graph declares its nodes, ``nodes`` has them all, or those of the first side. A DataFrame whose
    columns the command is to choose among is in ``table``, whole. ``headings`` name its columns, or else the two ends,
    and ``flags`` are what the command must be told about them.
    """

    sources: list[Any]
    targets: list[Any]
    values: dict[str, Any] = field(default_factory=dict)
    nodes: list[Any] | None = None
    second_side: list[Any] | None = None
    directed: bool = False
    table: pd.DataFrame | None = None
    headings: list[str] | None = field(default_factory=lambda: ["source", "target"])
    flags: dict[str, Any] = field(default_factory=dict)

    def put_first_side_first(self, second_side: set[Any]) -> None:
        for link, (source, target) in enumerate(zip(self.sources, self.targets, strict=True)):
            if source in second_side and target not in second_side:
                self.sources[link], self.targets[link] = target, source


def heading_of(label: Hashable) -> str:
    """A column's name as ``--columns`` can give it, where a comma parts two names and a number is a place."""
    text = re.sub(r"[\s,]+", " ", str(label)).strip()
    return f"column {text}".strip() if not text or text.isdigit() else text


def is_matrix(graph: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(graph))


def by_repetition(given: object) -> Sequence[Any]:
    """The items of a list that has a graph or a table for each repetition. A list of links has none."""

    def is_link(item: object) -> bool:
        if isinstance(item, list):
            return not all(isinstance(part, tuple | list) for part in item)
        return isinstance(item, tuple | str | np.ndarray | int | float)

    return given if isinstance(given, list | tuple) and not any(map(is_link, given)) else []


def links_of(graph: Any, reading: Reading) -> Links:
    if is_graph_of("networkx", graph):
        links = _of_edges(list(graph), list(graph.edges(data=True)), graph.is_directed(), reading)
        return _with_sides(links, [side for _, side in graph.nodes(data="bipartite")], "bipartite", reading)
    if is_graph_of("igraph", graph):
        return _of_igraph(graph, reading)
    if is_matrix(graph):
        return _of_matrix(graph, reading)
    if isinstance(graph, Iterable) and not isinstance(graph, np.ndarray | bytes | dict):
        rows = list(graph)
        if all(isinstance(row, tuple | list) and len(row) in (2, 3) for row in rows):
            weights = [row[2] if len(row) == 3 else None for row in rows]
            weighted = reading.weight is not None and any(len(row) == 3 for row in rows)
            return Links([row[0] for row in rows], [row[1] for row in rows], {"weight": weights} if weighted else {})
    raise TypeError(
        f"{type(graph).__name__} is not a network. Give a path, a NetworkX or igraph graph, a DataFrame of links, "
        "a SciPy sparse matrix, or a list of (source, target) or (source, target, weight)."
    )


def is_graph_of(module: str, graph: object) -> bool:
    return module in sys.modules and isinstance(graph, sys.modules[module].Graph)


def _of_igraph(graph: Any, reading: Reading) -> Links:
    known = graph.vs.attributes()
    nodes = graph.vs["name"] if "name" in known else list(range(graph.vcount()))
    if len(set(nodes)) < len(nodes) or None in nodes:
        raise InputError("Each vertex needs a name of its own. Rename them, or delete the attribute 'name'.")
    edges = [(nodes[edge.source], nodes[edge.target], edge.attributes()) for edge in graph.es]
    sides = graph.vs["type"] if "type" in known else [None]
    return _with_sides(_of_edges(nodes, edges, graph.is_directed(), reading), sides, "type", reading)


def _of_edges(
    nodes: list[Any], edges: list[tuple[Any, Any, Mapping[Any, Any]]], directed: bool, reading: Reading
) -> Links:
    if reading.directed and not directed:  # A link without an arrow goes both ways.
        edges, directed = edges + [(b, a, values) for a, b, values in edges if a != b], True
    links = Links([edge[0] for edge in edges], [edge[1] for edge in edges], nodes=nodes, directed=directed)
    weights = [edge[2].get(reading.weight) for edge in edges]
    if any(weight is not None for weight in weights):
        blank = np.nan if reading.fills else 1  # NetworkX takes a missing weight as 1.
        links.values["weight"] = [blank if weight is None else weight for weight in weights]
    elif edges and reading.weight not in ("weight", None):
        raise InputError(f"No link has the attribute {reading.weight!r}. Correct weight=, or give None.")
    if reading.time_column is not None:
        links.values[heading_of(reading.time_column)] = [edge[2].get(reading.time_column) for edge in edges]
    return links


def _with_sides(links: Links, sides: list[Any], attribute: str, reading: Reading) -> Links:
    """Parts the nodes where each is marked 0 or 1. Unless asked for, the marks count only if every link crosses."""
    marked = all(side in (0, 1) for side in sides) and len(set(sides)) == 2
    if reading.two_sided and not marked:
        raise InputError(f"A two-sided graph needs the attribute {attribute!r} on every node, as 0 or 1.")
    if reading.two_sided is False or not marked or links.nodes is None:
        return links
    second = {node for node, side in zip(links.nodes, sides, strict=True) if side}
    within = [(a, b) for a, b in zip(links.sources, links.targets, strict=True) if (a in second) == (b in second)]
    if within and reading.two_sided:
        raise InputError(f"The link {within[0]!r} joins two nodes of one side. Remove it, or correct {attribute!r}.")
    if not within:
        links.second_side = [node for node in links.nodes if node in second]
        links.nodes = [node for node in links.nodes if node not in second]
        links.put_first_side_first(second)
    return links


def _of_matrix(matrix: Any, reading: Reading) -> Links:
    rows, columns = matrix.shape
    cells = matrix.tocoo(copy=True)
    cells.sum_duplicates()
    kept = cells.data != 0
    two_sided = rows != columns or bool(reading.two_sided)
    directed = not two_sided and (reading.directed or (cells != cells.T).nnz > 0)
    if not two_sided and not directed:
        kept &= cells.row <= cells.col
    values = {} if reading.weight is None else {"weight": cells.data[kept].astype(float)}
    second_side = list(range(columns)) if two_sided else None
    return Links(cells.row[kept].tolist(), cells.col[kept].tolist(), values, list(range(rows)), second_side, directed)
