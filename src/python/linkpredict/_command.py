"""Finds the command, runs it, and turns its failures into exceptions."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from ._display import Display

BAD_INPUT, INTERRUPTED = 2, 130

Watch = Callable[[int | None], None]


class Error(Exception):
    """The work failed, or a cluster could not be reached. The message is the command's own sentence."""


class InputError(Error, ValueError):
    """The network or a setting is wrong. The message says how."""


def find_command() -> str:
    if chosen := os.environ.get("LINKPREDICT_COMMAND"):
        if found := shutil.which(chosen):
            return found
        raise Error(f"LINKPREDICT_COMMAND names {chosen}, which is not a program. Correct it, or unset it.")
    carried = Path(__file__).with_name("command") / ("linkpredict.exe" if sys.platform == "win32" else "linkpredict")
    if carried.exists():
        return str(carried)
    raise Error(
        "This copy of the package does not carry the linkpredict command. "
        "Install the wheel for your system, or set LINKPREDICT_COMMAND to the command's path."
    )


def flags(options: Mapping[str, object]) -> Iterator[str]:
    """Spells keywords as flags: ``at=[10, 100]`` is ``--at=10,100``. A tuple or a list is parted by commas."""
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if keyword == "header" and value is False:
            yield "--no-header"
        elif value is True:
            yield flag
        elif isinstance(value, list | tuple | range):
            yield f"{flag}={','.join(map(str, value))}"
        elif value is not None and value is not False:
            yield f"{flag}={os.fspath(value) if isinstance(value, os.PathLike) else value}"


@contextlib.contextmanager
def scratch() -> Iterator[tuple[Path, Watch]]:
    """A temporary folder, and a way to name the running command. Neither outlives the script, even a killed one."""
    with tempfile.TemporaryDirectory(prefix="linkpredict-") as folder:
        line = [sys.executable, "-I", "-S", str(Path(__file__).with_name("_keeper.py")), folder]
        # In a session of its own, the keeper is spared by signals to the script's group.
        with subprocess.Popen(
            line, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0, start_new_session=True
        ) as keeper:

            def watch(command: int | None) -> None:
                assert keeper.stdin is not None
                keeper.stdin.write(f"{command or ''}\n".encode())

            try:
                yield Path(folder), watch
            finally:
                keeper.kill()


def run(arguments: Sequence[str], reword: Callable[[str], str], quiet: bool, watch: Watch) -> tuple[str, list[str]]:
    """Returns the command's output and its notices, each of which has been through ``reword``."""
    notices: list[str] = []
    errors: list[str] = []
    with tempfile.TemporaryFile() as output, contextlib.closing(Display(quiet)) as display:
        with _started(arguments, output.fileno(), watch) as process:
            for line in process.stderr or ():
                line = reword(line.rstrip("\n"))
                if line.startswith("progress:"):
                    display.progress(line.removeprefix("progress:").strip())
                elif errors or line.startswith("error: "):
                    errors.append(line.removeprefix("error: "))
                else:
                    notices.append(line)
                    display.notice(line)
            code = process.wait()
        if code == 0:
            output.seek(0)
            return output.read().decode("utf-8"), notices
    if code == INTERRUPTED:
        raise KeyboardInterrupt
    ending = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
    sentence = "\n".join(errors or [f"The linkpredict command {ending}.", *notices[-5:]])
    raise InputError(sentence) if code == BAD_INPUT else Error(sentence)


@contextlib.contextmanager
def _started(arguments: Sequence[str], output: int, watch: Watch) -> Iterator["subprocess.Popen[str]"]:
    """The running command, which does not outlive the block."""
    command = find_command()
    try:
        process = subprocess.Popen(
            [command, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            env=os.environ | {"LINKPREDICT_PROGRESS": "lines"},
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise Error(f"{command} did not start: {error.strerror}. Check that it was built for this system.") from error
    with process:
        try:
            watch(process.pid)
            yield process
        finally:
            _stop(process)
            watch(None)


def _stop(process: "subprocess.Popen[str]") -> None:
    # Ctrl-C in a terminal reaches the command too, and a second signal would cut its tidying short. So wait first.
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(1)
        process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(30)
    finally:
        process.kill()
        process.wait()
