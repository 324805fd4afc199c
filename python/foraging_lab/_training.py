"""Training the paper's learner."""

from __future__ import annotations

import tempfile
from pathlib import Path

from . import _arguments, _engine, _files, _policy
from ._arguments import Setting
from ._files import FilePath
from ._policy import Policy
from ._progress import Progress, reporting
from ._run import Run


class TrainingInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped a training. Resuming it gives the same result as never stopping.

    Attributes:
        run: The training as of its last finished episode.
        path: A temporary file that holds the same, unless none could be written.
    """

    run: Run
    path: Path | None


def train(
    *,
    start_from: Policy | None = None,
    resume: Run | FilePath | None = None,
    progress: Progress = True,
    **settings: Setting,
) -> Run:
    """Trains a population by Projective Simulation, with the same bits as `forage train`.

    Args:
        start_from: The policy with which the agents begin. Its settings are then the defaults.
        resume: A run or a run file to go on from. `episodes` is then the new total.
        progress: Whether to show it on standard error, or a function to call with the share done.
        **settings: Such as `visual_range=6`. Without `seed`, one is drawn and kept in the run.

    Raises:
        TrainingInterrupted: On Ctrl-C. It holds the run so far, and names a file that does too.
        ValueError: If a setting, a shape or a file is wrong.
    """
    changes = _arguments.changes(settings, train)
    if start_from is not None and resume is not None:
        raise ValueError("give start_from or resume, not both")
    if start_from is not None:
        policy = _policy.for_engine("start_from", start_from)
        training = _engine.Training.starting_from(policy, changes)
    elif isinstance(resume, Run):
        training = _engine.Training.resuming(resume._run, changes)
    elif resume is not None:
        saved = _files.read(resume, _engine.Run.of_file, stacklevel=2)
        training = _engine.Training.resuming(saved, changes)
    else:
        training = _engine.Training.untrained(changes)

    try:
        with reporting(progress, "Training") as report:
            while not training.is_finished():
                training.advance()
                report(training.share_done())
        return Run(training.save())
    except KeyboardInterrupt:
        raise _interruption(Run(training.save())) from None


def _interruption(run: Run) -> TrainingInterrupted:
    """Returning the run would let a loop over trainings go on, with a short one among them. An
    exception alone would lose it when a script ends, so it goes into a file as well."""
    message = f"stopped after {run.episodes_done} of {run.settings['episodes']} episodes"
    path: Path | None
    try:
        path = Path(tempfile.mkdtemp(prefix="foraging-lab-"), run._run.file_name())
        run.save(path)
        message += f". To go on: foraging_lab.train(resume={str(path)!r})"
    except OSError as error:
        path = None
        message += f". The run could not be saved ({error}), but it is this exception's .run"
    interruption = TrainingInterrupted(message)
    interruption.run = run
    interruption.path = path
    return interruption
