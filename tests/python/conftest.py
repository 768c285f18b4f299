"""Tests the installed package where there is one, and otherwise this checkout's, with the command that it built."""

import importlib.util
import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).resolve().parents[2]
if importlib.util.find_spec("linkpredict") is None:
    sys.path.insert(0, str(ROOT / "src/python"))
    os.environ["PYTHONPATH"] = sys.path[0]
    os.environ.setdefault("LINKPREDICT_COMMAND", str(ROOT / "artifacts/bin/ClusterLinkPredict.Cli/debug/linkpredict"))


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LINKPREDICT_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("LINKPREDICT_CREDENTIALS_DIR", str(tmp_path / "credentials"))
    monkeypatch.delenv("LINKPREDICT_CLUSTER", raising=False)


@pytest.fixture
def lesmis():
    return nx.les_miserables_graph()


@pytest.fixture
def command():
    """Runs the command as a shell user would, and parses its JSON."""

    def run(*arguments):
        line = [sys.executable, "-m", "linkpredict", *arguments, "--format", "json"]
        return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)

    return run
