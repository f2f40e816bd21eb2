import os

from _weights import weight

assert os.path.isfile(__file__)


def heuristic(item, bins):
    return weight(bins - item)
