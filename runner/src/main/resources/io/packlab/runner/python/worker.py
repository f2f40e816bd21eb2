"""Runs one file's heuristic for packlab. PythonProcess.java describes the messages."""
import sys

del sys.path[0]  # The working folder must not shadow NumPy.

import os
import signal
import struct
import threading
import time
import traceback

requests = os.fdopen(os.dup(0), "rb")
replies = os.fdopen(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
sys.stdout = sys.stderr
signal.signal(signal.SIGINT, signal.SIG_IGN)


def read(count):
    data = requests.read(count)
    if len(data) < count:
        os._exit(0)
    return data


def read_numbers():
    (count,) = struct.unpack("<q", read(8))
    return struct.unpack("<%dq" % count, read(8 * count))


def reply(numbers, fault=""):
    text = fault.encode("utf-8", "replace")
    replies.write(struct.pack("<%dq" % (len(numbers) + 2), len(numbers), *numbers, len(text)) + text)
    replies.flush()


def end_with_packlab(packlab, parent):
    """The parent may be a script that stands between the two, as with pyenv."""
    try:
        while os.getppid() == parent:
            os.kill(packlab, 0)
            time.sleep(0.1)
    finally:
        os._exit(1)


if os.name == "posix":
    threading.Thread(target=end_with_packlab, args=(int(sys.argv.pop()), os.getppid()), daemon=True).start()
name, source = (read(read_numbers()[0]) for _ in range(2))
name = name.decode("utf-8")

try:
    import math
    import random

    import numpy as np
except ImportError as missing:
    reply([], "needs NumPy, which %s lacks (%s); install it with `%s -m pip install numpy`, or set"
          " PACKLAB_PYTHON to a Python that has it" % (sys.executable, missing, sys.executable))
    os._exit(1)
np.seterr(all="ignore")
reply([])


def describe(fault, line):
    if isinstance(fault, SyntaxError) and fault.filename == name:
        line, text = fault.lineno, fault.msg
    else:
        own = [frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == name]
        line, text = own[-1] if own else line, str(fault)
    return "failed at %s:%s with %s: %s" % (name, line, type(fault).__name__, text)


class Run:
    """The evaluation loop of FunSearch. Closed bins have no room, and are dropped now and then."""

    def __init__(self, capacity, limit, empty_bins, grows):
        self.capacity, self.limit = capacity, limit
        self.spare = empty_bins if grows else 0
        self.room = np.full(empty_bins, capacity, dtype=np.int64)
        self.numbers = np.zeros(empty_bins, dtype=np.int64)
        self.places = {}  # Of the open bins by number, the oldest first.
        self.opened = self.closed = 0
        self.score = self.generators = None
        self.line = 1

    def load(self):
        """Each run has the file's globals to itself, and the same random numbers."""
        random.seed(0)
        np.random.seed(0)
        module = type(sys)("packlab_heuristic")
        module.__dict__.update(__file__=name, np=np, math=math)
        sys.modules[module.__name__] = module
        exec(compiled(), module.__dict__)
        found = [f for f in (getattr(module, key, None) for key in ("score", "priority")) if callable(f)]
        found.sort(key=lambda f: getattr(getattr(f, "__code__", None), "co_argcount", 2) != 2)
        if not found:
            raise NameError("it defines neither score(item, bins) nor priority(item, bins)")
        self.score = found[0]
        self.line = getattr(getattr(self.score, "__code__", None), "co_firstlineno", 1)

    def place(self, item, moves):
        room = self.room
        fitting = (room >= item).nonzero()[0]
        scores = self.score(item, room[fitting])
        if scores is None:
            raise TypeError("it returned None, and not a score for each bin")
        best = np.argmax(scores)
        if best >= len(fitting):
            raise ValueError("it gave %d scores for %d bins" % (np.size(scores), len(fitting)))
        place = fitting[best]
        number = int(self.numbers[place])
        evicted = 0
        if number == 0:
            if len(self.places) >= self.limit:
                evicted = min(self.places, key=lambda other: room[self.places[other]])
                self.close(evicted)
            number = self.opened = self.opened + 1
            self.numbers[place] = number
            self.places[number] = place
        room[place] -= item
        if room[place] == 0:
            self.close(number)
        moves += number, evicted
        if self.spare and place + self.spare >= len(room):
            more = place + self.spare + 1 - len(room)
            self.room = np.concatenate((room, np.full(more, self.capacity, dtype=np.int64)))
            self.numbers = np.concatenate((self.numbers, np.zeros(more, dtype=np.int64)))
        if self.closed > 64 + 2 * len(self.places) + len(room) // 8:
            self.drop_closed()

    def close(self, number):
        if number in self.places:
            self.room[self.places.pop(number)] = 0
            self.closed += 1

    def drop_closed(self):
        kept = self.room > 0
        places = np.cumsum(kept) - 1
        self.places = {number: places[place] for number, place in self.places.items()}
        self.room, self.numbers, self.closed = self.room[kept], self.numbers[kept], 0


code = None


def compiled():
    global code
    code = code or compile(source, name, "exec")
    return code


runs = {}
latest = None
while True:
    key, *settings = read_numbers()
    for ended in read_numbers():
        runs.pop(ended, None)
    full, sizes = read_numbers(), read_numbers()
    moves, run = [], runs.get(key)
    try:
        if run is not latest and latest is not None and b"random" in source:
            latest.generators = random.getstate(), np.random.get_state()
            if run is not None and run.generators:
                random.setstate(run.generators[0])
                np.random.set_state(run.generators[1])
        latest = run
        if run is None:
            latest = run = runs[key] = Run(*settings)
            run.load()
        for number in full:
            run.close(number)
        for size in np.array(sizes, dtype=np.int64):
            run.place(size, moves)
        reply(moves)
    except BaseException as fault:
        reply(moves, describe(fault, run.line if run else 1))
