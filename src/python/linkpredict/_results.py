"""The command's JSON as DataFrames. What does not belong in a row goes into the frame's ``attrs``."""

import json
from typing import Any

import pandas as pd

from ._call import Call
from ._names import Names


def predictions(output: str, call: Call) -> pd.DataFrame:
    document = json.loads(output)
    links = document.pop("links")
    columns = {}
    for key in dict.fromkeys(["source", "target", "score", "weight", *(key for link in links for key in link)]):
        cells = [link.get(key) for link in links]
        if key in ("source", "target"):
            columns[key] = call.names.column(cells)
        elif key in ("score", "weight", "weight_low", "weight_high", "weight_in_file"):
            columns[key] = pd.Series(cells, dtype=float)
        else:
            columns[key] = pd.Series([_with_nodes(cell, call.names) for cell in cells])
    return described(pd.DataFrame(columns), document, call)


def figures(output: str, call: Call) -> pd.DataFrame:
    document = json.loads(output)
    indices, repetitions = document.pop("indices"), document.pop("per_repetition", None)
    if repetitions is None:
        means = [
            (index, metric, figure["mean"], figure["sd"], figure["n"])
            for index, metrics in indices.items()
            for metric, figure in metrics.items()
        ]
        frame = pd.DataFrame(means, columns=["index", "metric", "mean", "sd", "n"]).astype({"mean": float, "sd": float})
    else:
        values = [
            (repetition["repetition"], index, metric, repetition["indices"][index].get(metric))
            for repetition in repetitions
            for index, metrics in indices.items()
            for metric in metrics
        ]
        frame = pd.DataFrame(values, columns=["repetition", "index", "metric", "value"]).astype({"value": float})
    return described(frame, document, call)


def described(frame: pd.DataFrame, facts: dict[Any, Any], call: Call) -> pd.DataFrame:
    frame.attrs = facts | {"notices": call.notices}
    return frame


def _with_nodes(cell: Any, names: Names, is_node: bool = False) -> Any:
    """Routes name the nodes that they pass under ``via``."""
    if isinstance(cell, dict):
        return {key: _with_nodes(value, names, key == "via") for key, value in cell.items()}
    if isinstance(cell, list):
        return [_with_nodes(item, names, is_node) for item in cell]
    return names.node(cell) if is_node else cell
