"""Keeps a result from resting on an old file: it notes what a heuristic reads, and passes by cached bytecode."""
import hashlib
import os
import site
import threading
from importlib.machinery import SourceFileLoader

import numpy

LIBRARIES = os.path.dirname(os.__file__), os.path.dirname(numpy.__file__), *site.getsitepackages(), site.getusersitepackages()
IGNORED = tuple(os.path.join(place, "") for place in (*LIBRARIES, "/dev", "/proc", "/sys"))
codes = {}


def is_installed(file):
    return os.path.abspath(file).startswith(IGNORED)


def compiled(text, file):
    if (text, file) not in codes:
        codes[text, file] = compile(text, file, "exec", dont_inherit=True)
    return codes[text, file]


def code_of_module(loader, name, through_cache=SourceFileLoader.get_code):
    """Python takes cached bytecode for current if its source has the same size and time, to the second."""
    if is_installed(loader.path):
        return through_cache(loader, name)
    return compiled(loader.get_data(loader.path), loader.path)


def ignore_cached_bytecode():
    SourceFileLoader.get_code = code_of_module


class OpenedFiles:
    """Notes the files that the heuristic reads, with their checksums. OpenedFile.java describes them."""

    def __init__(self, path, folder):
        self.beside = [os.path.join(place, "") for place in (os.path.dirname(path), folder)]
        self.working = os.getcwd()
        self.seen, self.written, self.news = set(), set(), []
        self.busy = threading.local()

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
        if flags & os.O_WRONLY or whole in self.written or is_installed(file) or file.startswith("<"):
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
