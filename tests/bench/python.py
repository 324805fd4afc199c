"""Times the Python package in turn with the command, at the default settings.

`scripts/bench` runs it, and names a release build of the command in FORAGE.
"""

import argparse
import json
import os
import resource
import statistics
import subprocess
import time
from collections.abc import Callable

import numpy as np
import pettingzoo

import foraging_lab as fl

Clock = Callable[[], float]

EPISODES = 1000
AGENTS = 50
STEPS = 5000


def processor_time() -> float:
    """Of this process and of its children that have ended."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def speed(clock: Clock, agent_steps: int, job: Callable[[], object]) -> float:
    """Million agent-steps a second."""
    start = clock()
    job()
    return agent_steps / (clock() - start) / 1e6


def command_speed(clock: Clock) -> float:
    """`forage train`, as a whole process."""
    command = [os.environ["FORAGE"], "train", "--seed=1", f"--episodes={EPISODES}"]
    work = EPISODES * STEPS * AGENTS
    return speed(clock, work, lambda: subprocess.run(command, check=True, capture_output=True))


def train_speed(clock: Clock) -> float:
    """The same training."""
    return speed(clock, EPISODES * STEPS * AGENTS, lambda: fl.train(seed=1, episodes=EPISODES))


def step_speed(clock: Clock, episodes: int = 100) -> float:
    """With the actions of untrained agents, drawn beforehand."""
    world = fl.World(seed=1)
    turns = list(np.random.default_rng(1).random((STEPS, AGENTS)) < 0.5)

    def play() -> None:
        for _ in range(episodes):
            world.reset()
            for turn in turns:
                world.step(turn)

    return speed(clock, episodes * STEPS * AGENTS, play)


def environment_speed(clock: Clock, env: pettingzoo.ParallelEnv, steps: int) -> float:
    """With random actions, drawn beforehand."""
    rng = np.random.default_rng(1)
    counts = {agent: env.action_space(agent).n for agent in env.possible_agents}
    actions = [{agent: int(rng.integers(n)) for agent, n in counts.items()} for _ in range(100)]
    env.reset(seed=1)

    def play() -> None:
        for step in range(steps):
            if not env.agents:
                env.reset()
            env.step(actions[step % len(actions)])

    return speed(clock, steps * len(counts), play)


def one_round(clock: Clock) -> dict[str, dict[str, float]]:
    """By row and column."""
    pursuit = pettingzoo.make("parallel", "sisl/pursuit-v6")
    rock_paper_scissors = pettingzoo.make("parallel", "classic/rps-v2")
    speeds = {
        "forage train": command_speed(clock),
        "fl.train": train_speed(clock),
        "World.step": step_speed(clock),
        "parallel_env": environment_speed(clock, fl.parallel_env(), 20_000),
        "PettingZoo's pursuit": environment_speed(clock, pursuit, 300),
        "PettingZoo's rps": environment_speed(clock, rock_paper_scissors, 10_000),
    }
    return {
        name: {"speed": value, "× command": value / speeds["forage train"]}
        for name, value in speeds.items()
    }


def summary(values: list[float]) -> str:
    """The median and the range."""
    return f"{statistics.median(values):.3g} ({min(values):.3g}–{max(values):.3g})"


def main() -> None:
    """Prints a table of several rounds, or one round as JSON."""
    parser = argparse.ArgumentParser("scripts/bench python", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--cpu-time", action="store_true", help="for a machine that is not idle")
    parser.add_argument("--json", action="store_true", help="print one round, for run.js")
    options = parser.parse_args()
    clock = processor_time if options.cpu_time else time.perf_counter
    if options.json:
        print(json.dumps(one_round(clock)))
        return
    rounds = [one_round(clock) for _ in range(options.rounds)]
    print(f"{'':24}{'Million agent-steps a second':32}Times the command")
    for name, columns in rounds[0].items():
        cells = [summary([each[name][column] for each in rounds]) for column in columns]
        print(f"{name:24}{cells[0]:32}{cells[1]}")


if __name__ == "__main__":
    os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"
    main()
