"""The HTML that a notebook shows."""

from __future__ import annotations

import base64
import html
import re
import reprlib
from collections.abc import Iterable, Mapping
from urllib.parse import urlsplit, urlunsplit

from . import _engine


class LiveArena:
    """What `Run.show` gives. A notebook displays it, and `html` can go into any other page."""

    def __init__(self, markup: str) -> None:
        self.html = markup

    def __repr__(self) -> str:
        return "<LiveArena: it plays in a trusted notebook>"

    def _repr_html_(self) -> str:
        return self.html


def picture(svg: str, description: str) -> str:
    """As an image, which shrinks to the notebook's width and shows in an untrusted one too."""
    source = _data_url("image/svg+xml", svg.encode())
    return f'<img src="{source}" alt="{html.escape(description)}" style="max-width: 100%">'


def live_arena(
    site: str, run_file: bytes, parts: str | Iterable[str], attributes: Mapping[str, object]
) -> LiveArena:
    """The run travels in the HTML, since the kernel's files may be out of the browser's reach."""
    script = f'<script src="{html.escape(_script_address(site))}"></script>'
    names = parts if isinstance(parts, str) else ",".join(parts)
    pairs = [("parts", names), *attributes.items()]
    written = "".join(_attribute(name, value) for name, value in pairs)
    source = _data_url("application/json", run_file)
    return LiveArena(f'{script}\n<foraging-lab{written} src="{source}"></foraging-lab>')


def _script_address(site: str) -> str:
    if not isinstance(site, str):
        raise TypeError(f"site must be an address, not {reprlib.repr(site)}")
    address = urlsplit(site.strip())
    if address.scheme not in ("http", "https") or not address.netloc:
        raise ValueError(f"site must begin with https:// or http://, not {reprlib.repr(site)}")
    folder = re.sub(r"/(index\.html|embed\.js)?$", "", address.path)
    return urlunsplit((address.scheme, address.netloc, f"{folder}/embed.js", "", ""))


def _attribute(name: str, value: object) -> str:
    # A browser runs the value of an attribute like onclick.
    if not re.fullmatch(r"(?!on|src$)[a-z][a-z0-9_-]*", name):
        raise ValueError(f"{reprlib.repr(name)} is not an attribute that can be set here")
    if value is None:
        return ""
    if isinstance(value, bool):
        # In a link a setting is yes or no, and any other switch is 1 or 0.
        value = ("yes" if value else "no") if name in dict(_engine.SETTINGS) else int(value)
    return f' {name.replace("_", "-")}="{html.escape(str(value))}"'


def _data_url(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"
