import numpy as np


def score(item, bins):
    """Depends on the length of the vector, through its mean and through each bin's place in it."""
    left = bins - item
    place = np.arange(len(bins)) / len(bins)
    return -np.abs(bins - bins.mean()) * (left < 15) * (left > 2) - left * 0.2 + np.sin(9 * place)
