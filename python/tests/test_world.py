import copy

import numpy as np
import pytest

import foraging_lab as fl


def offsets(origins, places, box=50):
    return (places[None] - origins[:, None] + box / 2) % box - box / 2


def sight_from_geometry(position, heading, tagged, reach, slack):
    offset = offsets(position, position) @ [1, 1j]
    off_axis = np.abs(np.angle(offset * np.exp(-1j * heading)[:, None]))
    distance = np.abs(offset)
    in_view = (distance <= reach + slack) & (distance * (off_axis - np.pi / 8) <= slack)
    np.fill_diagonal(in_view, False)
    return (in_view * (1 + tagged)).max(1)


def assert_sight_fits(sight, *moment):
    assert (sight_from_geometry(*moment, slack=-0.01) <= sight).all()
    assert (sight <= sight_from_geometry(*moment, slack=0.01)).all()


def test_each_step_gives_the_state_of_the_next_choice():
    rng = np.random.default_rng(1)
    world = fl.World(visual_range=6)
    counter, sight = world.reset(seed=1)
    assert counter.tolist() == [1] * 50
    paid = np.zeros(50, bool)
    meals = 0
    for _ in range(300):
        assert_sight_fits(sight, world.position, world.heading, world.tagged, 6)
        turn = rng.random(50) < 0.2
        expected = np.where(turn | paid, 1, np.minimum(counter + 1, 50))
        counter, sight, paid = world.step(turn)
        np.testing.assert_array_equal(counter, expected)
        np.testing.assert_array_equal(world.observe(), (counter, sight))
        meals += paid.sum()
    assert meals > 100
    assert world.steps_taken == 300


def test_a_seed_names_a_series_of_worlds():
    world = fl.World(seed=4)
    before_reset = world.position
    world.reset()
    np.testing.assert_array_equal(world.position, before_reset)
    world.reset()
    assert (world.position != before_reset).all()
    other = fl.World()
    other.reset(seed=np.int64(4))
    other.reset()
    np.testing.assert_array_equal(other.position, world.position)
    assert other.settings == world.settings
    assert len({fl.World(seed=None).settings["seed"] for _ in range(3)}) > 1


def test_food_of_ones_own_is_what_is_eaten():
    row = np.column_stack([np.arange(0, 50, 2), np.full(25, -25)])
    world = fl.World(food=row, seed=1)
    for _ in range(2):
        np.testing.assert_allclose(world.food, row % 50, atol=1e-7)
        meals = 0
        for _ in range(200):
            paid = world.step(np.zeros(50, bool))[2]
            distance = np.linalg.norm(offsets(world.position, world.food), axis=-1)
            for agent in np.flatnonzero(paid):
                assert distance[agent].min() <= 0.5
                assert not world.available(agent)[distance[agent].argmin()]
                meals += 1
        assert meals > 20
        world.reset()
    assert world.settings["targets"] == 25
    world.reset(food=[])
    assert world.food.shape == (0, 2)


def test_a_copy_goes_on_alike_whatever_form_the_turns_have():
    world = fl.World(agents=6, seed=1)
    turn = np.array([True, False, False, True, True, False])
    forms = [
        turn.tolist(),
        turn.astype(int),
        np.repeat(turn, 2)[::2],
        turn[::-1].copy()[::-1],
        (turn * np.uint8(7)).view(bool),
    ]
    twins = [copy.copy(world), *(copy.deepcopy(world) for _ in forms[1:])]
    world.step(turn)
    for twin, form in zip(twins, forms, strict=True):
        twin.step(form)
        np.testing.assert_array_equal(twin.position, world.position)


def test_fixed_agents_keep_to_their_policy():
    world = fl.World(agents=4, targets=0, learner_fraction=0.5, fixed_policy="ballistic")
    assert world.step([True] * 4)[0].tolist() == [1, 1, 2, 2]


def test_a_recording_of_the_measured_steps_gives_the_evaluation(run):
    recording = fl.record(run, skip=10_000, steps=5_000, runs=2)
    assert {name: array.shape for name, array in recording.items()} == {
        "position": (2, 5000, 12, 2),
        "food": (2, 5000, 30, 2),
    } | dict.fromkeys(["heading", "counter", "sight", "tagged", "paid"], (2, 5000, 12))
    report = fl.evaluate(run, runs=2)
    sampled = recording["position"][:, 99::100]
    measured = {
        "efficiency": recording["paid"],
        "clark_evans": fl.clark_evans(sampled, box=20),
        "dense_fraction": fl.dense_fraction(sampled, box=20),
    }
    for name, values in measured.items():
        assert values.mean() == pytest.approx(report[name]["mean"], rel=1e-12)


def test_a_recorded_moment_holds_together():
    recording = fl.record("follow", skip=50, steps=100, runs=2, target_speed=0.3, seed=2)
    for step in range(100):
        moment = {name: array[1, step] for name, array in recording.items()}
        geometry = [moment[name] for name in ("position", "heading", "tagged")]
        assert_sight_fits(moment["sight"], *geometry, 8)
        eaters = moment["position"][moment["paid"]]
        assert (np.linalg.norm(offsets(eaters, moment["food"]), axis=-1).min(1) <= 0.5).all()
    assert recording["paid"].any()


def test_a_recording_keeps_the_seed_that_was_drawn():
    first = fl.record("uniform", steps=5)
    again = fl.record("uniform", **first.settings | {"steps": 5})
    np.testing.assert_array_equal(first["position"], again["position"])


def test_a_lattice_has_an_index_of_2_and_one_agent_none():
    lattice = np.indices((10, 10)).reshape(2, -1).T
    assert fl.clark_evans(lattice, box=10) == pytest.approx(2)
    assert np.isnan(fl.clark_evans([[1, 1]], box=10))
