"""Python and the command give the same bits, and open each other's files."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import foraging_lab as fl

SHORT = {"episodes": 4, "steps": 700, "seed": 7}
WORLDS = [
    {},
    {"agents": 1},
    {"rules": "rl_opts", "depletion": "competitive", "visual_range": 6.25, "across_edges": "yes"},
    {"agents": 20, "learner_fraction": 0.5, "second_fraction": 0.3, "near_range": 2},
    {"agents": 9, "ramp_length": 2, "patches": 3, "target_speed": 0.1, "damping": 1e-7},
]


@pytest.mark.parametrize("world", WORLDS)
def test_a_training_and_its_evaluation_are_the_commands(forage, world):
    run = fl.train(**SHORT, **world)
    report = forage("train --json --save theirs.json", **SHORT, **world)
    assert run.fingerprint == report["fingerprint"]
    assert run.efficiency == report["efficiency"]
    assert run.curve.tolist() == report["curve"]
    assert run.settings == report["settings"]
    assert list(run.group_curves) == [group["name"] for group in report["groups"]]

    run.save("ours.json")
    assert Path("ours.json").read_bytes() == Path("theirs.json").read_bytes()
    expected = forage("evaluate --json --policy ours.json --runs 3")
    assert fl.evaluate("ours.json", runs=3) == expected
    assert fl.evaluate(run, runs=3) == expected | {"policy_source": "run"}


@pytest.mark.parametrize("jobs", [None, 1, 5])
def test_a_contest_is_the_commands_on_any_number_of_threads(forage, jobs):
    settings = {"rival_count": 3, "visual_range": 6, "steps": 300, "seed": 1}
    expected = forage("contest --json --residents ballistic --rivals follow", **settings)
    assert fl.contest("ballistic", "follow", jobs=jobs, **settings) == expected


def test_only_the_residents_bring_settings(forage, run):
    run.save("a.json")
    fl.train(agents=5, near_range=2, **SHORT).save("b.json")
    expected = forage("contest --json --residents a.json --rivals b.json --rival-count 7 --runs 4")
    assert fl.contest("a.json", Path("b.json"), 7, runs=4) == expected
    assert expected["settings"] == run.settings


def test_each_goes_on_from_the_others_file(forage):
    whole = fl.train(**SHORT | {"episodes": 9})
    forage("train --save theirs.json", **SHORT)
    assert fl.train(resume="theirs.json", episodes=9).fingerprint == whole.fingerprint
    fl.load("theirs.json").save("ours.json")
    assert forage("train --json --resume ours.json --episodes 9")["curve"] == whole.curve.tolist()


def test_starting_from_a_file_is_the_commands(forage, run, tmp_path):
    run.save("run.json")
    forage("train --start-from run.json --agents 20 --save theirs.json")
    fl.train(start_from=tmp_path / "run.json", agents=20).save("ours.json")
    assert Path("ours.json").read_bytes() == Path("theirs.json").read_bytes()


def test_an_array_is_the_table_with_its_values(forage):
    chances = np.random.default_rng(1).random((50, 3))
    rows = np.column_stack([np.arange(1, 51), chances])
    np.savetxt("table.csv", rows, header="counter none unrewarded rewarded")
    expected = forage("evaluate --json --policy table.csv --runs 2 --agents 10 --seed 1")
    expected["policy_source"] = "array"
    forms = [
        chances.tolist(),
        np.asfortranarray(chances),
        chances.astype(">f8"),
        chances[::-1].copy()[::-1],
        np.frombuffer(b"x" + chances.tobytes(), offset=1).reshape(50, 3),
        np.broadcast_to(chances, (10, 50, 3)),
        pd.DataFrame(chances),
    ]
    for form in forms:
        assert fl.evaluate(form, runs=2, agents=10, seed=1) == expected
    np.testing.assert_allclose(fl.load("table.csv").policy[7], chances, atol=1e-6)


def test_the_policy_is_by_agent_counter_and_sight(forage, run):
    run.save("run.json")
    name = forage("export run.json --as h_matrix").strip()
    h = np.load(name)[0]
    by_state = h[:, 0] / h.sum(1)
    expected = np.stack([by_state[:, first : first + 50] for first in (0, 50, 150)], axis=-1)
    np.testing.assert_array_equal(run.policy, expected)

    with pytest.warns(UserWarning, match="Its name gives") as notes:
        report = fl.evaluate(name, runs=1, seed=1)
    assert notes[0].filename == __file__
    assert report == forage(f"evaluate --json --policy {name} --runs 1 --seed 1")


def test_an_array_gives_each_agent_its_own_table():
    chances = np.zeros((4, 50, 3))
    chances[[1, 2]] = 1
    counter = fl.record(chances, steps=20, targets=0)["counter"]
    assert counter[0, -1].tolist() == [1, 21, 21, 1]


def test_the_stored_sample_opens(root):
    path = root / "tests/samples/run-v1.json"
    stored = json.loads(path.read_text())
    run = fl.load(path)
    assert run.fingerprint == stored["fingerprint"]
    assert run.clark_evans_curve.tolist() == stored["clark_evans_curve"]


def test_the_atlas_is_the_commands_table(forage, root):
    Path("pack.jsonl").symlink_to(root / "www/atlas/results.jsonl")
    table = io.StringIO(forage("table pack.jsonl"))
    expected = pd.read_csv(table, dtype={"fingerprint": str})
    pd.testing.assert_frame_equal(pd.DataFrame(fl.atlas()), expected, check_exact=True)


def test_a_row_of_the_atlas_can_be_trained_again():
    atlas = pd.DataFrame(fl.atlas())
    row = atlas.loc[(atlas.agents * atlas.steps * atlas.episodes).idxmin()]
    assert fl.train(**row[list(fl.World().settings)]).fingerprint == row.fingerprint


def test_the_versions_are_the_commands(forage):
    version, engine = re.findall(r"\d[\d.]*", forage("--version"))[:2]
    assert (version, int(engine)) == (fl.__version__, fl.ENGINE_VERSION)
