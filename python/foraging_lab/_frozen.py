"""What is done with policies that no longer learn."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments, _engine, _policy
from ._arguments import LARGEST_WHOLE, Setting, whole
from ._memory import TooLargeError, check_room
from ._policy import Policy
from ._progress import Progress, reporting

_MOST_RUNS = 1_000_000


def _jobs(jobs: int | None) -> int | None:
    return None if jobs is None else whole("jobs", jobs, 1, LARGEST_WHOLE)


def evaluate(
    policy: Policy,
    *,
    runs: int = 100,
    jobs: int | None = None,
    progress: Progress = True,
    **settings: Setting,
) -> dict[str, Any]:
    """Measures a frozen policy over the last 5 000 of 15 000 steps, in each of `runs` new worlds.

    Args:
        policy: A run; "uniform", "ballistic" or "follow"; a run file, a policy table or an
            `h_matrix`; or an array of π(↑) with the shape (50, 3) or (agents, 50, 3).
        runs: How many worlds.
        jobs: The most threads to play them on; by default one for each core. It changes no result.
        progress: Whether to show it on standard error, or a function to call with the share done.
        **settings: They replace those that come with the policy. Only a run brings a seed.

    Returns:
        What `forage evaluate --json` prints. `efficiency`, `clark_evans` and `dense_fraction` each
        have a `mean` and its standard error, `sem`, which are None where they are undefined.
    """
    changes = _arguments.changes(settings, evaluate)
    runs = whole("runs", runs, 1, _MOST_RUNS)
    source = _policy.for_engine("policy", policy)
    with reporting(progress, "Evaluating") as report:
        return dict(json.loads(_engine.evaluate(source, changes, runs, _jobs(jobs), report)))


def contest(
    residents: Policy,
    rivals: Policy,
    rival_count: int,
    *,
    runs: int = 100,
    jobs: int | None = None,
    progress: Progress = True,
    **settings: Setting,
) -> dict[str, Any]:
    """Lets two frozen policies share a world for `runs` episodes, and counts every meal.

    `rival_count` agents have the rivals' policy. Only the residents' policy brings settings. The
    arguments are otherwise as for `evaluate`.

    Returns:
        What `forage contest --json` prints. `residents`, `rivals` and `advantage`, which is the
        rivals' η less the residents', each have a `mean` and its standard error, `sem`.
    """
    changes = _arguments.changes(settings, contest)
    count = whole("rival_count", rival_count, 0, LARGEST_WHOLE)
    runs = whole("runs", runs, 1, _MOST_RUNS)
    sides = (_policy.for_engine("residents", residents), _policy.for_engine("rivals", rivals))
    with reporting(progress, "Playing") as report:
        return dict(json.loads(_engine.contest(sides, count, changes, runs, _jobs(jobs), report)))


class Recording(dict[str, NDArray[Any]]):
    """The arrays of `record`, by name. `np.savez("steps.npz", **recording)` saves them.

    Attributes:
        settings: The settings that were played, with the seed.
    """

    settings: dict[str, Any]


def record(
    policy: Policy,
    *,
    skip: int = 0,
    steps: int | None = None,
    runs: int = 1,
    progress: Progress = True,
    **settings: Setting,
) -> Recording:
    """Plays `skip` steps with a frozen policy, and keeps the moment after each of `steps` more.

    The `runs` worlds are those of `evaluate`, which measures `skip=10_000, steps=5_000`. By default
    `steps` is the length of an episode. The arguments are otherwise as for `evaluate`.

    Returns:
        Arrays by run, step and agent:

        - `position`, which also has an axis for x and y;
        - `heading`, in radians from the x axis;
        - `counter` and `sight`, the state in which the next action is chosen. The counter is 1
          after a turn, and stops at 50;
        - `tagged`, whether the agent appears tagged now;
        - `paid`, whether it was paid for a meal in this step.

        `food` is by run, step, target and axis. If the food lies still, it is a read-only view that
        takes the memory of one step.

    Raises:
        MemoryError: If the arrays would not fit, before any step is played.
    """
    changes = _arguments.changes(settings, record)
    plan = _engine.RecordingPlan(
        _policy.for_engine("policy", policy),
        changes,
        whole("runs", runs, 1, _MOST_RUNS),
        whole("skip", skip, 0, LARGEST_WHOLE),
        None if steps is None else whole("steps", steps, 1, LARGEST_WHOLE),
    )
    advice = "; record fewer runs, steps or agents"
    check_room("the recording", plan.bytes(), advice)
    with reporting(progress, "Recording") as report:
        try:
            recording = Recording(plan.record(report))
        except MemoryError as error:
            raise TooLargeError(f"{error}{advice}") from None
    shape = recording["paid"].shape[:2] + recording["food"].shape[2:]
    if recording["food"].shape != shape:
        recording["food"] = np.broadcast_to(recording["food"], shape)
    recording.settings = json.loads(plan.settings_json())
    return recording
