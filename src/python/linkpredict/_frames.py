"""A DataFrame becomes the file that it would be saved as, so that the command reads and checks the two alike."""

from dataclasses import replace
from typing import Any

import pandas as pd
from pandas.api import types

from ._command import InputError
from ._links import Links, Reading, heading_of


def links_of_frame(frame: "pd.DataFrame | pd.Series[Any]", reading: Reading) -> Links:
    """Where neither ``columns=`` nor the names source and target say which columns hold nodes, the command chooses."""
    table = _with_index(frame.to_frame(frame.name or "weight") if isinstance(frame, pd.Series) else frame)
    labels: list[Any] = list(table.columns)
    if len(labels) < 2 or len(set(labels)) < len(labels):
        raise InputError(f"A DataFrame of links needs two or more columns with distinct names, not {labels}.")
    told = list(reading.columns or [])
    if reading.columns is not None and len(told) not in (2, 3):
        raise InputError("columns= takes two nodes' columns and, if wanted, the weight's.")
    weight = reading.weight if reading.weight != "weight" and not told else None
    times = [] if reading.time_column is None else [reading.time_column]
    for label in [*told, *times, *([] if weight is None else [weight])]:
        if label not in labels:
            raise InputError(f"The DataFrame has no column {label!r}. Its columns are {labels}.")

    if told and not reading.takes_flags:
        plain = ["source", "target", "combined_score" if told[2:] == ["combined_score"] else "weight"]
        return _with_ends(table[told].set_axis(plain[: len(told)], axis=1), plain[:2], plain[2 : len(told)])
    if told:
        links = _with_ends(table, told[:2], told[2:] + times)
        links.flags["columns"] = [heading_of(label) for label in told]
        return links
    if weight is not None and weight != "combined_score":  # The command knows STRING's scale by this one name.
        table = table.drop(columns="weight", errors="ignore").rename(columns={weight: "weight"})
        labels = list(table.columns)
    named = {str(label).lower(): label for label in labels}
    is_named, is_numbered = named.keys() >= {"source", "target"}, labels == list(range(len(labels)))
    if is_named or reading.needs_ends:
        ends = [named["source"], named["target"]] if is_named else labels[:2]
        links = _with_ends(table, ends, [label for label in labels if label not in ends])
        return links if is_named else replace(links, headings=["source", "target"])
    if labels == [0, 1]:
        return Links(table[0].tolist(), table[1].tolist())
    headings = None if is_numbered and not times else ["" if label == "" else heading_of(label) for label in labels]

    # pivot and crosstab name the axis of the columns.
    is_matrix = labels[0] == "" and isinstance(frame, pd.DataFrame) and frame.columns.name is not None
    flags = {"input_format": "matrix"} if is_matrix and reading.takes_flags else {}
    return Links([], [], table=table, headings=headings, flags=flags)


def _with_ends(table: pd.DataFrame, ends: list[Any], others: list[Any]) -> Links:
    values = {heading_of(label): table[label].to_numpy() for label in others if label != ""}
    return Links(table[ends[0]].tolist(), table[ends[1]].tolist(), values, headings=[heading_of(end) for end in ends])


def _with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """Makes columns of an index that holds more than row numbers. That of a matrix's rows has the label ""."""
    index, labels = frame.index, frame.columns
    if isinstance(labels, pd.MultiIndex):
        frame = frame.set_axis([" ".join(map(str, label)).strip() for label in labels], axis=1)
    if isinstance(index, pd.MultiIndex):
        usual = ["source", "target", *(f"level {level}" for level in range(2, index.nlevels))]
        names = [usual[level] if name is None else name for level, name in enumerate(index.names)]
        return frame if set(names) <= set(labels) else frame.rename_axis(names).reset_index(allow_duplicates=True)
    if index.name is None and labels.name is None and _numbers_rows(frame):
        return frame.rename(columns={"Unnamed: 0": ""})  # read_csv's name for the column that to_csv leaves unnamed.
    if index.name in labels:
        return frame
    name = "" if index.name is None or labels.name is not None else index.name
    return frame.rename_axis(index=str(name)).reset_index(allow_duplicates=True)


def _numbers_rows(frame: pd.DataFrame) -> bool:
    """Whether the index only numbers the rows. Whole numbers beside a wide table of numbers may label a matrix."""
    rows, labels = frame.index, [str(label) for label in frame.columns]
    if not types.is_integer_dtype(rows):
        return False
    if all(isinstance(label, int) and label == place for place, label in enumerate(frame.columns.tolist())):
        return not (len(labels) > 3 and len(rows) == len(labels) and frame.equals(frame.T))
    if len(rows) == len(labels) and [str(row) for row in rows] == labels:
        return False
    is_wide = len(labels) > 3 and all(map(types.is_numeric_dtype, frame.dtypes))
    return not is_wide or rows.equals(pd.RangeIndex(len(rows)))
