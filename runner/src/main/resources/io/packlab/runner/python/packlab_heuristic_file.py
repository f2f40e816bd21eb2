"""Loads a heuristic's file for each of its runs, and words its faults."""
import functools
import math
import os
import random
import sys
import traceback

import numpy as np
import numpy.random  # NumPy would load it at its first use, which is once for each file.

from packlab_files import compiled
from packlab_loop import Loop
from packlab_names import choose


class HeuristicFile:
    def __init__(self, path, source):
        self.path, self.source = path, source
        self.folder = os.path.dirname(os.path.realpath(path))
        sys.path.insert(0, self.folder)
        sys.argv[:] = [path]
        self.own_modules = set(sys.modules)
        self.line = 1

    def helpers(self):
        """The names of the modules that were imported from beside the file."""
        def is_beside(top):
            module = sys.modules.get(top)
            places = getattr(module, "__path__", None) or [getattr(module, "__file__", None) or ""]
            return any(os.path.dirname(place) == self.folder for place in places)

        return [name for name in sys.modules.keys() - self.own_modules if is_beside(name.partition(".")[0])]

    def load(self):
        """Returns the function and its name. Each run has the globals of the file and its helpers to itself."""
        for helper in self.helpers():
            del sys.modules[helper]
        module = sys.modules["packlab_heuristic"] = type(sys)("packlab_heuristic")
        module.__dict__.update(__file__=self.path, np=np, math=math)
        exec(compiled(self.source, self.path), module.__dict__)
        code = {name: getattr(value, "__code__", None) for name, value in module.__dict__.items() if callable(value)}
        name = choose(code, lambda each: getattr(code[each], "co_argcount", 2) == 2)
        if name is None:
            raise NameError("it defines none of score, priority, priority_vN and heuristic")
        self.line = getattr(code[name], "co_firstlineno", 1)
        return getattr(module, name), name

    def describe(self, fault):
        if isinstance(fault, SyntaxError) and fault.filename == self.path:
            line, text = fault.lineno, fault.msg
        else:
            own = [at for frame, at in traceback.walk_tb(fault.__traceback__) if frame.f_code.co_filename == self.path]
            line, text = own[-1] if own else self.line, str(fault)
        if isinstance(fault, ModuleNotFoundError):
            text += (" in %s; install the module there, set PACKLAB_PYTHON to a Python that has it, or delete the line"
                     " if the module is not used" % sys.executable)
        return "failed at %s:%s with %s%s" % (os.path.basename(self.path), line, type(fault).__name__, text and ": " + text)


class Run:
    """One run of the function. Every run starts with the same random numbers, and keeps its own."""

    def __init__(self, file, keywords, capacity, limit, empty_bins, grows, item_type):
        self.loop = Loop(capacity, limit, empty_bins, grows)
        random.seed(0)
        np.random.seed(0)
        function, name = file.load()
        self.score = functools.partial(function, **keywords) if keywords else function
        self.item_type = (np.float64 if name.startswith("priority_v") else np.int64, np.int64, np.float64)[item_type]
        self.draws = b"random" in file.source or bool(file.helpers())
        self.generators = None

    def pause(self):
        if self.draws:
            self.generators = random.getstate(), np.random.get_state()

    def resume(self):
        if self.generators:
            random.setstate(self.generators[0])
            np.random.set_state(self.generators[1])

    def place(self, sizes, moves):
        self.loop.place(self.score, sizes, np.array(sizes, dtype=self.item_type), moves)
