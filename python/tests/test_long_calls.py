"""Ctrl-C, progress, threads and processes."""

import _thread
import itertools
import multiprocessing
import pickle
import re
import signal
import subprocess
import sys
import threading

import joblib
import pytest

import foraging_lab as fl

# Each would take hours, and even one of its runs minutes.
LARGE = {"agents": 10_000, "box": 50, "visual_range": 25, "cone_half_width": 180}
ENDLESS = {
    "train": lambda **options: fl.train(episodes=1_000_000, **LARGE, **options),
    "evaluate": lambda **options: fl.evaluate("follow", runs=1000, **LARGE, **options),
    "contest": lambda **options: fl.contest("follow", "uniform", 1, **LARGE, **options),
    "record": lambda **options: fl.record("follow", skip=10**9, steps=1, **LARGE, **options),
}


@pytest.fixture(autouse=True)
def ctrl_c_is_heard():
    """A process that a script starts in the background inherits deafness to it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("call", ENDLESS)
def test_another_thread_runs_meanwhile_and_can_interrupt(call):
    has_begun = threading.Event()
    other = threading.Thread(target=lambda: has_begun.wait() and _thread.interrupt_main())
    other.start()
    # So the other thread gets a turn only if the GIL is given up.
    before = sys.getswitchinterval()
    sys.setswitchinterval(1e6)
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[call](progress=lambda share: has_begun.set())
    finally:
        sys.setswitchinterval(before)
        has_begun.set()
        other.join()


def test_an_interrupted_training_goes_on_with_the_same_bits():
    def press_ctrl_c(share):
        if share > 2 / 1_000_000:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(fl.TrainingInterrupted) as caught:
        fl.train(episodes=1_000_000, seed=3, progress=press_ctrl_c)
    stopped = pickle.loads(pickle.dumps(caught.value))
    assert stopped.run.episodes_done >= 2
    total = stopped.run.episodes_done + 2
    expected = fl.train(episodes=total, seed=3).fingerprint
    assert fl.train(resume=stopped.run, episodes=total).fingerprint == expected
    assert fl.train(resume=stopped.path, episodes=total).fingerprint == expected


def test_a_script_that_is_stopped_shows_progress_and_names_the_file():
    script = "import foraging_lab as fl; fl.train(episodes=1_000_000, seed=3); print('went on')"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as process:
        first_line = process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert re.match(r"Training +\d+%", first_line)
    assert (out, process.returncode != 0) == ("", True)
    done, path = re.search(r"stopped after (\d+) .*resume='(.*)'", err).groups()
    assert fl.load(path).episodes_done == int(done)


def test_the_run_survives_without_a_place_for_its_file(monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "missing")
    with pytest.raises(fl.TrainingInterrupted, match="could not be saved") as caught:
        ENDLESS["train"](seed=2, progress=lambda share: signal.raise_signal(signal.SIGINT))
    assert (caught.value.path, caught.value.run.settings["seed"]) == (None, 2)


@pytest.mark.parametrize("progress", [True, False])
def test_a_terminal_gets_one_line_that_is_cleared(monkeypatch, capsys, progress):
    monkeypatch.setattr("foraging_lab._progress.monotonic", itertools.count().__next__)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    fl.train(episodes=1, steps=1, progress=progress)
    out, err = capsys.readouterr()
    assert out == ""
    assert re.fullmatch(r"\rTraining 100% \[#+\]\r +\r" if progress else "", err)


def test_a_pickle_is_the_whole_run(run):
    copy = pickle.loads(pickle.dumps(run))
    assert repr(copy) == repr(run)
    longer = [fl.train(resume=it, episodes=8).fingerprint for it in (run, copy)]
    assert longer[0] == longer[1]


def test_a_stored_pickle_opens(root):
    file = (root / "tests/samples/run-v1.json").read_bytes()
    call = b"\x80\x04cforaging_lab._run\nRun._from_file\n"
    stored = call + b"B" + len(file).to_bytes(4, "little") + file + b"\x85R."
    assert pickle.loads(stored).fingerprint.encode() in file


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_runs_go_to_other_processes_and_back(run, method):
    expected = fl.evaluate(run, runs=4)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(fl.evaluate, [run], {"runs": 4}) == expected
        assert pool.apply(fl.train, [], run.settings).fingerprint == run.fingerprint
        assert pool.apply(fl.record, [run], {"steps": 2}).settings == run.settings
        with pytest.raises(ValueError, match="missing"):
            pool.apply(fl.load, ["missing.json"])


@pytest.mark.parametrize("backend", ["loky", "threading"])
def test_joblib_trains_side_by_side(run, backend):
    jobs = [joblib.delayed(fl.train)(resume=run, episodes=total) for total in (6, 7)]
    same, longer = joblib.Parallel(2, backend=backend)(jobs)
    assert (same.fingerprint, longer.episodes_done) == (run.fingerprint, 7)
