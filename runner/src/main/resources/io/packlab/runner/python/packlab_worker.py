"""Serves heuristics for packlab, each file in a process of its own. PythonProcess.java describes the messages."""
import json
import mmap
import os
import select
import signal
import struct
import sys

# The exit code of a process that has served its file to the end.
SERVED = 93


class Channel:
    """The pipes to packlab. Standard input is left empty, and standard output joins standard error."""

    def __init__(self):
        self.requests = os.fdopen(os.dup(0), "rb")
        self.replies = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

    def greet(self):
        self.replies.write(b"\0packlab\n")
        self.replies.flush()

    def read(self, count):
        data = self.requests.read(count)
        if len(data) < count:
            os._exit(0)
        return data

    def numbers(self):
        (count,) = struct.unpack("<q", self.read(8))
        return struct.unpack("<%dq" % count, self.read(8 * count))

    def text(self):
        return self.read(self.numbers()[0])

    def reply(self, moves=bytes(8), fault="", blind=0, opened=()):
        self.replies.write(moves + struct.pack("<q", blind))
        for text in fault[:1000].encode("utf-8", "replace"), os.fsencode("\0".join(opened)):
            self.replies.write(struct.pack("<q", len(text)) + text)
        self.replies.flush()


def shared_memory(file):
    """packlab can still read the moves there once this process is dead. See MovesFile.java."""
    try:
        with open(file, "r+b") as shared:
            os.unlink(file)
            return mmap.mmap(shared.fileno(), 0)
    except (OSError, ValueError):  # The interpreter may run in a container.
        return bytearray(1 << 16)


def fork_for_each_file(channel):
    """Returns only in a child. A child has NumPy loaded, and whatever it does to that ends with it.

    The parent outlives a signal to packlab's process group, so that it can end the child's group once
    packlab's end of the pipe closes.
    """
    if os.getpgrp() != os.getpid():
        os.setpgid(0, 0)
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    while True:
        ended, held = os.pipe()
        child = os.fork()
        if child == 0:
            os.setpgid(0, 0)
            return
        os.close(held)
        watched = select.poll()
        for pipe in channel.requests.fileno(), ended:
            watched.register(pipe, select.POLLHUP)
        # A process that the child has started may hold the pipe open after it.
        done = status = 0
        while not done and not watched.poll(100):
            done, status = os.waitpid(child, os.WNOHANG)
        for kill in (os.killpg,) if done else (os.killpg, os.kill):
            try:
                kill(child, signal.SIGKILL)
            except OSError:  # Nothing is left of it.
                pass
        status = status if done else os.waitpid(child, 0)[1]
        os.close(ended)
        if status != SERVED << 8:
            os._exit(128 + os.WTERMSIG(status) if os.WIFSIGNALED(status) else os.WEXITSTATUS(status))


def serve(channel, memory, heuristics, files):
    path, source, (candidate,) = channel.text().decode("utf-8"), channel.text(), channel.numbers()
    file = heuristics.HeuristicFile(path, source)
    opened = files.OpenedFiles(path, file.folder)
    if candidate:
        for stream in 1, 2:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    else:
        sys.addaudithook(opened.audit)
    files.ignore_cached_bytecode()
    channel.reply()
    moves = memoryview(memory).cast("q")
    runs, latest, own = {}, None, os.getpid()
    for key, *settings in iter(channel.numbers, ()):
        keywords = channel.text()
        for ended in channel.numbers():
            runs.pop(ended, None)
        full, sizes = channel.numbers(), channel.numbers()
        run, fault = runs.get(key), ""
        try:
            if run is not latest and latest is not None:
                latest.pause()
                if run is not None:
                    run.resume()
            latest = run
            if run is None:
                latest = run = runs[key] = heuristics.Run(file, json.loads(keywords), *settings)
            for number in full:
                run.loop.close(number)
            run.place(sizes, moves)
        except BaseException as thrown:
            fault = file.describe(thrown)
        if os.getpid() != own:  # The heuristic has forked, and only one process may answer.
            os._exit(0)
        made = bytes(memory[:8 + 8 * moves[0]])
        moves[0] = 0
        channel.reply(made, fault, run.loop.blind if run else 0, opened.take_news())
    os._exit(SERVED)


def main(moves_file):
    channel = Channel()
    memory = shared_memory(moves_file)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        import numpy
    except ImportError as missing:
        channel.greet()
        channel.text(), channel.text(), channel.numbers()
        channel.reply(fault="needs NumPy, which %s lacks (%s); install it with `%s -m pip install numpy`, or set"
                      " PACKLAB_PYTHON to a Python that has it" % (sys.executable, missing, sys.executable))
        os._exit(1)
    numpy.seterr(all="ignore")
    import packlab_files
    import packlab_heuristic_file

    if hasattr(os, "fork"):
        fork_for_each_file(channel)
    channel.greet()
    serve(channel, memory, packlab_heuristic_file, packlab_files)
