#!/usr/bin/python3
"""Write a seeded, synthetic network of the size and clustering of human STRING 9.05.

    make_network.py OUT.tsv [--nodes 16886] [--links 1520927] [--seed 1]

Overlapping groups of heavy-tailed size over nodes of log-normal activity, plus background links.
It stands in for String in speed and memory measurements; its accuracy figures mean nothing.
"""

import argparse

import numpy as np


def make(nodes: int, links: int, seed: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    random = np.random.RandomState(seed)
    activity = np.exp(1.38 * random.randn(nodes))
    activity = np.minimum(activity, np.sort(activity)[-max(2, nodes // 400)])
    cumulative = np.cumsum(activity / activity.sum())
    keys, weights = [], []

    def draw(count: int) -> np.ndarray:
        return np.minimum(np.searchsorted(cumulative, random.rand(count)), nodes - 1)

    def add(a: np.ndarray, b: np.ndarray, w: np.ndarray) -> None:
        keep = a != b
        keys.append(np.minimum(a, b)[keep].astype(np.int64) * nodes + np.maximum(a, b)[keep])
        weights.append(w[keep])

    add(np.arange(nodes), draw(nodes), random.beta(1, 5, nodes))
    add(draw(links // 10), draw(links // 10), random.beta(1, 6, links // 10))
    drawn = 0
    while drawn < 2 * links:
        group = np.unique(draw(int(min(4 + random.pareto(1.5) * 30, 600))))
        i, j = np.triu_indices(len(group), 1)
        cohesion = random.beta(2, 2)
        keep = random.rand(len(i)) < 0.25 + 0.7 * cohesion
        add(group[i[keep]], group[j[keep]], np.clip(cohesion**3 + 0.12 * random.randn(keep.sum()), 0, 1))
        drawn += keep.sum()
    key, weight = np.concatenate(keys), np.concatenate(weights)
    first = np.sort(np.unique(key, return_index=True)[1])[:links]
    first = first[np.argsort(key[first])]
    return key[first] // nodes, key[first] % nodes, np.round(150 + 849 * weight[first]) / 1000


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("out")
    parser.add_argument("--nodes", type=int, default=16886)
    parser.add_argument("--links", type=int, default=1520927)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    with open(args.out, "w") as out:
        links = zip(*make(args.nodes, args.links, args.seed), strict=True)
        out.writelines(f"p{a}\tp{b}\t{w:.3f}\n" for a, b, w in links)
