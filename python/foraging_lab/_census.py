"""The paper's two measures of clustering, for positions from a `World` or a recording."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _engine

# Ctrl-C is heard after about this many positions.
_SLICE = 200_000


def clark_evans(position: ArrayLike, box: float) -> Any:
    """The Clark–Evans index R: about 1 for random positions, less in crowds, NaN for one agent.

    Args:
        position: Its last two axes are agent and axis, and the result has all the others.
        box: The side of the periodic square.
    """
    return _measure(_engine.clark_evans, position, box)


def dense_fraction(position: ArrayLike, box: float) -> Any:
    """The share m of agents with 5 others or more within 2.5. The arguments are `clark_evans`'s."""
    return _measure(_engine.dense_fraction, position, box)


def _measure(
    of: Callable[[NDArray[np.float64], float], list[float]], position: ArrayLike, box: float
) -> Any:
    side = _arguments.real("box", box)
    places = _arguments.reals("position", position)
    if places.ndim < 2 or places.shape[-1] != 2 or places.shape[-2] == 0:
        raise ValueError(f"position must have the shape (..., agents, 2), not {places.shape}")
    moments = places.reshape(-1, *places.shape[-2:])
    values = np.empty(len(moments))
    count = max(1, _SLICE // places.shape[-2])
    for first in range(0, len(moments), count):
        some = moments[first : first + count]
        if not np.isfinite(some).all():
            raise ValueError("position must have finite coordinates")
        values[first : first + count] = of(some, side)
    # One moment gives a plain number.
    return values.reshape(places.shape[:-2])[()]
