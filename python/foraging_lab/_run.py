"""A training's result."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine, _files, _notebook
from ._files import FilePath
from ._notebook import LiveArena


class Run:
    """A training as of its last finished episode, as `train` and `load` give it.

    It never changes: each array and dict that it gives is a copy. It can be pickled, and in a
    notebook it shows its policy and curves.
    """

    def __init__(self, engine_run: _engine.Run) -> None:
        if not isinstance(engine_run, _engine.Run):
            raise TypeError("a Run comes from foraging_lab.train or foraging_lab.load")
        self._run = engine_run

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting, as in the command's `--json`. `train(**run.settings)` takes them."""
        settings: dict[str, Any] = json.loads(self._run.settings_json())
        return settings

    @property
    def fingerprint(self) -> str:
        """A hash of all h-values. The page and the command give the same for the same run."""
        return self._run.fingerprint()

    @property
    def efficiency(self) -> float | None:
        """η over the last 500 episodes, or the last quarter if that is fewer. None without any."""
        return self._run.efficiency()

    @property
    def episodes_done(self) -> int:
        """Fewer than `settings["episodes"]` if the training was stopped."""
        return self._run.episodes_done()

    @property
    def curve(self) -> NDArray[np.float64]:
        """η of each episode."""
        return self._run.curve()

    @property
    def clark_evans_curve(self) -> NDArray[np.float64]:
        """R of each episode, sampled in its second half while learning. Empty for one agent."""
        return self._run.clark_evans_curve()

    @property
    def group_curves(self) -> dict[str, NDArray[np.float64]]:
        """η of each episode by group, if the population has several."""
        return dict(self._run.group_curves())

    @property
    def policy(self) -> NDArray[np.float64]:
        """π(↑), the chance of going straight on, by agent, c − 1 and v."""
        return self._run.policy()

    def save(self, path: FilePath) -> None:
        """Writes a run file, which the page and the command open too, over any file there."""
        _files.write(path, self._run.to_file())

    def show(
        self, site: str, *, parts: str | Iterable[str] = "arena", **attributes: object
    ) -> LiveArena:
        """This run's foragers, live in a notebook, played by a hosted copy of the page.

        Args:
            site: The page's address, such as "https://example.org/foraging/".
            parts: What to show, such as "arena,policy".
            **attributes: Further attributes of `<foraging-lab>`, such as `theme="dark"`.
        """
        return _notebook.live_arena(site, self._run.to_small_file(), parts, attributes)

    def __repr__(self) -> str:
        settings = self.settings
        efficiency = "" if self.efficiency is None else f", η = {self.efficiency:.5f}"
        episodes = f"{self.episodes_done} of {settings['episodes']} episodes"
        return f"<Run {self.fingerprint}: seed {settings['seed']}, {episodes}{efficiency}>"

    def _repr_svg_(self) -> str:
        return self._run.to_svg()

    def _repr_html_(self) -> str:
        return _notebook.picture(self._run.to_svg(), f"The policy and learning curves of {self!r}")

    def __reduce__(self) -> tuple[Callable[[bytes], Run], tuple[bytes]]:
        # A pickle holds the run file, so later releases open it as they open that.
        return Run._from_file, (self._run.to_file(),)

    @staticmethod
    def _from_file(data: bytes) -> Run:
        return Run(_engine.Run.of_file("", data)[0])


def load(path: FilePath) -> Run:
    """Opens a run file from Python, the command or the page.

    A policy table or an `h_matrix` of `rl_opts` gives a run that has that policy and no episodes.

    Raises:
        ValueError: If the file is missing, damaged, too large or of another kind.
    """
    return Run(_files.read(path, _engine.Run.of_file, stacklevel=2))
