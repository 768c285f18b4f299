"""Links and names in the formats that pass between this package and the command."""

import csv
import re
from pathlib import Path
from typing import Any

import pandas as pd
from pandas.api import types

from ._links import Links
from ._names import Names


def write_table(links: Links, names: Names, path: Path) -> int:
    """Writes a link a row, and returns the number of the first link's line."""
    headings = links.headings
    if links.table is None:
        columns = [names.of(links.sources), names.of(links.targets, second_side=True), *links.values.values()]
        table, headings = pd.DataFrame(dict(enumerate(columns))), [*(headings or []), *links.values]
    else:
        table = _cells_of(links.table, names)
        if headings and headings[0] == "" and all(map(types.is_numeric_dtype, links.table.dtypes.iloc[1:])):
            # The labels of a matrix's columns are nodes too.
            headings = ["", *map(str, _cells_of(links.table.columns[1:].to_frame(), names)[0])]
    table.to_csv(path, sep="\t", index=False, header=headings or False, quoting=csv.QUOTE_NONNUMERIC, errors="replace")
    return 2 if headings else 1


def write_names(names: list[str], path: Path) -> None:
    pd.Series(names, dtype=object).to_csv(path, sep="\t", index=False, header=False, quoting=csv.QUOTE_ALL)


def _cells_of(table: pd.DataFrame, names: Names) -> pd.DataFrame:
    """Any column may hold nodes. Numbers and times stay as they are, since they may be weights or times instead."""
    columns = {place: column.infer_objects() for place, (_, column) in enumerate(table.items())}
    plain = [place for place, column in columns.items() if _holds_numbers_or_times(column)]
    for place in sorted(columns.keys() - plain):
        columns[place] = pd.Series(names.of(cell if types.is_hashable(cell) else str(cell) for cell in columns[place]))
    for place in sorted(plain, key=lambda place: types.is_numeric_dtype(columns[place])):
        column = columns[place]
        if types.is_float_dtype(column) and (column.dropna() % 1 == 0).all() and column.abs().max() < 2**53:
            column = column.astype("Int64")  # pandas makes floats of whole numbers among which one is missing.
        if place < 2 or not types.is_float_dtype(column):
            names.note(column.dropna().drop_duplicates().tolist())
        columns[place] = column
    return pd.DataFrame({place: column.reset_index(drop=True) for place, column in columns.items()})


def _holds_numbers_or_times(column: "pd.Series[Any]") -> bool:
    if types.infer_dtype(column) == "string":
        return bool(column.dropna().str.fullmatch(r"-?[0-9]+(\.[0-9]+)?").all())
    return types.is_numeric_dtype(column) or types.is_datetime64_any_dtype(column)


def write_pajek(links: Links, names: Names, path: Path) -> int:
    """Writes the nodes too, so that isolated ones and sides are kept. Returns the number of the first link's line."""
    first = names.of(links.nodes or [])
    nodes = first + names.of(links.second_side or [], second_side=True)
    numbers = {name: number for number, name in enumerate(nodes, 1)}
    ends = {
        "source": [numbers[name] for name in names.of(links.sources)],
        "target": [numbers[name] for name in names.of(links.targets, second_side=True)],
    }
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(f"*Vertices {len(nodes)}{f' {len(first)}' if links.second_side else ''}\n")
        for number, name in enumerate(nodes, 1):
            label = name.replace("&", "&#38;").replace('"', "&#34;")
            file.write(f'{number} "{label}"\n')
        file.write("*Arcs\n" if links.directed else "*Edges\n")
        pd.DataFrame(ends | links.values).to_csv(file, sep=" ", index=False, header=False, na_rep="NaN")
    return len(nodes) + 3


def read_pajek(path: Path, names: Names) -> pd.DataFrame:
    """The links of a file that the command wrote."""
    with path.open(encoding="utf-8", newline="\n") as file:
        labels = [file.readline().partition(" ")[2].strip()[1:-1] for _ in range(int(file.readline().split()[1]))]
        labels = [re.sub(r"&#(\d+);", lambda code: chr(int(code[1])), label) for label in labels]
        file.readline()
        links = pd.read_csv(file, sep=" ", names=["source", "target", "weight"], float_precision="round_trip")
    ends = {end: names.column(labels[number - 1] for number in links[end]) for end in ("source", "target")}
    return pd.DataFrame(ends | {"weight": links["weight"].astype(float)})
