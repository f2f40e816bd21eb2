def priority(item, bins):
    """Best Fit, so that the loop is most of the time."""
    return item - bins
