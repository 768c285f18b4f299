"""A small process that tidies up after a script that is killed, and so can run no ``finally`` of its own.

Its standard input is a pipe from the script, which the system closes however the script ends. Each line is the id of
the running command, or empty once that has ended. It runs by its path, and so imports nothing of the package.
"""

import contextlib
import os
import shutil
import signal
import sys
import time


def keep(folder: str) -> None:
    *_, command = "", *map(str.strip, sys.stdin)
    if command:
        with contextlib.suppress(OSError):
            os.kill(int(command), signal.SIGTERM)
    # Until it has stopped, the command may add files, and on Windows it holds those that it reads.
    for _ in range(300):
        shutil.rmtree(folder, ignore_errors=True)
        if not os.path.exists(folder):
            return
        time.sleep(0.1)


if __name__ == "__main__":
    keep(sys.argv[1])
