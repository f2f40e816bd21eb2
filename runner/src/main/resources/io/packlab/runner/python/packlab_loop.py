"""The evaluation loop of FunSearch, which gives each item the bin with the greatest score."""
import numpy as np
from numpy import argmax, concatenate, ndarray


class Loop:
    """The vector of bins is those up to the last one that was used, and then a rest of unused ones.

    Only the first part is searched for bins that fit. The function gets a fresh copy of both. A closed
    bin has no room, and such bins are dropped now and then.
    """

    def __init__(self, capacity, limit, empty_bins, grows):
        self.limit, self.grows = limit, grows
        self.store = np.full(64, capacity, dtype=np.int64)
        self.room = self.store[:0]
        self.rest = np.full(empty_bins, capacity, dtype=np.int64)
        self.capacity = capacity
        self.numbers = []  # Of the bins in `room`, with 0 for one that was passed over.
        self.places = {}  # Of the open bins by number, the oldest first.
        self.opened = self.closed = self.blind = 0

    def place(self, score, sizes, items, moves):
        """Each size is shown as its item. `moves` has a count, and then the numbers of each move."""
        count = 0
        for size, item in zip(sizes, items):
            room = self.room
            fitting = (room >= size).nonzero()[0]
            scores = score(item, concatenate((room.take(fitting), self.rest)))
            best = int(scores.argmax() if type(scores) is ndarray else self.best_of(scores))
            if best == 0 and not self.blind:
                top = scores.ravel() if type(scores) is ndarray else np.ravel(scores)
                self.blind = bool(top[0] != top[0] and (top != top).all())
            if best < len(fitting):
                place = fitting.item(best)
            elif best < len(fitting) + len(self.rest):
                place = self.extend(best - len(fitting) + 1)
                room = self.room
            else:
                raise ValueError("it gave %d scores for %d bins" % (np.size(scores), len(fitting) + len(self.rest)))
            number, evicted = self.numbers[place], 0
            if number == 0:
                number, evicted = self.open(place)
            left = room[place] = room.item(place) - size
            if left == 0:
                self.close(number)
            moves[count + 1], moves[count + 2] = number, evicted
            count = moves[0] = count + 2
            if self.closed > 64 + len(room) // 2:
                self.drop_closed()

    @staticmethod
    def best_of(scores):
        if scores is None:
            raise TypeError("it returned None, and not a score for each bin")
        return argmax(scores)

    def extend(self, more):
        """Takes so many bins from the rest, and returns the place of the last."""
        length = len(self.room) + more
        if length > len(self.store):
            self.store = concatenate((self.store, np.full(length, self.capacity, dtype=np.int64)))
        self.room = self.store[:length]
        self.numbers += [0] * more
        if not self.grows:
            self.rest = self.rest[more:]
        return length - 1

    def open(self, place):
        """Returns the new bin's number, and that of a bin which had to close for it, or 0."""
        evicted = 0
        if len(self.places) >= self.limit:
            evicted = min(self.places, key=lambda other: self.room.item(self.places[other]))
            self.close(evicted)
        self.opened = self.numbers[place] = self.opened + 1
        self.places[self.opened] = place
        return self.opened, evicted

    def close(self, number):
        if number in self.places:
            self.room[self.places.pop(number)] = 0
            self.closed += 1

    def drop_closed(self):
        kept = self.room > 0
        places = (np.cumsum(kept) - 1).tolist()
        self.places = {number: places[place] for number, place in self.places.items()}
        self.numbers = [number for number, keeps in zip(self.numbers, kept.tolist()) if keeps]
        self.store = self.room = self.room[kept]
        self.closed = 0
