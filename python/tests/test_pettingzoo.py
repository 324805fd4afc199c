import pickle
import subprocess
import sys

import numpy as np
import pytest
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test, seed_test
from pettingzoo.utils import parallel_to_aec

import foraging_lab as fl

WORLDS = [{"agents": 10}, {"steps": 30, "near_range": 3, "learner_fraction": 0.2}]


@pytest.mark.parametrize("settings", WORLDS)
def test_pettingzoos_own_tests_pass(settings):
    parallel_api_test(fl.parallel_env(**settings), num_cycles=200)
    parallel_seed_test(lambda: fl.parallel_env(**settings))


# They advise on matters of taste, such as the kind of space.
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_they_pass_agent_by_agent_too():
    api_test(parallel_to_aec(fl.parallel_env(agents=4, steps=20)), num_cycles=50)
    seed_test(lambda: parallel_to_aec(fl.parallel_env(agents=4)), num_cycles=50)


def test_it_is_the_world_until_the_episode_is_truncated():
    env = fl.parallel_env(steps=100)
    world = fl.World()
    observations, _ = env.reset(seed=3)
    counter, sight = world.reset(seed=3)
    for step in range(1, 101):
        np.testing.assert_array_equal(list(observations.values()), np.c_[counter - 1, sight])
        assert all(env.observation_space(name).contains(it) for name, it in observations.items())
        actions = {name: int(it[1] != 2) for name, it in reversed(observations.items())}
        observations, rewards, terminated, truncated, _ = env.step(actions)
        counter, sight, paid = world.step(sight != 2)
        assert list(rewards.values()) == paid.tolist()
        assert (set(terminated.values()), set(truncated.values())) == ({False}, {step == 100})
    assert env.agents == []
    with pytest.raises(ValueError, match="call reset"):
        env.step({})


@pytest.mark.parametrize(
    ("actions", "cause"),
    [
        ({"forager_0": 0}, "no action for forager_1"),
        ({"forager_0": 0, "forager_1": 0, "ghost": 0}, "no agent 'ghost'"),
        ({"forager_0": 0, "forager_1": 2}, "not 2"),
        ({"forager_0": 0, "forager_1": 0.5}, "not float64"),
        ([0, 1], "must be a dict"),
    ],
)
def test_wrong_actions_take_no_step(actions, cause):
    env = fl.parallel_env(agents=2)
    env.reset()
    with pytest.raises((TypeError, ValueError), match=cause):
        env.step(actions)
    assert env.world.steps_taken == 0


def test_a_pickle_has_the_settings_and_the_food():
    env = fl.parallel_env(food=[[1, 2]], agents=3, seed=1)
    twin = pickle.loads(pickle.dumps(env))
    assert twin.world.settings == env.world.settings
    np.testing.assert_array_equal(twin.world.food, env.world.food)


def test_without_the_extra_it_says_what_to_install():
    script = "import sys; sys.modules['pettingzoo'] = None; import foraging_lab as fl; "
    done = subprocess.run([sys.executable, "-c", script + "fl.parallel_env()"], capture_output=True)
    assert b"needs PettingZoo: pip install pettingzoo" in done.stderr
