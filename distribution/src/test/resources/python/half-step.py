import numpy as np


def priority_v1(item, bins):
    return bins


def priority_v2(item, bins):
    """With an integer item, the assignment would store 0."""
    left = bins - item
    left[left % 5 == 1] = 0.5
    priority = -left
    return priority
