"""Prints the bin of each size by the plain loop of the field. Usage: _loop.py HEURISTIC CAPACITY SIZES"""
import runpy
import sys

import numpy as np

names = runpy.run_path(sys.argv[1])
name = next(name for name in ("score", "priority", "priority_v2", "heuristic") if name in names)
score = names[name]
items = np.loadtxt(sys.argv[3], dtype=float if name == "priority_v2" else np.int64, ndmin=1)
bins = np.full(len(items), int(sys.argv[2]))
numbers = {}
for item in items:
    valid = np.nonzero(bins - item >= 0)[0]
    best = valid[np.argmax(score(item, bins[valid]))]
    bins[best] -= item
    print("%d,%d" % (item, numbers.setdefault(best, len(numbers) + 1)))
