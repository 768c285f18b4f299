"""The command knows nodes by text, and the caller by any hashable object."""

import re
import unicodedata
from collections.abc import Hashable, Iterable

import pandas as pd

# In turn: the apostrophe that guards a formula, a whole number that pandas has made a float, a cell of our
# tables' header, and an address, which would make results differ from run to run.
_MISREAD = re.compile(r"\A'|\A-?\d+\.0+\Z|\A(source|target)\Z| at 0x", re.IGNORECASE)


class Names:
    """Gives each node a distinct name that every file format keeps whole, and finds the node again from that name.

    A node's own text is its name wherever that is safe. So a graph has the same hold-outs and results as its file.
    """

    def __init__(self) -> None:
        self._nodes: dict[str, Hashable] = {}
        self._first: dict[Hashable, str] = {}
        self._second = self._first

    def number_sides(self, rows: int, columns: int) -> None:
        """For a matrix whose row 3 and column 3 are two nodes."""
        self._first = {row: f"r{row + 1}" for row in range(rows)}
        self._second = {column: f"c{column + 1}" for column in range(columns)}
        self._nodes = {name: node for side in (self._first, self._second) for node, name in side.items()}

    def of(self, nodes: Iterable[Hashable], second_side: bool = False) -> list[str]:
        """A missing node has an empty name, which the command refuses."""
        side = self._second if second_side else self._first
        return [side.get(node) or self._add(node, side) for node in nodes]

    def note(self, values: Iterable[Hashable]) -> None:
        """For cells that are written as they are, and may turn out to be nodes. A name that is taken stays so."""
        for value in values:
            if self._nodes.setdefault(str(value), value) is value:
                self._first.setdefault(value, str(value))

    def node(self, name: str) -> Hashable:
        """A name that came from one of the caller's files stands for itself."""
        return self._nodes.get(name, name)

    def column(self, names: Iterable[str]) -> "pd.Series":
        """The nodes of these names. Only whole numbers alone, or text alone, get a type other than ``object``."""
        nodes = [self.node(name) for name in names]
        return pd.Series(nodes, dtype=None if set(map(type, nodes)) in ({int}, {str}) else object)

    def _add(self, node: Hashable, side: dict[Hashable, str]) -> str:
        if node is None or node is pd.NA or node is pd.NaT or node != node:
            return ""
        name, number = str(node), len(self._nodes)
        if isinstance(node, frozenset) or not _is_safe(name):  # A set's text changes from run to run.
            name = f"node#{number}"
        while name in self._nodes:
            name, number = f"node#{number}", number + 1
        side[node], self._nodes[name] = name, node
        return name


class FileNames(Names):
    """For a network in a file, whose nodes are text already."""

    def note(self, values: Iterable[Hashable]) -> None:
        pass

    def _add(self, node: Hashable, side: dict[Hashable, str]) -> str:
        return str(node)


def _is_safe(name: str) -> bool:
    return (
        0 < len(name) <= 1000
        and name.isprintable()
        and name == name.strip()
        and unicodedata.is_normalized("NFC", name)
        and not _MISREAD.search(name)
    )
