"""The types of users' arguments. Which values a setting allows is for the engine to say."""

from __future__ import annotations

import difflib
import inspect
import numbers
import reprlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._memory import check_room

Setting: TypeAlias = float | str | bool | np.integer[Any] | np.floating[Any] | np.bool_ | None
"""The value of a setting. Only `seed` may be None, which leaves it to its default."""

LARGEST_WHOLE = 2**32 - 1

# The names that each setting allows. One that takes a number has none.
_CHOICES = dict(_engine.SETTINGS)


def suggestion(given: str, known: Sequence[str]) -> str:
    """A clause that names the nearest of `known`, or nothing if none is near."""
    given = given[:40].lower()
    near = difflib.get_close_matches(given, known, n=1, cutoff=0.7)
    near += [name for name in known if name in given.split("_") or given in name.split("_")]
    return f" (did you mean {near[0]}?)" if near else ""


def changes(settings: Mapping[str, object], caller: Callable[..., object]) -> list[tuple[str, str]]:
    """The settings as the engine reads them. An unknown one may be meant for `caller` itself."""
    for name in settings:
        if name not in _CHOICES:
            parameters = inspect.signature(caller).parameters.values()
            options = [it.name for it in parameters if it.kind is not it.VAR_KEYWORD]
            hint = suggestion(name, [*_CHOICES, *options]) or f"; there are {', '.join(_CHOICES)}"
            raise ValueError(f"there is no setting “{name}”{hint}")
    return [
        (name, _as_text(name, value))
        for name, value in settings.items()
        if not (name == "seed" and value is None)
    ]


def _as_text(name: str, value: object) -> str:
    value = _unwrapped(value)
    choices = _CHOICES[name]
    if not choices:
        if name == "targets" and isinstance(value, list | tuple | np.ndarray):
            raise TypeError("targets is how many there are; give their places to World as food=")
        return repr(real(name, value))
    is_switch = "yes" in choices
    if is_switch and isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    allowed = "True or False" if is_switch else " or ".join(map(repr, choices))
    raise TypeError(f"{name} must be {allowed}, not {reprlib.repr(value)}")


def _unwrapped(value: object) -> object:
    is_scalar = isinstance(value, np.generic | np.ndarray) and value.ndim == 0
    return np.asarray(value).item() if is_scalar else value


def real(name: str, value: object) -> float:
    """`value` as a plain int or float."""
    value = _unwrapped(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {reprlib.repr(value)}")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large") from None
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def whole(name: str, value: object, low: int, high: int) -> int:
    """`value` as an int between two bounds that are both allowed."""
    number = real(name, value)
    if not (isinstance(number, int) and low <= number <= high):
        raise ValueError(f"{name} must be a whole number from {low} to {high}, not {number}")
    return number


def array(name: str, value: object) -> NDArray[Any]:
    """`value` as an array of bools, integers or floats."""
    try:
        values = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} must be an array with rows of one length: {error}") from None
    if values.dtype.kind not in "biuf":
        given = f"dtype {values.dtype}" if isinstance(value, np.ndarray) else reprlib.repr(value)
        raise TypeError(f"{name} must be an array of real numbers, not {given}")
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call, unused-ignore]
        raise ValueError(f"{name} has masked values")
    return values


def reals(name: str, value: object) -> NDArray[np.float64]:
    """`value` as an array that Rust can read as a slice."""
    values = array(name, value)
    # A broadcast array takes no memory until it is copied.
    check_room(name, 8 * values.size)
    return np.require(values, np.float64, ["C_CONTIGUOUS", "ALIGNED"])
