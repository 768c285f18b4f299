"""Runs the command that the wheel carries, as ``linkpredict`` or ``python -m linkpredict``."""

import os
import signal
import subprocess
import sys

from ._command import Error, find_command


def main() -> None:
    try:
        line = [find_command(), *sys.argv[1:]]
    except Error as error:
        sys.exit(f"error: {error}")
    if sys.platform != "win32":
        os.execv(line[0], line)
    # Windows cannot replace a process, so this one waits, and leaves Ctrl-C to the command.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(line))


if __name__ == "__main__":
    main()
