"""Reading and writing files. What is in them is for the engine to say."""

from __future__ import annotations

import contextlib
import os
import reprlib
import secrets
import shutil
import warnings
from collections.abc import Callable
from typing import TypeAlias, TypeVar

from . import _engine

FilePath: TypeAlias = str | os.PathLike[str]
Content = TypeVar("Content")


class MissingFileError(FileNotFoundError, ValueError):
    """There is no such file, which is a wrong argument like any other."""


class UnusableFileError(OSError, ValueError):
    """The system would not let a file be read or written."""


def _as_path(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"a file's name must be a str or a Path, not {reprlib.repr(path)}")
    return os.path.expanduser(os.fsdecode(path))


def exists(path: FilePath) -> bool:
    return os.path.exists(_as_path(path))


def _refusal(error: OSError, path: str) -> OSError:
    kind = MissingFileError if isinstance(error, FileNotFoundError) else UnusableFileError
    return kind(error.errno, error.strerror, path)


def read(
    path: FilePath, parse: Callable[[str, bytes], tuple[Content, str]], stacklevel: int
) -> Content:
    """What `parse` makes of a file. Its note becomes a warning, with the caller's `stacklevel`."""
    path = _as_path(path)
    name = path.encode(errors="replace").decode()
    try:
        with open(path, "rb") as file:
            data = file.read(_engine.FILE_BEGINNING)
            limit = _engine.admit_file(data, os.fstat(file.fileno()).st_size)
            # A pipe has no size. Reading past the limit lets the engine see that it is too large.
            data += file.read(limit)
        content, note = parse(name, data)
    except OSError as error:
        raise _refusal(error, path) from None
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if note:
        warnings.warn(f"{name}: {note}", stacklevel=stacklevel + 1)
    return content


def write(path: FilePath, data: bytes) -> None:
    """After a crash at any moment, a file has either what it had before or all of `data`."""
    path = _as_path(path)
    try:
        if os.path.basename(path) and (os.path.isfile(path) or not os.path.exists(path)):
            _replace(os.path.realpath(path), data)
        else:
            # A pipe or a device cannot be replaced, and a folder is refused here.
            with open(path, "wb") as stream:
                stream.write(data)
    except OSError as error:
        raise _refusal(error, path) from None


def _replace(path: str, data: bytes) -> None:
    draft = os.path.join(os.path.dirname(path), f".draft-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb") as file:
            with contextlib.suppress(OSError):
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with contextlib.suppress(OSError):
            os.remove(draft)
