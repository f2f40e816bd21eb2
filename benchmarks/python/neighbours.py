import numpy as np


def priority(item, bins):
    """Arithmetic in floats on the whole vector, in which a bin's score depends on its neighbour's."""
    used = (bins.max() - bins) ** 2 / item + bins**2 / item**2
    scores = np.where(bins > item, -used, used)
    scores[1:] -= scores[:-1]
    return scores
