"""The precomputed trainings behind the figures."""

from __future__ import annotations

import contextlib
import csv
import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine


def atlas() -> dict[str, NDArray[Any]]:
    """The trainings behind the page's figures, as columns for `pandas.DataFrame(atlas())`.

    There is a row for each training, and the columns are those of `forage table`: every setting,
    then `efficiency`, `clark_evans` and the other results. What is undefined is NaN. Training with
    a row's settings gives its `fingerprint` again.
    """
    return {name: column.copy() for name, column in _columns().items()}


@functools.cache
def _columns() -> dict[str, NDArray[Any]]:
    rows = csv.reader(_engine.atlas_csv().splitlines())
    return {name: _typed(name, cells) for name, *cells in zip(*rows, strict=True)}


def _typed(name: str, cells: Sequence[str]) -> NDArray[Any]:
    # A hash may happen to look like a number.
    if name != "fingerprint":
        with contextlib.suppress(ValueError):
            return np.array([int(cell) for cell in cells], np.int64)
        with contextlib.suppress(ValueError):
            return np.array([float(cell or "nan") for cell in cells])
    return np.array(cells)
