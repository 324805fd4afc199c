"""A world for a learner of one's own."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _engine
from ._arguments import LARGEST_WHOLE, Setting, whole

_BOOL = np.dtype(bool)


class World:
    """The paper's world, in which you choose each agent's action.

        world = World(visual_range=6)
        counter, sight = world.reset(seed=1)
        for _ in range(5000):
            counter, sight, paid = world.step(sight != 2)

    An episode lasts until the next `reset`. Every array that it gives is a copy, and
    `copy.copy(world)` gives a world that goes on exactly as this one would.

    Args:
        food: The x and y of each target, in place of a random layout. They are wrapped into the
            box, and their number replaces the setting `targets`.
        **settings: Such as `visual_range=6`. Without `seed`, one is drawn.
    """

    def __init__(self, *, food: ArrayLike | None = None, **settings: Setting) -> None:
        self._world = _engine.World(_arguments.changes(settings, World))
        self._shape = (self.settings["agents"],)
        if food is not None:
            # Show the food at once, and still let the first reset begin the first episode.
            self.reset(food=food)
            self._world.reseed(self.settings["seed"])

    def reset(
        self, seed: int | None = None, *, food: ArrayLike | None = None
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Begins an episode, and returns each agent's counter c, from 1, and sight v.

        Args:
            seed: Begin with the first world of this seed, as `train` does. Without it, the next
                world of the present seed follows.
            food: A layout for this episode and all later ones.
        """
        if seed is not None:
            seed = whole("seed", seed, 0, LARGEST_WHOLE)
        if food is not None:
            self._world.set_food(_as_places(food))
        if seed is not None:
            self._world.reseed(seed)
        self._world.reset()
        return self._world.observe()

    def step(
        self, turn: ArrayLike
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.bool_]]:
        """Takes one step, in which the agents whose `turn` is true take a random new heading.

        An agent that was paid in the last step turns anyway, and one with the fixed policy follows
        that instead.

        Returns:
            The counter and the sight in which each agent chooses next, and whether it was paid.
        """
        if not (type(turn) is np.ndarray and turn.dtype is _BOOL and turn.shape == self._shape):
            turn = self._as_turns(turn)
        return self._world.step(turn.tobytes())

    def _as_turns(self, turn: ArrayLike) -> NDArray[np.bool_]:
        values = _arguments.array("turn", turn)
        if values.shape != self._shape:
            wanted = f"the shape {self._shape}, with a bool for each agent"
            raise ValueError(f"turn must have {wanted}, not {values.shape}")
        if values.dtype.kind == "f":
            raise TypeError(f"turn must hold bools, or the integers 0 and 1, not {values.dtype}")
        turns = values.astype(bool)
        if (is_other := turns != values).any():
            raise ValueError(f"turn must hold bools, or 0 and 1, not {values[is_other][0]}")
        return turns

    def observe(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The counter and the sight again, as the last `reset` or `step` gave them."""
        return self._world.observe()

    @property
    def position(self) -> NDArray[np.float64]:
        """The x and y of each agent, from 0 up to the side of the box."""
        return self._world.position()

    @property
    def heading(self) -> NDArray[np.float64]:
        """Each agent's angle from the x axis, from −π to π."""
        return self._world.heading()

    @property
    def tagged(self) -> NDArray[np.bool_]:
        """Whether each agent appears tagged to those who look now."""
        return self._world.tagged()

    @property
    def food(self) -> NDArray[np.float64]:
        """The x and y of each target, depleted or not."""
        return self._world.food()

    def available(self, agent: int) -> NDArray[np.bool_]:
        """Whether this agent could collect each target in the next step."""
        return self._world.available(whole("agent", agent, 0, self._shape[0] - 1))

    @property
    def steps_taken(self) -> int:
        """The steps since the episode began."""
        return self._world.steps_taken()

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting, as in the command's `--json`."""
        settings: dict[str, Any] = json.loads(self._world.settings_json())
        return settings

    def __repr__(self) -> str:
        sizes = "{agents} agents, {targets} targets, seed {seed}".format(**self.settings)
        return f"<World of {sizes}, after {self.steps_taken} steps>"

    def __copy__(self) -> World:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _world=self._world.copy())
        return twin


def _as_places(food: ArrayLike) -> NDArray[np.float64]:
    places = _arguments.reals("food", food)
    if places.shape == (0,):
        return places.reshape(0, 2)
    if places.ndim != 2 or places.shape[1] != 2:
        raise ValueError(f"food must have the shape (targets, 2), not {places.shape}")
    return places
