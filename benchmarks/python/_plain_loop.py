"""Scores heuristics by the plain loop of the field. For each path on standard input, it prints the bins.

Usage: _plain_loop.py FILE, where the file is in OR-Library's layout.
"""
import runpy
import sys

import numpy as np

words = iter(open(sys.argv[1]).read().split())
instances = []
for _ in range(int(next(words))):
    name, capacity, count, best_known = (next(words) for _ in range(4))
    instances.append((int(capacity), np.array([int(next(words)) for _ in range(int(count))])))

for line in sys.stdin:
    priority = runpy.run_path(line.strip())["priority"]
    total = 0
    for capacity, items in instances:
        bins = np.full(len(items), capacity)
        for item in items:
            fit = np.nonzero(bins - item >= 0)[0]
            bins[fit[np.argmax(priority(item, bins[fit]))]] -= item
        total += int((bins != capacity).sum())
    print('{"bins":%d}' % total, flush=True)
