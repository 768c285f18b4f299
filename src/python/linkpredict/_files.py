"""Links in the two formats that pass between this package and the command."""

import csv
import re
from pathlib import Path

import pandas as pd

from ._links import Links
from ._names import Names


def write_table(links: Links, names: Names, path: Path) -> int:
    """Writes a link a row, and returns the number of the first link's line."""
    ends = {"source": names.of(links.sources), "target": names.of(links.targets, second_side=True)}
    table = pd.DataFrame(ends | {name: values for name, values in links.values.items() if name not in ends})
    table.to_csv(path, sep="\t", index=False, quoting=csv.QUOTE_NONNUMERIC, encoding="utf-8", errors="replace")
    return 2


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
