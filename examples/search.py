"""A small search for a heuristic, by random mutation. Usage: search.py PLAN OUTPUT.py"""
import json
import random
import subprocess
import sys

# A candidate is Best Fit with a price on each band of the gap that an item leaves.
TEMPLATE = """import numpy as np

PRICES = np.array({prices})


def priority(item, bins):
    left = bins - item
    return -left - PRICES[np.minimum(left // 4, len(PRICES) - 1)]
"""
GENERATIONS, CHILDREN = 25, 8


def scores(scorer, generation):
    """Sends the whole generation before it reads, so that every core has work."""
    for prices in generation:
        print(json.dumps({"name": str(prices), "code": TEMPLATE.format(prices=prices)}), file=scorer.stdin, flush=True)
    answers = [json.loads(scorer.stdout.readline()) for _ in generation]
    return [answer["bins"] if answer["status"] == "ok" else float("inf") for answer in answers]


def mutated(prices, dice):
    return [price + (dice.randint(-60, 60) if dice.random() < 0.3 else 0) for price in prices]


def main(plan, output):
    dice = random.Random(1)
    best = [0] * 8
    with subprocess.Popen(["packlab", "score", plan, "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as scorer:
        (least,) = start = scores(scorer, [best])
        for _ in range(GENERATIONS):
            children = [mutated(best, dice) for _ in range(CHILDREN)]
            least, best = min([(least, best), *zip(scores(scorer, children), children)])
    with open(output, "w") as file:
        file.write(TEMPLATE.format(prices=best))
    print("from %d bins to %d; wrote %s" % (start[0], least, output))


main(*sys.argv[1:])
