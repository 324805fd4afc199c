"""Foragers that learn to gather: the engine of Foraging Lab, for NumPy and Jupyter.

    import foraging_lab as fl

    run = fl.train(targets=20, depletion_time=2, visual_range=10, episodes=1200, seed=1)
    fl.evaluate(run)["clark_evans"]  # well below 1 if they gather

Settings are keyword arguments, named as the flags of the `forage` command but with underscores.
`fl.World().settings` lists them all, with their defaults.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _engine
from ._atlas import atlas
from ._census import clark_evans, dense_fraction
from ._frozen import Recording, contest, evaluate, record
from ._notebook import LiveArena
from ._policy import Policy
from ._run import Run, load
from ._training import TrainingInterrupted, train
from ._world import World

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from ._arguments import Setting
    from ._pettingzoo import ForagingEnv

__version__: str = _engine.VERSION

ENGINE_VERSION: int = _engine.ENGINE_VERSION
"""Changes only when a seed stops giving the same bits."""

__all__ = [
    "ENGINE_VERSION",
    "LiveArena",
    "Policy",
    "Recording",
    "Run",
    "TrainingInterrupted",
    "World",
    "atlas",
    "clark_evans",
    "contest",
    "dense_fraction",
    "evaluate",
    "load",
    "parallel_env",
    "record",
    "train",
]


def parallel_env(
    *, food: ArrayLike | None = None, render_mode: None = None, **settings: Setting
) -> ForagingEnv:
    """A `World` as a PettingZoo parallel environment. It needs the extra `pettingzoo`.

    The agents are `forager_0`, `forager_1`, and so on; those with the fixed policy are left out.
    An observation is (c − 1, v). Action 0 continues and 1 turns. The reward is 1 for a paid meal.
    An episode is truncated after `steps` steps. The attribute `world` gives positions and food.
    """
    try:
        from ._pettingzoo import ForagingEnv
    except ModuleNotFoundError as error:
        if error.name not in ("gymnasium", "pettingzoo"):
            raise
        message = "parallel_env needs PettingZoo: pip install pettingzoo"
        raise ModuleNotFoundError(message, name=error.name) from None
    if render_mode is not None:
        raise ValueError("render_mode must be None; to draw the foragers, use env.world.position")
    return ForagingEnv(food, settings)
