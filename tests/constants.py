"""The named numbers of the numerical packages, each with the comments of its block."""

import ast
import functools
import importlib
import random
import re
import sys
from dataclasses import dataclass

from parts import ROOT

PACKAGES = (
    "accuracy",
    "corner",
    "fatigue",
    "fem",
    "lightening",
    "measured",
    "modal",
    "solvers",
    "squeal",
    "statics",
    "stiffness",
    "thermal",
)


@dataclass(frozen=True)
class Constant:
    module: str
    name: str
    comments: str  # of the lines between two blank ones


def constants():
    for path in sorted(path for package in PACKAGES for path in (ROOT / "femkit" / package).rglob("*.py")):
        text, module = path.read_text("utf-8"), ".".join(path.relative_to(ROOT).with_suffix("").parts)
        lines = text.splitlines()
        for statement in ast.parse(text).body:
            if isinstance(statement, ast.Assign) and has_a_number(statement.value):
                names = [node.id for node in ast.walk(statement.targets[0]) if isinstance(node, ast.Name)]
                comments = comments_round(lines, statement.lineno - 1)
                yield from (Constant(module, name, comments) for name in names if name.isupper())


def has_a_number(expression):
    return any(isinstance(node, ast.Constant) and type(node.value) in (int, float) for node in ast.walk(expression))


def comments_round(lines, index):
    start = stop = index
    while lines[start - 1].strip():
        start -= 1
    while stop < len(lines) and lines[stop].strip():
        stop += 1
    return " ".join(re.findall(r"# (.*)", "\n".join(lines[start:stop])))


@functools.cache
def judgements():
    return [each for each in constants() if "test_thresholds.py" in each.comments]


def varied(value, draw):
    """Its distance from 0 or from 1, whichever is nearer, times a factor from 0.8 to 1.25."""
    factor = 1.25 ** draw.uniform(-1, 1)
    if isinstance(value, tuple):
        return tuple(varied(each, draw) for each in value)
    if isinstance(value, int):
        return round(factor * value)
    return 1 + factor * (value - 1) if 0.5 < value < 2 else factor * value


def vary_judgements(seed, monkeypatch):
    draw = random.Random(seed)
    values = {each: getattr(importlib.import_module(each.module), each.name) for each in judgements()}
    importlib.import_module("femkit.statics.analysis")
    modules = [module for name, module in sys.modules.items() if name.startswith("femkit.")]
    for each, value in values.items():
        other = varied(value, draw)
        for module in modules:  # those that have imported it have a name of their own for it
            is_its_own = module.__name__ == each.module or not each.name.startswith("_")
            if is_its_own and vars(module).get(each.name) is value:
                monkeypatch.setattr(module, each.name, other)
