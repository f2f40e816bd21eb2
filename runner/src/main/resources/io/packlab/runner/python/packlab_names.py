"""Says which of a file's functions is its heuristic."""
import re


def choose(names, takes_two):
    """Returns one of the names, or None. A function that takes two arguments goes first."""
    versions = sorted(filter(re.compile(r"priority_v\d+").fullmatch, names), key=lambda name: -int(name[10:]))
    found = [name for name in ("score", "priority", *versions, "heuristic") if name in names]
    return min(found, key=lambda name: not takes_two(name), default=None)
