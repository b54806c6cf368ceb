"""One function for each command. Each names its main options, and passes any others on."""

from __future__ import annotations

import os
import shutil
import tempfile
import warnings
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Optional, Union, overload

from . import _input, _jvm
from ._errors import InputError, QuasipotWarning
from ._result import Result

File = Union[str, "os.PathLike[str]"]
Model = Union[File, Mapping[str, object], None]
Numbers = Union[float, Iterable[float], None]
Nodes = Union[int, Sequence[int], str, None]
Parameters = Optional[Mapping[str, Union[float, str]]]


def solve(
    model: Model = None, *, n: Nodes = None, from_: Numbers = None, stop: float | str | None = None,
    set: Parameters = None, **options: object,
) -> Result:
    """Return the quasipotential `U` from one attractor, with its value at the `saddles`."""
    return _run("solve", **locals())


def escape(
    model: Model = None, *, n: Nodes = None, from_: Numbers = None, eps: Numbers = None, to: str | None = None,
    tpt: bool = False, set: Parameters = None, **options: object,
) -> Result:
    """Return the `barrier`, `prefactor` and `exits` of an attractor's basin, and the mean `times` at each eps."""
    return _run("escape", **locals())


def landscape(model: Model = None, *, n: Nodes = None, set: Parameters = None, **options: object) -> Result:
    """Return all `attractors` with their depths, the `barriers` between them, and the surface `U` that joins them."""
    return _run("landscape", **locals())


def tpt(
    model: Model = None, *, n: Nodes = None, from_: Numbers = None, eps: Numbers = None, a: str | None = None,
    b: str | None = None, set: Parameters = None, **options: object,
) -> Result:
    """Return the rates between the regions a and b at each eps as `results`, and the fields as `arrays`."""
    return _run("tpt", **locals())


def simulate(
    model: Model = None, *, from_: Numbers = None, eps: float | None = None, a: str | None = None,
    b: str | None = None, seed: int | None = None, set: Parameters = None, **options: object,
) -> Result:
    """Return the `mean_transition_time` of sample paths, with its `confidence_interval`."""
    return _run("simulate", **locals())


def sweep(
    model: Model = None, *, vary: str | Sequence[float | str], n: Nodes = None, from_: Numbers = None,
    set: Parameters = None, **options: object,
) -> Result:
    """Return the barrier at each value of a parameter as `points`. `vary` is (name, first, last, count)."""
    return _run("sweep", **locals())


def compare(
    model: Model = None, *, solvers: str | Sequence[str] | None = None, n: Nodes = None,
    external: File | Sequence[File] | None = None, set: Parameters = None, **options: object,
) -> Result:
    """Return the errors and times of some solvers as `runs`, and their orders as `fits`."""
    return _run("compare", **locals())


def reproduce(*, n: int | None = None, full: bool = False, only: str | None = None, **options: object) -> Result:
    """Return the tables and figures of Paskal and Cameron's paper. Give `out` to keep them."""
    return _run("reproduce", None, **locals())


@overload
def examples() -> list[str]: ...


@overload
def examples(name: str) -> str: ...


def examples(name: str | None = None) -> list[str] | str:
    """Return the names of the bundled models, or the model file of one."""
    if name is not None:
        return _jvm.run(["examples", name])
    return [line.split()[0] for line in _jvm.run(["examples"]).split("\n\n")[0].splitlines()]


def help_on(command: str) -> str:
    """Return a command's options with their meanings, as the command line shows them."""
    return _jvm.run([command, "--help"])


def _run(command: str, model: Model, options: Mapping[str, Any], **named: object) -> Result:
    if options.get("slurm") and not options.get("out"):
        raise InputError("slurm needs out, a folder that the cluster's nodes can reach", "bad_input")
    scratch = Path(tempfile.mkdtemp(prefix="quasipot-"))
    try:
        folder = Path(options.get("out") or scratch / command).expanduser().absolute()
        if isinstance(model, Mapping):
            (scratch / "model.toml").write_text(_input.toml(model), "utf-8")
            model = scratch / "model.toml"
        words = _input.words(command, {**named, **options, "out": folder, "json": True})
        result = Result(_jvm.run([command, *words, *([] if model is None else ["--", os.fspath(model)])]), folder)
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)
    for notice in result.summary["notices"]:
        if notice["severity"] == "warning":
            warnings.warn(QuasipotWarning(notice["message"], notice["code"]), stacklevel=3)
    return result
