"""A folder of splits, read as DataFrames of the caller's own nodes."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ._names import Names


@dataclass(frozen=True, eq=False)
class Split:
    """One repetition's links (source, target and weight), and the non-links that they are ranked against."""

    train: pd.DataFrame
    validation: pd.DataFrame
    test: pd.DataFrame
    validation_negatives: pd.DataFrame
    negatives: pd.DataFrame

    @property
    def pairs(self) -> list[tuple[Any, Any]]:
        """The pairs to score: the test links and the negatives, in an order that does not tell them apart."""
        both = pd.concat([self.test, self.negatives]).sample(frac=1, random_state=0)
        return list(zip(both["source"], both["target"], strict=True))


class Splits(os.PathLike[str]):
    """Each repetition's :class:`Split`, which is read when it is asked for. Give the whole to ``splits=``."""

    def __init__(self, folder: Path, names: Names) -> None:
        self._folder, self._names = folder.absolute(), names
        self.manifest: dict[str, Any] = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))

    def __fspath__(self) -> str:
        return str(self._folder)

    def __len__(self) -> int:
        return len(self.manifest["repetitions"])

    def __iter__(self) -> Iterator[Split]:
        return (self[place] for place in range(len(self)))

    def __getitem__(self, place: int) -> Split:
        files = self.manifest["repetitions"][place]
        return Split(**{part: self._read(files[part]) for part in Split.__dataclass_fields__})

    def _read(self, file: dict[str, Any]) -> pd.DataFrame:
        """Any rows after the pairs only name nodes that have no link."""
        path = self._folder / file["file"]
        rows = pd.read_csv(path, sep="\t", dtype=str, keep_default_na=False, nrows=file["pairs"])
        ends = {end: self._names.column(rows.iloc[:, place]) for place, end in enumerate(["source", "target"])}
        return pd.DataFrame(ends | {weight: rows[weight].astype(float) for weight in rows.columns[2:]})
