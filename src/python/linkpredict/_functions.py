"""The public functions. Each is one command, and its keywords are that command's flags."""

import json
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Protocol, TypeAlias

import pandas as pd

from . import _results
from ._call import Call, call_on, is_path, path_of
from ._command import InputError
from ._files import read_pajek


class IgraphGraph(Protocol):
    def vcount(self) -> int: ...


class SparseMatrix(Protocol):
    def tocoo(self) -> object: ...


# A NetworkX graph and a list of links are both iterables.
Network: TypeAlias = str | os.PathLike[str] | pd.DataFrame | IgraphGraph | SparseMatrix | Iterable[object]


def predict(
    graph: Network,
    top: int | None = None,
    index: str = "auto",
    *,
    node: Hashable = None,
    pairs: Network | None = None,
    explain: bool = False,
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
        explain: Adds the routes that support each link.
        cluster: The URL of a running cluster, to do the work there.
        quiet: Shows no notices and no progress. The notices are in the result's ``attrs`` either way.
        options: Any other flag of ``linkpredict predict``, such as ``min_weight=700`` or ``out="page.html"``.

    Raises:
        InputError: The network or a setting is wrong.
        Error: The work failed.
    """
    options |= dict(top=top, index=index, node=node, pairs=pairs, explain=explain, cluster=cluster, quiet=quiet)
    with call_on(graph, options) as call:
        return _results.predictions(call.run("predict", "--format=json"), call)


def sweep(
    graph: Network,
    repetitions: int | None = None,
    indices: str | Sequence[str] | None = None,
    *,
    later: Network | None = None,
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
        per_repetition: Gives each repetition's figures: repetition, index, metric and value.
        cluster: The URL of a running cluster, to do the work there.
        quiet: Shows no notices and no progress.
        options: Any other flag of ``linkpredict sweep run``, such as ``seed=2`` or ``at=[10, 100]``.
    """
    options |= dict(repetitions=repetitions, indices=indices, later=later, per_repetition=per_repetition)
    with call_on(graph, options | dict(cluster=cluster, quiet=quiet)) as call:
        return _results.figures(call.run("sweep", "run", "--format=json"), call)


def evaluate(
    graph: Network,
    scores: Mapping[str, Network | Sequence[pd.DataFrame]],
    *,
    cluster: str | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Measures your own methods' scores as :func:`sweep` measures an index, and returns the same table.

    It is stored as a sweep is, so ``linkpredict report`` and ``compare`` take the result's ``attrs["id"]``.

    Args:
        graph: As for :func:`predict`.
        scores: For each method's name, its pairs with their scores: a path, a DataFrame (source, target, score) or
            triples. A list of DataFrames has one for each repetition of :func:`split`.
        cluster: The URL of a running cluster, to do the work and keep the results there.
        quiet: Shows no notices and no progress.
        options: Any other flag of ``linkpredict evaluate``, such as ``test_links=``, ``later=`` or ``indices=``.
    """
    lengths = {len(frames) for given in scores.values() if (frames := _frames_of(given))}
    if len(lengths) > 1:
        raise InputError(f"The methods have scores for {sorted(lengths)} repetitions. Give each the same number.")
    if lengths:
        options.setdefault("repetitions", lengths.pop())
    with call_on(graph, options | dict(cluster=cluster, quiet=quiet)) as call:
        files = [
            f"--scores={name}={_scores_file(call, f'scores{method}', given)}"
            for method, (name, given) in enumerate(scores.items(), 1)
        ]
        return _results.figures(call.run("evaluate", *files, "--format=json"), call)


def stats(graph: Network, *, quiet: bool = False, **options: object) -> pd.DataFrame:
    """Gives a network's size and clustering, and what cleaning did to it, as one row."""
    with call_on(graph, options | dict(quiet=quiet)) as call:
        return _results.described(pd.DataFrame([json.loads(call.run("stats", "--format=json"))]), {}, call)


def split(
    graph: Network, repetition: int = 1, *, quiet: bool = False, **options: object
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Gives the training links and the test links of one of a sweep's hold-outs: source, target and weight.

    Args:
        graph: As for :func:`predict`.
        repetition: Which hold-out, counting from 1.
        quiet: Shows no notices.
        options: Any other flag of ``linkpredict network split``, such as ``seed=2`` or ``test_fraction=0.2``.
    """
    with call_on(graph, options | dict(repetition=repetition, quiet=quiet)) as call:
        train, test = call.folder / "train", call.folder / "test"
        call.run("network", "split", f"--train={train}", f"--test={test}", "--output-format=pajek")
        return (
            _results.described(read_pajek(train, call.names), {}, call),
            _results.described(read_pajek(test, call.names), {}, call),
        )


def _frames_of(scores: object) -> Sequence[pd.DataFrame]:
    """The frames of a list that has one for each repetition, or none."""
    return scores if isinstance(scores, list | tuple) and all(isinstance(s, pd.DataFrame) for s in scores) else []


def _scores_file(call: Call, name: str, scores: object) -> str:
    if is_path(scores):
        return path_of(scores)
    if frames := _frames_of(scores):
        for repetition, frame in enumerate(frames, 1):
            call.write_scores(f"{name}-{repetition}", frame)
        return str(call.folder / f"{name}-{{repetition}}")
    return call.write_scores(name, scores)
