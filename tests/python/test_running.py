"""Progress, Ctrl-C and clusters, with real processes."""

import contextlib
import os
import pty
import re
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import linkpredict
import pytest
from jupyter_client.manager import start_new_kernel

LONG_SWEEP = """
import linkpredict, networkx
try:
    linkpredict.sweep(networkx.gnm_random_graph(2000, 40000, seed=1), repetitions=10000, threads=1)
except KeyboardInterrupt:
    print("interrupted")
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def children_of(pid):
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


def is_running(pid):
    """An orphan stays a zombie where the first process reaps none."""
    with contextlib.suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    return False


@pytest.mark.parametrize("send", [os.killpg, os.kill], ids=["from a terminal", "to Python alone"])
def test_a_terminal_shows_progress_and_ctrl_c_leaves_nothing_behind(send, tmp_path):
    screen, terminal = pty.openpty()
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        # A job in a script's background inherits an ignored SIGINT.
        [sys.executable, "-c", f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler){LONG_SWEEP}"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TMPDIR": str(scratch)},
        start_new_session=True,
    ) as python:
        os.close(terminal)
        try:
            shown = b""
            while not re.search(rb"\r[^\r\n]* \d+/10,000", shown):
                shown += os.read(screen, 4096)
            children = children_of(python.pid)
            send(python.pid, signal.SIGINT)

            assert python.communicate(timeout=60)[0] == b"interrupted\n"
            assert children and not any(map(is_running, children))
            assert list(scratch.glob("linkpredict-*")) == []
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(python.pid, signal.SIGKILL)
            os.close(screen)


@pytest.mark.parametrize("send", [os.killpg, os.kill], ids=["with its group", "alone"])
def test_a_killed_script_leaves_no_command_and_no_copy(send, tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", LONG_SWEEP],
        stderr=subprocess.PIPE,
        env=os.environ | {"TMPDIR": str(scratch)},
        start_new_session=True,
    ) as python:
        try:
            assert b"40,000 links" in python.stderr.readline()
            children = children_of(python.pid)
            assert list(scratch.glob("linkpredict-*/graph"))
            send(python.pid, signal.SIGKILL)

            deadline = time.monotonic() + 60
            while any(map(is_running, children)) and time.monotonic() < deadline:
                time.sleep(0.1)
            assert not any(map(is_running, children))
            assert list(scratch.glob("linkpredict-*")) == []
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(python.pid, signal.SIGKILL)


def test_a_notebook_shows_progress_and_its_stop_button_stops_the_sweep(monkeypatch, tmp_path):
    for variable in "IPYTHONDIR", "JUPYTER_DATA_DIR":
        monkeypatch.setenv(variable, str(tmp_path / "jupyter"))
    kernel, client = start_new_kernel()

    def wait_for(pattern):
        shown = ""
        while not re.search(pattern, shown):
            shown += client.get_iopub_msg(timeout=120)["content"].get("text", "")

    try:
        client.execute(LONG_SWEEP)
        wait_for(r"\r[^\r\n]* \d+/10,000")
        kernel.interrupt_kernel()
        wait_for("interrupted\n")
        assert children_of(kernel.provisioner.pid) == []
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)


def test_a_cluster_does_the_work(lesmis, tmp_path, command):
    url = f"http://127.0.0.1:{free_port()}"
    listen = ["--listen", f"127.0.0.1:{free_port()}", "--api", url.removeprefix("http://")]
    line = [sys.executable, "-m", "linkpredict", "node", *listen, "--data-dir", tmp_path / "node"]
    with subprocess.Popen(line, stdout=subprocess.DEVNULL) as node:
        try:
            wait_until_ready(url, node)
            figures = linkpredict.sweep(lesmis, repetitions=2, indices="CN", cluster=url)
            links = linkpredict.predict(lesmis, top=5, index="RA", cluster=url)
            judged = linkpredict.evaluate(lesmis, {"mine": [("Napoleon", "Valjean", 1.0)]}, indices="CN", cluster=url)

            assert "mine" in command("sweep", "results", judged.attrs["id"], "--cluster", url)["indices"]
            assert command("sweep", "status", figures.attrs["id"], "--cluster", url)["completed_repetitions"] == 2
            assert links.equals(linkpredict.predict(lesmis, top=5, index="RA"))
            assert not (tmp_path / "data").exists()
        finally:
            node.kill()


def wait_until_ready(url, node):
    deadline = time.monotonic() + 120
    while node.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError), urllib.request.urlopen(f"{url}/health/ready", timeout=10):
            return
        time.sleep(0.2)
    pytest.fail("The node did not become ready.")


def test_a_cluster_that_cannot_be_reached_is_an_error_but_not_of_the_input(lesmis):
    with pytest.raises(linkpredict.Error, match=r"127\.0\.0\.1") as caught:
        linkpredict.predict(lesmis, index="RA", cluster=f"http://127.0.0.1:{free_port()}")
    assert not isinstance(caught.value, linkpredict.InputError)
