"""Quasipotentials, barriers and escape times of stochastic systems.

Each function runs the Quasipot command of its name, and returns a `Result`:

>>> round(escape("maier-stein", n=129).barrier, 6)
0.5

A model is an example's name, the path of a model file, or a dict with that file's keys. Every option of a command is a
keyword, with `_` for `-`, and `from_` for `--from`. `help_on("escape")` lists them all.
"""

from ._commands import compare, escape, examples, help_on, landscape, reproduce, simulate, solve, sweep, tpt
from ._errors import InputError, QuasipotError, QuasipotWarning
from ._result import Result

__all__ = [
    "InputError",
    "QuasipotError",
    "QuasipotWarning",
    "Result",
    "compare",
    "escape",
    "examples",
    "help_on",
    "landscape",
    "reproduce",
    "simulate",
    "solve",
    "sweep",
    "tpt",
]
