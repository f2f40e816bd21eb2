"""Prints the keyword arguments of the heuristic on standard input, without running it. See Keywords.java."""
import ast
import json
import math
import sys

from packlab_names import choose

ARITHMETIC = (ast.Constant, ast.Name, ast.Load, ast.UnaryOp, ast.unaryop, ast.BinOp, ast.operator)


def value_of(expression, constants):
    """Returns None for anything but arithmetic on literals and on the file's constants."""
    if expression is None or not all(isinstance(node, ARITHMETIC) for node in ast.walk(expression)):
        return None
    try:
        value = eval(compile(ast.Expression(expression), "<default>", "eval"), {"__builtins__": {}}, constants)
        return value if isinstance(value, str) or math.isfinite(value) else None
    except Exception:
        return None


def positional(function):
    return function.args.posonlyargs + function.args.args


def keywords(function, constants):
    arguments = function.args
    defaults = [None] * (len(positional(function)) - len(arguments.defaults)) + arguments.defaults
    pairs = list(zip(positional(function), defaults))[max(2, len(arguments.posonlyargs)):]
    found = [
        {"name": argument.arg, "value": value_of(default, constants), "whole": getattr(argument.annotation, "id", "") == "int"}
        for argument, default in pairs + list(zip(arguments.kwonlyargs, arguments.kw_defaults))
    ]
    return [keyword for keyword in found if keyword["value"] is not None]


def main(_):
    constants, functions = {}, {}
    for statement in ast.parse(sys.stdin.buffer.read()).body:
        if isinstance(statement, ast.FunctionDef):
            functions[statement.name] = len(positional(statement)), keywords(statement, constants)
        elif isinstance(statement, (ast.Assign, ast.AnnAssign)):
            for target in getattr(statement, "targets", None) or [statement.target]:
                name, other = getattr(target, "id", ""), getattr(statement.value, "id", "")
                constants[name] = value_of(statement.value, constants)
                if other in functions:
                    functions[name] = functions[other]
    name = choose(functions, lambda each: functions[each][0] == 2)
    print("\n" + json.dumps(functions[name][1] if name else []))
