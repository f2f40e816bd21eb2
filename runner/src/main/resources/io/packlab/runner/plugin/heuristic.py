"""Each item goes into the first bin with the greatest score."""
import numpy as np


def score(item, bins):
    """`bins` holds the room left in each bin that the item fits. The unused bins come last."""
    left = (bins - item) / bins.max()
    # A tight fit is best. Failing that, it is better to leave room that another item can use.
    return np.where(left <= 0.04, 2 - left, np.where(left >= 0.2, 1 - left, -left))
