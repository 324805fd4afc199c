"""Showing how far a long call has come."""

from __future__ import annotations

import contextlib
import reprlib
import sys
from collections.abc import Callable, Iterator
from time import monotonic
from typing import TypeAlias

Report: TypeAlias = Callable[[float], object]
Progress: TypeAlias = bool | Report
"""Whether to show progress, or a function to call instead with the share that is done."""

_BAR_LENGTH = 24
# Seconds before the first line, and between a live line's updates.
_SHORT_WAIT = 0.5
# A log gets its lines at doubling intervals, up to this.
_LONGEST_WAIT = 300.0


@contextlib.contextmanager
def reporting(progress: Progress, label: str) -> Iterator[Report]:
    """A function that the work calls about ten times a second, with the share that is done."""
    if callable(progress):
        yield progress
    elif not isinstance(progress, bool):
        raise TypeError(f"progress must be True, False or a function, not {reprlib.repr(progress)}")
    elif not progress or sys.stderr is None:
        yield lambda share: None
    else:
        line = _Line(label)
        try:
            yield line.show
        finally:
            line.clear()


class _Line:
    """On standard error: redrawn in a terminal or a notebook, and added now and then to a log."""

    def __init__(self, label: str) -> None:
        self.label = label
        self.is_live = "ipykernel" in sys.modules or sys.stderr.isatty()
        self.wait = _SHORT_WAIT if self.is_live else 4 * _SHORT_WAIT
        self.due = monotonic() + self.wait
        # A resumed training does not begin at 0.
        self.first: tuple[float, float] | None = None
        self.width = 0

    def show(self, share: float) -> None:
        now = monotonic()
        began, first_share = self.first = self.first or (now, share)
        if now < self.due:
            return
        text = f"{self.label} {share:4.0%}"
        if self.is_live:
            text += f" [{'#' * int(share * _BAR_LENGTH):<{_BAR_LENGTH}}]"
        if share > first_share:
            seconds = (now - began) * (1 - share) / (share - first_share)
            text += f" {seconds:.0f} s left" if seconds < 100 else f" {seconds / 60:.0f} min left"
        if self.is_live:
            self.width = max(self.width, len(text))
            _write(f"\r{text:<{self.width}}")
        else:
            self.wait = min(2 * self.wait, _LONGEST_WAIT)
            _write(f"{text}\n")
        self.due = now + self.wait

    def clear(self) -> None:
        if self.width:
            _write(f"\r{' ' * self.width}\r")


def _write(text: str) -> None:
    # A full disk or a closed pipe must not end the work.
    with contextlib.suppress(OSError, ValueError):
        print(text, end="", file=sys.stderr, flush=True)
