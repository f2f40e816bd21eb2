import itertools

calls = itertools.count()


def weight(left):
    return -(left % (7 + next(calls) % 3))
