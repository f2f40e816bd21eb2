import numpy as np


def priority(item, bins):
    """Takes a tight fit, and otherwise avoids leaving a gap that few items fill."""
    left = bins - item
    return np.where(left <= 2, 100 - left, np.where(left >= 20, -left, -1000))
