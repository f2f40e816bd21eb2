"""Lets Python import the modules whose names and texts are among the arguments, and runs the first."""
import sys

if sys.path[0] == "":  # The working folder must not shadow NumPy.
    del sys.path[0]

from importlib.machinery import ModuleSpec

argument, *pairs = sys.argv[1:]
texts = dict(zip(pairs[::2], pairs[1::2]))


class GivenModules:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        return ModuleSpec(name, cls) if name in texts else None

    @staticmethod
    def create_module(spec):
        return None

    @staticmethod
    def exec_module(module):
        exec(compile(texts[module.__name__], "<%s>" % module.__name__, "exec"), module.__dict__)


sys.meta_path.insert(0, GivenModules)
__import__(pairs[0]).main(argument)
