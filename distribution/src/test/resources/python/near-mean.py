import numpy as np


def priority(item, bins):
    """Likes a tight fit, and otherwise a bin whose room is far from that of its neighbour."""
    left = bins - item
    score = np.where(left < 3, 40.0 - left, np.abs(bins - np.roll(bins, 1)) / item)
    return score - (left % 7) * (left < 20)
