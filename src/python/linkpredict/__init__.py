"""Predicts a network's missing links and their weights, and measures how well that works.

This package is a client of the ``linkpredict`` command, which does all the computing.

    >>> import linkpredict, networkx
    >>> graph = networkx.les_miserables_graph()
    >>> linkpredict.predict(graph, top=10)  # doctest: +SKIP
"""

from ._command import Error, InputError
from ._functions import evaluate, predict, split, stats, sweep
from ._splits import Split, Splits

__all__ = ["Error", "InputError", "Split", "Splits", "evaluate", "predict", "split", "stats", "sweep"]
