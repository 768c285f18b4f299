"""One call of the command, with the caller's graphs written to a temporary folder."""

import contextlib
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _command
from ._files import write_names, write_pajek, write_table
from ._frames import links_of_frame
from ._links import Links, Reading, by_repetition, heading_of, is_matrix, links_of
from ._names import FileNames, Names
from ._nodes import attributes_of, write_data, write_features

_PAIRS = ("pairs", "exclude", "test_links", "negatives")
_OF_NODES = ("node_data", "node_features")


@contextlib.contextmanager
def call_on(graph: object, options: Mapping[str, Any]) -> Iterator["Call"]:
    with _command.scratch() as (folder, watch):
        yield Call(folder, watch, graph, {keyword: _plain(keyword, value) for keyword, value in options.items()})


class Call:
    def __init__(self, folder: Path, watch: _command.Watch, graph: object, options: dict[str, Any]) -> None:
        self.folder = folder
        self.names = FileNames() if is_path(graph) else Names()
        self.notices: list[str] = []
        self._watch = watch
        self._options = options
        self._quiet = bool(options.pop("quiet", False))
        self._written: dict[str, tuple[Links, int]] = {}
        self._second_side: set[Any] = set()
        self._sides_are_numbered = False
        self._reading = self._take_reading(in_memory=not is_path(graph))
        self._network = self._file_of("graph", graph, self._write_network)
        if isinstance(exclude := options.get("exclude"), Sized) and not is_matrix(exclude) and len(exclude) == 0:
            del options["exclude"]
        for option in (*_PAIRS, "later"):
            if (given := options.get(option)) is not None:
                options[option] = self._file_of(option, given, self._write_links)
        for option in ("sources", "targets"):
            if (given := options.get(option)) is not None:
                options[option] = path_of(given) if is_path(given) else self._write_nodes(option, given)
        self._write_node_data(graph)
        for option in ("splits", "out"):
            if options.get(option) is not None:
                options[option] = path_of(options[option])
        if options.get("node") is not None:
            options["node"] = self.names.of([options["node"]])[0]

    def run(self, *words: str) -> str:
        """Runs the command of these words and flags on the network, and returns its output."""
        arguments = [*words, *_command.flags(self._options), self._network]
        output, self.notices = _command.run(arguments, self._reword, self._quiet, self._watch)
        return output

    def method_file(self, name: str, given: object, value: str) -> str:
        """``value`` is what the third item of a triple is: score or weight."""
        return self._file_of(name, given, lambda file, one: self._write_values(file, one, value))

    def _file_of(self, name: str, given: object, write: Callable[[str, object], str]) -> str:
        """A path stands for itself, and a list of graphs or tables becomes a file for each repetition."""
        if is_path(given):
            return path_of(given)
        for repetition, one in enumerate(by_repetition(given), 1):
            write(f"{name}-{repetition}", one)
        return str(self.folder / f"{name}-{{repetition}}") if by_repetition(given) else write(name, given)

    def _write_values(self, name: str, scores: object, value: str) -> str:
        links = self._links_of(scores, Reading(needs_ends=self._sides_are_numbered, directed=self._reading.directed))
        if not isinstance(scores, pd.DataFrame):
            links.values = dict(zip([value], links.values.values(), strict=False))
        return self._write_table(name, links)

    def _links_of(self, given: Any, reading: Reading) -> Links:
        if isinstance(given, pd.DataFrame) or (isinstance(given, pd.Series) and given.index.nlevels > 1):
            return links_of_frame(given, reading)
        return links_of(given, reading)

    def _take_reading(self, in_memory: bool) -> Reading:
        """Options that name parts of a graph in memory are used here, since the written file has its own names."""
        options = self._options
        weight = options.pop("weight", "weight")
        if weight != "weight" and not in_memory:
            raise _command.InputError("weight= is for a graph in memory. For a file, give columns= or weights='none'.")
        columns = options.pop("columns", None) if in_memory else None
        directed = bool(options.get("directed"))
        sides = True if options.get("two_sided") else False if options.get("one_sided") or directed else None
        columns = columns.split(",") if isinstance(columns, str) else columns
        takes_flags = options.get("later") is None
        how = Reading(weight, columns, options.get("time_column"), sides, takes_flags=takes_flags, directed=directed)
        return replace(how, fills=bool(options.get("fill")))

    def _write_network(self, name: str, graph: object) -> str:
        links = self._links_of(graph, self._reading)
        self._options.update(links.flags)
        if isinstance(graph, pd.DataFrame) and self._reading.weight is None:
            self._options.setdefault("weights", "none")
        if self._reading.time_column is not None:
            self._options["time_column"] = heading_of(self._reading.time_column)
        if links.second_side and is_matrix(graph):
            self._sides_are_numbered = True
            self.names.number_sides(len(links.nodes or []), len(links.second_side))
        elif links.second_side:
            self._second_side = set(links.second_side)
        if links.nodes is None or self._reading.time_column is not None:
            if links.second_side:
                self._options["two_sided"] = True
            return self._write_table(name, links)
        path = self.folder / name
        self._written[path.name] = links, write_pajek(links, self.names, path)
        return str(path)

    def _write_links(self, name: str, given: object) -> str:
        reading = replace(self._reading, time_column=None, two_sided=False, needs_ends=self._sides_are_numbered)
        if isinstance(given, pd.DataFrame) and not all(label in given for label in reading.columns or []):
            reading = replace(reading, columns=None)
        if is_matrix(given):
            reading = replace(reading, two_sided=self._reading.two_sided)
        links = self._links_of(given, replace(reading, weight=None) if name.startswith(_PAIRS) else reading)
        return self._write_table(name, links)

    def _write_nodes(self, option: str, nodes: Any) -> str:
        if isinstance(nodes, pd.DataFrame) and nodes.shape[1] == 1:
            nodes = nodes.iloc[:, 0].tolist()
        if isinstance(nodes, pd.DataFrame) or not isinstance(nodes, Iterable):
            raise TypeError(f"{option}= takes a path, or a list or one column of nodes.")
        write_names(self.names.of(nodes, second_side=option == "targets"), self.folder / option)
        return str(self.folder / option)

    def _write_node_data(self, graph: object) -> None:
        options = self._options
        if options.get("node_attributes") is True:
            options["node_attributes"] = "all"
        if options.get("node_attributes") and options.get("node_data") is None and not is_path(graph):
            options["node_data"] = attributes_of(graph)
        for option in _OF_NODES:
            if (given := options.get(option)) is None:
                continue
            options[option] = path_of(given) if is_path(given) else str(self.folder / option)
            if option == "node_data" and not is_path(given):
                write_data(given, self.names, self.folder / option)
            elif not is_path(given):
                network, _ = self._written.get("graph", (None, 0))
                write_features(given, network, self.names, self.folder / option)

    def _write_table(self, name: str, links: Links) -> str:
        if self._second_side:
            links.put_first_side_first(self._second_side)
        self._written[name] = links, write_table(links, self.names, self.folder / name)
        return str(self.folder / name)

    def _reword(self, text: str) -> str:
        """The caller never sees our files, so a message names the argument and the link, not a path and a line."""

        def place(found: re.Match[str]) -> str:
            links, first_line = self._written.get(found[1], (Links([], []), 0))
            link = int(found[2] or -1) - first_line
            if 0 <= link < len(links.sources):
                return f"{found[1]}, link {(links.sources[link], links.targets[link])!r}"
            if links.table is not None and 0 <= link < len(links.table):
                return f"{found[1]}, row {tuple(next(links.table.iloc[[link], :3].itertuples(index=False)))!r}"
            return found[1]

        return re.sub(re.escape(f"{self.folder}{os.sep}") + r"([\w-]+)(?:, line (\d+))?", place, text)


def _plain(keyword: str, value: Any) -> Any:
    """NumPy's and pandas' sequences are lists, and their truth is Python's. A Series of pairs has them in its index."""
    if keyword in _OF_NODES:
        return value
    is_sequence = isinstance(value, np.ndarray | pd.Index | pd.api.extensions.ExtensionArray) or (
        isinstance(value, pd.Series) and (value.index.nlevels == 1 or keyword not in (*_PAIRS, "later"))
    )
    return value.tolist() if is_sequence or isinstance(value, np.bool_) else value


def is_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


def path_of(given: Any) -> str:
    """A path that the command cannot take for a flag, or for standard input."""
    path = os.path.expanduser(os.fsdecode(given))
    return os.path.join(os.curdir, path) if path.startswith("-") else path
