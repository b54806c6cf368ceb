"""Runs the jar."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from ._errors import InputError, QuasipotError

_JAR = Path(__file__).with_name("quasipot.jar")
_NEEDS_JAVA = "Quasipot needs a Java runtime, version 17 or later, on the PATH or in JAVA_HOME"
_BAD_INPUT = 2

# The JVM gets this long to remove its unfinished files before it is killed.
_SECONDS_TO_END = 5


def run(words: Sequence[str]) -> str:
    """Return what the command prints, or raise its failure. An interrupt stops the JVM."""
    with subprocess.Popen(
        [_java(), *_flags(), "-jar", str(_JAR), *words],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=_environment(),
        encoding="utf-8",
        errors="replace",
    ) as jvm:
        try:
            printed, told = jvm.communicate()
        except BaseException:
            jvm.terminate()
            try:
                jvm.wait(_SECONDS_TO_END)
            finally:
                jvm.kill()
            raise
    if jvm.returncode != 0:
        raise _failure(jvm.returncode, printed, told)
    return printed


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise QuasipotError(_NEEDS_JAVA, "no_java")
    return java


def _flags() -> list[str]:
    """Return the launcher's flags. The first two keep the JVM's own messages out of the JSON."""
    flags = ["-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-XX:-UsePerfData", "-XX:MaxRAMPercentage=75"]
    places = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    if not any(re.search(r"\+Use\w+GC", os.environ.get(place, "")) for place in places):
        flags += ["-XX:+UseSerialGC", "-XX:MaxNewSize=64m"]
    return flags + os.environ.get("JAVA_OPTS", "").split()


def _environment() -> dict[str, str]:
    """In the C locale Java garbles names beyond ASCII."""
    variables = dict(os.environ)
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    return {**variables, "LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else variables


def _failure(status: int, printed: str, told: str) -> QuasipotError:
    kind = InputError if status == _BAD_INPUT else QuasipotError
    try:
        error = json.loads(printed)["error"]
        return kind(error["message"], error["code"])
    except (ValueError, KeyError):
        if told.startswith("error: "):
            return kind(told.removeprefix("error: ").strip(), "bad_input" if kind is InputError else "unexpected")
        return QuasipotError(f"Java ended with status {status}. {_NEEDS_JAVA}.\n{told}".strip(), "java_failed")
