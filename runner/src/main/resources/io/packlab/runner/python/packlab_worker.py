"""Runs one file's heuristic for packlab. PythonProcess.java describes the messages."""
import sys

if sys.path[0] == "":  # The working folder must not shadow NumPy.
    del sys.path[0]

import hashlib
import mmap
import os
import re
import signal
import site
import struct
import threading
import time
import traceback
from importlib.machinery import SourceFileLoader

requests = os.fdopen(os.dup(0), "rb")
replies = os.fdopen(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
sys.stdout = sys.stderr
signal.signal(signal.SIGINT, signal.SIG_IGN)
replies.write(b"\0packlab\n")


def read(count):
    data = requests.read(count)
    if len(data) < count:
        os._exit(0)
    return data


def read_numbers():
    (count,) = struct.unpack("<q", read(8))
    return struct.unpack("<%dq" % count, read(8 * count))


def read_file():
    return [read(read_numbers()[0]) for _ in range(3)]


def reply(moves=bytes(8), fault="", blind=0, opened=()):
    replies.write(moves + struct.pack("<q", blind))
    for text in fault.encode("utf-8", "replace"), os.fsencode("\0".join(opened)):
        replies.write(struct.pack("<q", len(text)) + text)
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

try:
    import math
    import random

    import numpy as np
except ImportError as missing:
    read_file()
    reply(fault="needs NumPy, which %s lacks (%s); install it with `%s -m pip install numpy`, or set"
          " PACKLAB_PYTHON to a Python that has it" % (sys.executable, missing, sys.executable))
    os._exit(1)
np.seterr(all="ignore")


class Moves:
    """The moves of one request, after their count. packlab can still read them once this process is dead."""

    def __init__(self, file):
        try:
            with open(file, "r+b") as shared:
                self.memory = mmap.mmap(shared.fileno(), 0)
        except (OSError, ValueError):  # The interpreter may run in a container.
            self.memory = bytearray(1 << 16)
        self.numbers = memoryview(self.memory).cast("q")

    def clear(self):
        self.numbers[0] = 0

    def add(self, number, evicted):
        numbers = self.numbers
        count = numbers[0]
        numbers[count + 1], numbers[count + 2] = number, evicted
        numbers[0] = count + 2

    def message(self):
        return bytes(self.memory[:8 + 8 * self.numbers[0]])


class OpenedFiles:
    """Notes the files that the heuristic reads, with their checksums. OpenedFile.java describes them."""

    def __init__(self):
        libraries = [os.path.dirname(os.__file__), os.path.dirname(np.__file__), *site.getsitepackages(), site.getusersitepackages()]
        self.ignored = tuple(os.path.join(place, "") for place in (*libraries, "/dev", "/proc", "/sys"))
        self.beside = [os.path.join(place, "") for place in (os.path.dirname(path), folder)]
        self.working = os.getcwd()
        self.seen, self.written, self.news = set(), set(), []
        self.busy = threading.local()

    def is_installed(self, file):
        return os.path.abspath(file).startswith(self.ignored)

    def audit(self, event, arguments):
        if event == "open" and not isinstance(arguments[0], int) and not getattr(self.busy, "now", False):
            self.busy.now = True
            try:
                self.note(os.fsdecode(arguments[0]), arguments[2])
            except (OSError, ValueError):  # The heuristic's own open meets the fault.
                pass
            finally:
                self.busy.now = False

    def note(self, file, flags):
        whole = os.path.abspath(file)
        if flags & (os.O_TRUNC | os.O_EXCL):
            self.written.add(whole)
        if flags & os.O_WRONLY or whole in self.written or self.is_installed(file) or file.startswith("<"):
            return
        status = os.stat(file) if os.path.exists(file) else None
        version = (file, whole, status and (status.st_size, status.st_mtime_ns, status.st_ctime_ns))
        if version not in self.seen and (status is None or os.path.isfile(file)):
            self.seen.add(version)
            self.news += *self.name(file), self.checksum(file) if status else "missing"

    def name(self, file):
        if not os.path.isabs(file) and os.getcwd() == self.working:
            return "WORKING_FOLDER", file
        file = os.path.join(os.getcwd(), file)
        return "PLUGIN_FOLDER", next((file[len(place):] for place in self.beside if file.startswith(place)), file)

    @staticmethod
    def checksum(file):
        digest = hashlib.sha256()
        with open(file, "rb") as content:
            for block in iter(lambda: content.read(1 << 20), b""):
                digest.update(block)
        return digest.hexdigest()

    def take_news(self):
        news, self.news = self.news, []
        return news


codes = {}


def compiled(text, file):
    if (text, file) not in codes:
        codes[text, file] = compile(text, file, "exec", dont_inherit=True)
    return codes[text, file]


def code_of_module(loader, name, through_cache=SourceFileLoader.get_code):
    """Python takes cached bytecode for current if its source has the same size and time, to the second."""
    if opened.is_installed(loader.path):
        return through_cache(loader, name)
    return compiled(loader.get_data(loader.path), loader.path)


path, source, moves_file = read_file()
moves = Moves(moves_file)
path = path.decode("utf-8")
folder = os.path.dirname(os.path.realpath(path))
sys.path.insert(0, folder)
sys.argv[:] = [path]
own_modules = set(sys.modules)
opened = OpenedFiles()
sys.addaudithook(opened.audit)
SourceFileLoader.get_code = code_of_module
reply()


def describe(fault, line):
    if isinstance(fault, SyntaxError) and fault.filename == path:
        line, text = fault.lineno, fault.msg
    else:
        own = [frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == path]
        line, text = own[-1] if own else line, str(fault)
    if isinstance(fault, ModuleNotFoundError):
        text += (" in %s; install the module there, set PACKLAB_PYTHON to a Python that has it, or delete the line"
                 " if the module is not used" % sys.executable)
    return "failed at %s:%s with %s: %s" % (os.path.basename(path), line, type(fault).__name__, text)


def helpers():
    """The names of the modules that were imported from beside the file."""
    def is_beside(top):
        module = sys.modules.get(top)
        places = getattr(module, "__path__", None) or [getattr(module, "__file__", None) or ""]
        return any(os.path.dirname(place) == folder for place in places)

    return [name for name in sys.modules.keys() - own_modules if is_beside(name.partition(".")[0])]


def find_function(names):
    """Returns the heuristic's name. One that takes two arguments goes first."""
    versions = sorted(filter(re.compile(r"priority_v\d+").fullmatch, names), key=lambda name: -int(name[10:]))
    found = [name for name in ("score", "priority", *versions, "heuristic") if callable(names.get(name))]
    if not found:
        raise NameError("it defines none of score, priority, priority_vN and heuristic")
    return min(found, key=lambda name: getattr(getattr(names[name], "__code__", None), "co_argcount", 2) != 2)


class Run:
    """The evaluation loop of FunSearch. Closed bins have no room, and are dropped now and then."""

    def __init__(self, capacity, limit, empty_bins, grows, item_type):
        self.item_type = (None, np.int64, np.float64)[item_type]
        self.capacity, self.limit = capacity, limit
        self.spare = empty_bins if grows else 0
        self.room = np.full(empty_bins, capacity, dtype=np.int64)
        self.numbers = np.zeros(empty_bins, dtype=np.int64)
        self.places = {}  # Of the open bins by number, the oldest first.
        self.opened = self.closed = self.blind = 0
        self.score = self.generators = None
        self.draws = False
        self.line = 1

    def load(self):
        """Each run has the globals of the file and its helpers to itself, and the same random numbers."""
        random.seed(0)
        np.random.seed(0)
        for helper in helpers():
            del sys.modules[helper]
        module = type(sys)("packlab_heuristic")
        module.__dict__.update(__file__=path, np=np, math=math)
        sys.modules[module.__name__] = module
        exec(compiled(source, path), module.__dict__)
        name = find_function(module.__dict__)
        self.score = getattr(module, name)
        self.item_type = self.item_type or (np.float64 if name.startswith("priority_v") else np.int64)
        self.draws = b"random" in source or bool(helpers())
        self.line = getattr(getattr(self.score, "__code__", None), "co_firstlineno", 1)

    def place(self, item, given):
        room = self.room
        fitting = (room >= item).nonzero()[0]
        scores = self.score(given, room[fitting])
        if scores is None:
            raise TypeError("it returned None, and not a score for each bin")
        best = np.argmax(scores)
        if best >= len(fitting):
            raise ValueError("it gave %d scores for %d bins" % (np.size(scores), len(fitting)))
        if best == 0:
            top = np.ravel(scores)
            self.blind |= bool(top[0] != top[0] and (top != top).all())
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
        moves.add(number, evicted)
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


runs = {}
latest = None
while True:
    key, *settings = read_numbers()
    for ended in read_numbers():
        runs.pop(ended, None)
    full, sizes = read_numbers(), read_numbers()
    run = runs.get(key)
    try:
        if run is not latest and latest is not None and latest.draws:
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
        for size, given in zip(np.array(sizes, dtype=np.int64), np.array(sizes, dtype=run.item_type)):
            run.place(size, given)
        fault = ""
    except BaseException as thrown:
        fault = describe(thrown, run.line if run else 1)
    made = moves.message()
    moves.clear()
    reply(made, fault, run.blind if run else 0, opened.take_news())
