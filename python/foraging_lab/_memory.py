"""Refusing what would not fit in memory. Linux would grant it, and kill the process later."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

# Smaller requests are not worth the look at the system's files.
_ALWAYS_GRANTED = 32 * 2**20


class TooLargeError(MemoryError, ValueError):
    """A request needs more memory than is free."""


def check_room(what: str, size: int, advice: str = "") -> None:
    """Raises `TooLargeError` unless `size` bytes are free."""
    if size > _ALWAYS_GRANTED and size > (free := free_bytes()):
        amounts = f"{size / 1e9:,.2f} GB of memory, and {free / 1e9:,.2f} GB are free"
        raise TooLargeError(f"{what} needs {amounts}{advice}")


def free_bytes(root: Path = Path("/")) -> float:
    """What this process may still take, as far as the system tells."""
    return min([_free_in_machine(root), *_free_in_control_groups(root)])


def _free_in_machine(root: Path) -> float:
    with contextlib.suppress(OSError, KeyError):
        return 1024 * _numbers_in(root / "proc/meminfo")["MemAvailable:"]
    with contextlib.suppress(AttributeError, OSError, ValueError):
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    # Windows promises no more than it has, so the allocation itself fails in time.
    return float("inf")


def _free_in_control_groups(root: Path) -> Iterator[int]:
    """Containers, Slurm and JupyterHub limit a group of processes, at any level of a tree."""
    try:
        lines = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for line in lines:
        _, controllers, path = line.split(":", 2)
        if controllers not in ("", "memory"):
            continue
        limit, used, cache = (
            ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file")
            if controllers
            else ("memory.max", "memory.current", "inactive_file")
        )
        group = Path(path.lstrip("/"))
        for level in [group, *group.parents]:
            folder = root / "sys/fs/cgroup" / controllers / level
            try:
                free = int((folder / limit).read_text()) - int((folder / used).read_text())
                yield free + _numbers_in(folder / "memory.stat").get(cache, 0)
            except (OSError, ValueError):
                # This level has no limit, or is hidden from the process.
                continue


def _numbers_in(file: Path) -> dict[str, int]:
    rows = map(str.split, file.read_text().splitlines())
    return {row[0]: int(row[1]) for row in rows}
