"""The public functions. Each is one command, and its keywords are that command's flags."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol, TypeAlias, overload

import pandas as pd

from . import _results
from ._call import call_on, path_of
from ._command import InputError
from ._files import read_pajek
from ._links import by_repetition
from ._splits import Splits


class IgraphGraph(Protocol):
    def vcount(self) -> int: ...


class SparseMatrix(Protocol):
    def tocoo(self) -> object: ...


# A NetworkX graph and a list of links are both iterables.
Network: TypeAlias = str | os.PathLike[str] | pd.DataFrame | IgraphGraph | SparseMatrix | Iterable[object]
Nodes: TypeAlias = str | os.PathLike[str] | Iterable[Hashable]


def predict(
    graph: Network,
    top: int | None = None,
    index: str = "auto",
    *,
    node: Hashable = None,
    pairs: Network | None = None,
    per_node: int | None = None,
    sources: Nodes | None = None,
    targets: Nodes | None = None,
    exclude: Network | None = None,
    trust: bool = False,
    explain: bool = False,
    fill: bool = False,
    cluster: str | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Lists the links that a network most likely lacks, best first: source, target, score, weight and more.

    Args:
        graph: A path, a NetworkX or igraph graph, a DataFrame of links, or a SciPy sparse matrix.
        top: How many links to give. By default 100, or all of ``pairs``.
        index: What ranks the pairs. ``auto`` chooses by holding out some of the network's links.
        node: Gives only this node's missing links.
        pairs: Gives only these pairs.
        per_node: Gives each source its own best so many, with a ``rank``, in place of ``top``.
        sources: Gives only pairs from these nodes. A string is the path of a file of them.
        targets: Gives only pairs to these nodes.
        exclude: Pairs never to list.
        trust: Puts the hits to expect, by rank, in ``attrs["held_out_precision"]``, as ``auto`` always does.
        explain: Adds the routes that support each link.
        fill: Lists the links whose weight is missing or NaN, each with an estimate, in place of missing links.
        cluster: The URL of a running cluster, to do the work there.
        quiet: Shows no notices and no progress. The notices are in the result's ``attrs`` either way.
        options: Any other flag of ``linkpredict predict``, such as ``min_weight=700`` or ``out="page.html"``.
            ``node_data`` takes a DataFrame with the nodes in its index or first column. ``node_features`` takes one
            too, or a dict of words, or a matrix in the order of the graph's nodes. ``node_attributes`` names
            attributes of the graph's own nodes.
            With ``directed=True`` each link is an arrow, as in a DiGraph. Otherwise direction is dropped.

    Raises:
        InputError: The network or a setting is wrong.
        Error: The work failed.
    """
    options |= dict(top=top, index=index, node=node, pairs=pairs, explain=explain, cluster=cluster, quiet=quiet)
    options |= dict(per_node=per_node, sources=sources, targets=targets, exclude=exclude, trust=trust, fill=fill)
    with call_on(graph, options) as call:
        return _results.predictions(call.run("predict", "--format=json"), call)


def sweep(
    graph: Network,
    repetitions: int | None = None,
    indices: str | Sequence[str] | None = None,
    *,
    later: Network | None = None,
    splits: str | os.PathLike[str] | None = None,
    per_repetition: bool = False,
    cluster: str | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Measures how well each index finds held-out links: index, metric, mean, sd and n.

    The sweep is stored, so the same call again resumes it or reuses it.

    Args:
        graph: As for :func:`predict`.
        repetitions: How many hold-outs to average over. By default 100.
        indices: Which indices to compare. By default the paper's nine.
        later: A later state of the network. Its new links are the test links, in place of hold-outs.
        splits: What :func:`split` gave, or its folder. Exactly those hold-outs are used.
        per_repetition: Gives each repetition's figures: repetition, index, metric and value.
        cluster: The URL of a running cluster, to do the work there.
        quiet: Shows no notices and no progress.
        options: Any other flag of ``linkpredict sweep run``, such as ``seed=2`` or ``at=[10, 100]``. Where
            ``graph``, ``later``, ``test_links`` or ``negatives`` is a list of graphs, each repetition has its own.
    """
    options |= dict(repetitions=repetitions, indices=indices, later=later, per_repetition=per_repetition)
    with call_on(graph, options | dict(splits=splits, cluster=cluster, quiet=quiet)) as call:
        return _results.figures(call.run("sweep", "run", "--format=json"), call)


def evaluate(
    graph: Network,
    scores: Mapping[str, Network] | None = None,
    *,
    predicted_weights: Mapping[str, Network] | None = None,
    splits: str | os.PathLike[str] | None = None,
    cluster: str | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Measures your own methods' scores as :func:`sweep` measures an index, and returns the same table.

    It is stored as a sweep is, so ``linkpredict report`` and ``compare`` take the result's ``attrs["id"]``.

    Args:
        graph: As for :func:`predict`.
        scores: For each method's name, its pairs with their scores: a path, a DataFrame (source, target, score) or
            triples. A list of such tables has one for each repetition. A column ``weight`` is judged too.
        predicted_weights: Likewise, each method's weights for the test links, in the graph's own units.
        splits: What :func:`split` gave, or its folder: the hold-outs that the scores were made for.
        cluster: The URL of a running cluster, to do the work and keep the results there.
        quiet: Shows no notices and no progress.
        options: Any other flag of ``linkpredict evaluate``, such as ``test_links=``, ``later=`` or ``indices=``.
    """
    methods = [("scores", "score", *method) for method in (scores or {}).items()]
    methods += [("predicted-weights", "weight", *method) for method in (predicted_weights or {}).items()]
    lengths = {len(frames) for *_, given in methods if (frames := by_repetition(given))}
    if len(lengths) > 1:
        raise InputError(f"The methods have scores for {sorted(lengths)} repetitions. Give each the same number.")
    if lengths:
        options.setdefault("repetitions", lengths.pop())
    with call_on(graph, options | dict(splits=splits, cluster=cluster, quiet=quiet)) as call:
        files = [
            f"--{flag}={name}={call.method_file(f'{value}s{method}', given, value)}"
            for method, (flag, value, name, given) in enumerate(methods, 1)
        ]
        return _results.figures(call.run("evaluate", *files, "--format=json"), call)


def stats(graph: Network, *, quiet: bool = False, **options: object) -> pd.DataFrame:
    """Gives a network's size and clustering, and what cleaning did to it, as one row."""
    with call_on(graph, options | dict(quiet=quiet)) as call:
        return _results.described(pd.DataFrame([json.loads(call.run("stats", "--format=json"))]), {}, call)


@overload
def split(graph: Network, *, out: str | os.PathLike[str], **options: Any) -> Splits: ...
@overload
def split(graph: Network, repetition: int = 1, *, out: None = None, **options: Any) -> tuple[pd.DataFrame, ...]: ...
def split(
    graph: Network, repetition: int | None = None, *, out: str | os.PathLike[str] | None = None, **options: Any
) -> Splits | tuple[pd.DataFrame, ...]:
    """Writes a sweep's hold-outs to a folder, for your own method to be trained on and :func:`evaluate` to use.

    Args:
        graph: As for :func:`predict`.
        out: The folder. Without it nothing is kept, and the result is one ``repetition``'s training and test links.
        options: Any other flag of ``linkpredict network split``, such as ``repetitions=10`` or ``negatives="hard"``.
    """
    with call_on(graph, options | dict(repetition=repetition, out=out)) as call:
        if out is not None:
            call.run("network", "split")
            return Splits(Path(path_of(out)), call.names)
        files = call.folder / "train", call.folder / "test"
        call.run("network", "split", f"--train={files[0]}", f"--test={files[1]}", "--output-format=pajek")
        return tuple(_results.described(read_pajek(file, call.names), {}, call) for file in files)
