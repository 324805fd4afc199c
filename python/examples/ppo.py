"""Trains Stable-Baselines3's PPO through `parallel_env`, and measures whether its foragers gather.

pip install stable-baselines3 supersuit
python ppo.py [SEED]
"""

import sys

import numpy as np
import supersuit
import torch
from stable_baselines3 import PPO

import foraging_lab as fl

WORLD = {"targets": 20, "depletion_time": 2, "visual_range": 10}
AGENT_STEPS = 5_000_000


def train(seed: int) -> PPO:
    """All fifty foragers share one network, and each is one of its environments."""
    foragers = supersuit.pettingzoo_env_to_vec_env_v1(fl.parallel_env(**WORLD, seed=seed))
    env = supersuit.concat_vec_envs_v1(foragers, 1, base_class="stable_baselines3")
    # PPO's own seed argument calls a method that SuperSuit's environment lacks.
    torch.manual_seed(seed)
    np.random.seed(seed)
    return PPO("MlpPolicy", env, n_steps=500, batch_size=1000, n_epochs=4).learn(AGENT_STEPS)


def as_table(model: PPO) -> np.ndarray:
    """The network's π(↑) by c − 1 and v."""
    states = torch.cartesian_prod(torch.arange(50), torch.arange(3))
    chances = model.policy.get_distribution(states).distribution.probs
    return chances[:, 0].detach().numpy().reshape(50, 3)


if __name__ == "__main__":
    torch.set_num_threads(1)
    seed = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    policy = as_table(train(seed))
    print("π(↑) by v, for c = 1 to 8:", policy[:8].T.round(2), sep="\n")
    report = fl.evaluate(policy, **WORLD, seed=seed)
    for quantity in ["efficiency", "clark_evans", "dense_fraction"]:
        print(quantity, report[quantity])
