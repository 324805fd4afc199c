"""The tests use the installed package. `scripts/test python` builds it, and the command."""

import json
import os
import subprocess
from pathlib import Path

import pytest

import foraging_lab as fl

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def forage():
    """Runs the command, with keywords as flags. Gives its output, parsed if that is JSON."""
    program = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"), "debug/forage")

    def run(words, **settings):
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]
        done = subprocess.run([program, *words.split(), *flags], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout) if "--json" in words else done.stdout

    return run


@pytest.fixture(scope="session")
def run():
    return fl.train(agents=12, box=20, targets=30, episodes=6, steps=1000, seed=5)
