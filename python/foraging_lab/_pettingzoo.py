"""A world behind PettingZoo's parallel interface. Only `parallel_env` imports this."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from gymnasium.spaces import Discrete, MultiDiscrete
from numpy.typing import ArrayLike, NDArray
from pettingzoo import ParallelEnv

from . import _engine
from ._arguments import Setting
from ._world import World

Observations: TypeAlias = dict[str, NDArray[np.int64]]
Infos: TypeAlias = dict[str, dict[str, Any]]


class ForagingEnv(ParallelEnv[str, NDArray[np.int64], Any]):
    """What `parallel_env` gives. As with PettingZoo's own, a pickled one starts afresh."""

    metadata = {"name": "foraging_lab_v0", "render_modes": []}  # noqa: RUF012
    render_mode = None

    def __init__(self, food: ArrayLike | None, settings: Mapping[str, Setting]) -> None:
        self.world = World(food=food, **settings)
        self._arguments = (None if food is None else self.world.food, dict(settings))
        self._steps: int = self.world.settings["steps"]
        learners = self.world._world.learners()
        if learners == 0:
            raise ValueError("learner_fraction leaves no agent to act")
        self._of_fixed_agents = [0] * (self.world.settings["agents"] - learners)
        self.possible_agents = [f"forager_{index}" for index in range(learners)]
        self.agents = []
        states = [_engine.COUNTERS, self.world._world.sights()]
        self.observation_spaces = {agent: MultiDiscrete(states) for agent in self.possible_agents}
        self.action_spaces = {agent: Discrete(2) for agent in self.possible_agents}

    def observation_space(self, agent: str) -> Any:
        """c − 1 and v, which together index a policy."""
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        """0 continues and 1 turns."""
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observations, Infos]:
        """Begins an episode, as `World.reset` does. `options` may hold its `food`."""
        counter, sight = self.world.reset(seed, food=(options or {}).get("food"))
        self.agents = list(self.possible_agents)
        return self._observations(counter, sight), {agent: {} for agent in self.agents}

    def step(
        self, actions: dict[str, int]
    ) -> tuple[Observations, dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        """Takes one step, with an action for each agent."""
        agents = self.agents
        counter, sight, paid = self.world.step(self._turns(actions))
        is_over = self.world.steps_taken >= self._steps
        if is_over:
            self.agents = []
        return (
            self._observations(counter, sight),
            dict(zip(agents, paid.astype(float).tolist(), strict=False)),
            dict.fromkeys(agents, False),
            dict.fromkeys(agents, is_over),
            {agent: {} for agent in agents},
        )

    def _turns(self, actions: Mapping[str, int]) -> list[int]:
        if not self.agents:
            raise ValueError("no episode is in progress; call reset")
        if not isinstance(actions, Mapping):
            raise TypeError(f"actions must be a dict by agent, not {type(actions).__name__}")
        try:
            turns = [actions[agent] for agent in self.agents]
        except KeyError as error:
            raise ValueError(f"there is no action for {error.args[0]}") from None
        if len(actions) > len(turns):
            stranger = next(agent for agent in actions if agent not in self.action_spaces)
            raise ValueError(f"there is no agent {stranger!r}")
        return turns + self._of_fixed_agents

    def _observations(self, counter: NDArray[np.int64], sight: NDArray[np.int64]) -> Observations:
        return dict(zip(self.possible_agents, np.stack([counter - 1, sight], 1), strict=False))

    def __reduce__(self) -> tuple[type[ForagingEnv], tuple[Any, ...]]:
        return ForagingEnv, self._arguments
