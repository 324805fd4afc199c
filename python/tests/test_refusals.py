"""Whatever is wrong raises ValueError or TypeError with its cause, and never a Rust panic."""

import contextlib
import os
import random
import stat
from pathlib import Path

import numpy as np
import pytest

import foraging_lab as fl
from foraging_lab import _memory

HALF = np.full((50, 3), 0.5)
NAN = float("nan")
EACH_CALL = [
    fl.train,
    fl.World,
    fl.parallel_env,
    lambda **settings: fl.evaluate("follow", **settings),
    lambda **settings: fl.contest("follow", "uniform", 1, **settings),
    lambda **settings: fl.record("follow", **settings),
]


@pytest.mark.parametrize(
    ("settings", "kind", "cause"),
    [
        ({"visual_rang": 6}, ValueError, "did you mean visual_range"),
        ({"box_size": 6}, ValueError, "did you mean box"),
        ({"n_agents": 6}, ValueError, "did you mean agents"),
        ({"colour": [1]}, ValueError, "no setting “colour”; there are agents, targets"),
        ({"range": 6}, ValueError, "did you mean visual_range"),
        ({"agents": 0}, ValueError, "agents must be a whole number from 1 to 10000"),
        ({"agents": 2.5}, ValueError, "agents must be a whole number"),
        ({"agents": 10**400}, ValueError, "agents is too large"),
        ({"seed": -1}, ValueError, "seed must be a whole number"),
        ({"glow": NAN}, ValueError, "glow must be a number from"),
        ({"box": float("inf")}, ValueError, "box must be a number from"),
        ({"box": 10}, ValueError, r"visual_range must be .* half the box \(5\)"),
        ({"rules": "mine"}, ValueError, "rules must be paper or rl_opts"),
        ({"agents": "5"}, TypeError, "agents must be a number, not '5'"),
        ({"agents": True}, TypeError, "agents must be a number"),
        ({"agents": None}, TypeError, "agents must be a number"),
        ({"glow": np.array([0.1])}, TypeError, "glow must be a number"),
        ({"glow": 1j}, TypeError, "glow must be a number"),
        ({"targets": np.ones((3, 2))}, TypeError, "food="),
        ({"across_edges": 1}, TypeError, "across_edges must be True or False"),
        ({"rules": 1}, TypeError, "rules must be 'paper' or 'rl_opts'"),
    ],
)
def test_a_wrong_setting(settings, kind, cause):
    for call in EACH_CALL:
        with pytest.raises(kind, match=cause):
            call(**settings)


def test_numpys_scalars_and_bools_are_settings():
    given = {"agents": np.uint8(7), "steps": 1e3, "glow": np.array(0.5), "across_edges": np.False_}
    settings = fl.World(**given).settings
    assert [settings[name] for name in given] == [7, 1000, 0.5, "no"]


@pytest.mark.parametrize(
    ("policy", "kind", "cause"),
    [
        ("folow", ValueError, "neither a file nor one of .*did you mean follow"),
        (Path("follow"), FileNotFoundError, "follow"),
        (".", ValueError, "directory"),
        (None, TypeError, "a name, a file, a run or an array"),
        ({"none": 1}, TypeError, "a name, a file, a run or an array"),
        (HALF.astype(complex), TypeError, "complex128"),
        (HALF.astype(str), TypeError, "dtype <U"),
        (0.5, ValueError, r"shape .* has \[\]"),
        (HALF.T, ValueError, r"shape .* has \[3, 50\]"),
        (HALF[:10], ValueError, "shape"),
        (np.ones((1,) * 32), ValueError, "shape"),
        ([[0.5], [0.5, 0.5]], ValueError, "rows of one length"),
        (np.ones((0, 50, 3)), ValueError, "agents must be"),
        (np.ones((10_001, 50, 3), bool), ValueError, "agents must be"),
        (np.ones((7, 50, 3)), ValueError, "for 7 agents, but there are 8"),
        (np.broadcast_to(HALF, (10**12, 50, 3)), MemoryError, "GB of memory"),
        (HALF * [1, NAN, 1], ValueError, "NaN at c = 1, v = 1"),
        (HALF * [1, 1, 3], ValueError, "1.5 at c = 1, v = 2"),
        (-HALF, ValueError, "from 0 to 1"),
        (np.ma.masked_equal(HALF, 0.5), ValueError, "masked"),
    ],
)
def test_a_wrong_policy(policy, kind, cause):
    with pytest.raises(kind, match=cause):
        fl.evaluate(policy, agents=8)
    with pytest.raises(kind, match=cause):
        fl.contest("follow", policy, 1, agents=8)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda run: fl.evaluate(run, runs=0), "runs must be a whole number from 1"),
        (lambda run: fl.evaluate(run, run=5), "did you mean runs"),
        (lambda run: fl.evaluate(run, jobs=0), "jobs must be"),
        (lambda run: fl.evaluate(run, progress="yes"), "progress must be"),
        (lambda run: fl.contest(run, run, 12), "rival_count: .* leaves no residents"),
        (lambda run: fl.contest(run, run, -1), "rival_count must be"),
        (lambda run: fl.contest(run, run, 1, agents=1), "two agents or more"),
        (lambda run: fl.record(run, skip=-1), "skip must be"),
        (lambda run: fl.record(run, steps=0), "steps must be"),
        (lambda run: fl.record(run, skip=2**32 - 1), "add up to at most"),
        (lambda run: fl.train(resume=run, agents=3), "it has agents = 12"),
        (lambda run: fl.train(resume=run, episodes=3), "6 episodes already"),
        (lambda run: fl.train(resume=run, start_from=run), "not both"),
        (lambda run: fl.train(resume=3), "a str or a Path"),
        (lambda run: run.save("missing/run.json"), "No such file.*missing/run.json"),
        (lambda run: run.save("."), "directory"),
        (lambda run: fl.load("missing.json"), "No such file"),
        (lambda run: fl.load(0), "a str or a Path"),
        (lambda run: fl.Run("run.json"), "comes from"),
        (lambda run: fl.World().step(True), r"shape \(50,\)"),
        (lambda run: fl.World().step(np.ones((50, 1), bool)), r"not \(50, 1\)"),
        (lambda run: fl.World().step(np.full(50, 0.3)), "not float64"),
        (lambda run: fl.World().step(np.full(50, -1)), "not -1"),
        (lambda run: fl.World().reset(seed=2**32), "seed must be"),
        (lambda run: fl.World().available(50), "agent must be"),
        (lambda run: fl.World(food=[1, 2]), r"shape \(targets, 2\)"),
        (lambda run: fl.World(food=[[1, 2], [NAN, 0]]), "row 1"),
        (lambda run: fl.World(food=np.ones((100_001, 2))), "targets must be"),
        (lambda run: fl.parallel_env(learner_fraction=0), "no agent to act"),
        (lambda run: fl.clark_evans([[1, NAN]], 50), "finite"),
        (lambda run: fl.clark_evans(np.ones((5, 3)), 50), "shape"),
        (lambda run: fl.dense_fraction(np.ones((5, 2)), 0), "box must be"),
    ],
)
def test_a_wrong_argument(run, call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call(run)


def test_a_wrong_file_is_named_with_its_fault(run):
    run.save("run.json")
    text = Path("run.json").read_text()
    Path("cut.json").write_text(text[:999])
    Path("altered.json").write_text(text.replace(run.fingerprint, "0" * 16))
    Path("empty.csv").touch()
    Path("huge.json").write_text("{")
    os.truncate("huge.json", 300 << 20)
    np.save("rewards.npy", np.ones((1, 5, 9)))
    causes = {
        "cut.json": "cut off",
        "altered.json": "damaged",
        "empty.csv": "empty",
        "huge.json": "larger than 256 MB",
        "rewards.npy": "holds rewards",
        "/dev/zero": "larger than 16 MB",
    }
    for name, cause in causes.items():
        for call in (fl.load, fl.evaluate):
            with pytest.raises(ValueError, match=f"{name}: .*{cause}"):
                call(name)


@pytest.mark.filterwarnings("ignore:damaged")
def test_damage_anywhere_is_refused_or_harmless():
    fl.train(agents=2, episodes=2, steps=50, seed=1).save("run.json")
    whole = Path("run.json").read_bytes()
    rng = random.Random(1)
    refused = 0
    for _ in range(500):
        at = rng.randrange(whole.index(b"h_excess") + 20)
        Path("damaged").write_bytes(whole[:at] + rng.choice(b'09-e."{,').to_bytes(1, "big"))
        with open("damaged", "ab") as file:
            file.write(whole[at + 1 :])
        try:
            assert "<svg" in fl.load("damaged")._repr_svg_()
        except ValueError:
            refused += 1
    assert 250 < refused < 500


def test_the_ends_of_every_range_play():
    ends = {
        "agents": [1, 2, 65],
        "targets": [0, 1, 3000],
        "box": [5, 1000],
        "target_radius": [5e-324, 2],
        "depletion": ["cooperative", "competitive"],
        "depletion_time": [0, 1000],
        "visual_range": [0, 5e-324, 2.5],
        "cone_half_width": [5e-324, 180],
        "damping": [0, 1],
        "glow": [0.001, 1],
        "seed": [0, 2**32 - 1],
        "learner_fraction": [0, 0.5, 1],
        "second_fraction": [0, 0.5, 1],
        "second_range": [0, 2.5],
        "patches": [0, 100_000],
        "patch_spread": [0, 1000],
        "target_speed": [0, 1],
        "near_range": [0, 2.5],
        "ramp_length": [0, 1],
        "ramp_range": [0, 2.5],
    }
    rng = random.Random(1)
    for _ in range(100):
        settings = {name: rng.choice(values) for name, values in ends.items()}
        run = fl.train(episodes=2, steps=3, **settings)
        assert "NaN" not in run._repr_svg_()
        assert np.isfinite(fl.record(run.policy, steps=2, **settings)["position"]).all()
        world = fl.World(food=[[1e308, -1e308]], **settings)
        assert world.step(np.ones(settings["agents"], bool))[0].min() >= 1
        with contextlib.suppress(ValueError):
            assert fl.contest(run, "follow", 1, runs=1)["advantage"]["sem"] is None


def test_a_recording_that_cannot_fit_never_starts():
    with pytest.raises(MemoryError, match=r"needs [\d,.]+ GB of memory.*record fewer"):
        fl.record("follow", steps=10**9, runs=10**6, progress=pytest.fail)


@pytest.mark.parametrize(
    ("entry", "files"),
    [
        (
            "0::/job/step",
            {
                "job/memory.max": "900",
                "job/memory.current": "500",
                "job/memory.stat": "inactive_file 100",
                "job/step/memory.max": "max",
            },
        ),
        (
            "4:memory:/hidden",
            {
                "memory/memory.limit_in_bytes": "900",
                "memory/memory.usage_in_bytes": "500",
                "memory/memory.stat": "total_inactive_file 100",
            },
        ),
    ],
)
def test_a_containers_limit_counts(tmp_path, entry, files):
    def write(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")

    write("proc/meminfo", "MemTotal: 9 kB\nMemAvailable: 2 kB")
    write("proc/self/cgroup", entry)
    assert _memory.free_bytes(tmp_path) == 2048
    for name, text in files.items():
        write(f"sys/fs/cgroup/{name}", text)
    assert _memory.free_bytes(tmp_path) == 500


def test_saving_follows_links_keeps_permissions_and_loses_nothing(run, monkeypatch):
    Path("old.json").write_text("old")
    Path("old.json").chmod(0o640)
    Path("link.json").symlink_to("old.json")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: os.close(-1))
        with pytest.raises(OSError, match=r"link\.json"):
            run.save("link.json")
    assert Path("old.json").read_text() == "old"
    run.save("link.json")
    assert fl.load("old.json").fingerprint == run.fingerprint
    assert stat.S_IMODE(os.stat("old.json").st_mode) == 0o640
    assert sorted(os.listdir()) == ["link.json", "old.json"]
