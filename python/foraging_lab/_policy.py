"""The forms in which a policy may be given."""

from __future__ import annotations

import os
import reprlib
from typing import TypeAlias

from numpy.typing import ArrayLike

from . import _arguments, _engine, _files
from ._run import Run

Policy: TypeAlias = Run | str | os.PathLike[str] | ArrayLike
"""A run; "uniform", "ballistic" or "follow"; a run file, a policy table or an `h_matrix`; or an
array of π(↑), by c − 1 and v for all agents, or by agent, c − 1 and v for each."""


def for_engine(name: str, policy: Policy) -> _engine.Policy:
    """`name` is the argument's. Call this from the function that the user called."""
    if isinstance(policy, Run):
        return _engine.Policy.of_run(policy._run)
    if isinstance(policy, str):
        try:
            return _engine.Policy.named(policy)
        except ValueError as error:
            if not _files.exists(policy):
                hint = _arguments.suggestion(policy, _engine.POLICY_NAMES)
                raise _files.MissingFileError(f"{error}{hint}") from None
    if isinstance(policy, str | os.PathLike):
        return _files.read(policy, _engine.Policy.of_file, stacklevel=3)
    try:
        chances = _arguments.reals(name, policy)
    except TypeError:
        given = f"dtype {policy.dtype}" if hasattr(policy, "dtype") else reprlib.repr(policy)
        message = f"{name} must be a name, a file, a run or an array of real numbers, not {given}"
        raise TypeError(message) from None
    return _engine.Policy.of_array(chances)
