"""A randomised greedy heuristic: greedy.py INSTANCE SEED EVALUATIONS NOISE"""

import json
import random
import sys
from fractions import Fraction


def read_instance(path):
    with open(path) as file:
        numbers = iter(file.read().split())
    _, n, m, _ = (int(next(numbers)) for _ in range(4))
    profits = [Fraction(next(numbers)) for _ in range(n)]  # only these have decimals
    weights = [[int(next(numbers)) for _ in range(n)] for _ in range(m)]
    capacities = [int(next(numbers)) for _ in range(m)]
    return profits, list(zip(*weights)), capacities


def utility(profit, weights, capacities):
    load = sum(w / max(c, 1) for w, c in zip(weights, capacities))
    return profit / load if load else float("inf")


def pack(order, weights, slack):
    items = []
    for j in order:
        left = [s - w for s, w in zip(slack, weights[j])]
        if min(left) >= 0:
            slack = left
            items.append(j)
    return items


def main(path, seed, evaluations, noise):
    profits, weights, capacities = read_instance(path)
    utilities = [utility(p, w, capacities) for p, w in zip(profits, weights)]
    rng, best = random.Random(seed), -1
    for evaluation in range(1, evaluations + 1):
        scores = [u * (1 + noise * rng.random()) for u in utilities]
        order = sorted(range(len(scores)), key=lambda j: -scores[j])
        items = pack(order, weights, capacities)
        value = sum(profits[j] for j in items)
        # The last line tells the harness how many evaluations were spent.
        if value > best or evaluation == evaluations:
            best = max(best, value)
            print(json.dumps({"items": items, "evaluations": evaluation}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]))
