"""Shows the command's notices, and below them its progress bar."""

import shutil
import sys


class Display:
    """Writes to ``sys.stderr``. The bar is drawn only in a terminal or a notebook, where a line can be redrawn."""

    def __init__(self, quiet: bool) -> None:
        self._stream = None if quiet else sys.stderr
        in_notebook = type(self._stream).__module__.startswith("ipykernel")
        in_terminal = self._stream is not None and self._stream.isatty()
        self._width = shutil.get_terminal_size().columns - 1 if in_terminal else 120 if in_notebook else 0
        self._bar = ""

    def notice(self, text: str) -> None:
        self._replace_bar(f"{text}\n{self._bar}")

    def progress(self, bar: str) -> None:
        bar = bar[: self._width]
        if bar != self._bar:
            self._replace_bar(bar)
            self._bar = bar

    def close(self) -> None:
        self.progress("")

    def _replace_bar(self, text: str) -> None:
        if self._stream is not None:
            # Spaces wipe the bar, since notebooks obey a carriage return but not the code that erases a line.
            self._stream.write(f"\r{' ' * len(self._bar)}\r{text}" if self._bar else text)
            self._stream.flush()
