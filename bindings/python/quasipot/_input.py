"""Python's values as the words of a command line, and as the text of a model file."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

# Options that are given once for each value. The values of all others are joined.
_REPEATED = ("set", "knob", "for_each", "plugin", "external")


def words(command: str, options: Mapping[str, object]) -> list[str]:
    """Return the words for some options. One that is None or False is left out."""
    result = []
    for name, given in options.items():
        value = _plain(given)
        flag = "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, bool) and name == "fail_safe":
            result.append(f"{flag}={_joined(value)}")
        elif value is True:
            result.append(flag)
        elif isinstance(value, dict) and name not in (*_REPEATED, "vary"):
            raise InputError(f"{name} takes no names. Give its values in the order of the variables", "bad_input")
        elif isinstance(value, dict):
            result += [f"{flag}={key}={_joined(each, _separator(command, name))}" for key, each in value.items()]
        elif isinstance(value, list) and name in _REPEATED:
            result += [f"{flag}={each}" for each in value]
        elif isinstance(value, list) and value and name == "vary":
            result.append(f"{flag}={value[0]}={_joined(value[1:], ':')}")
        elif value is not None and value is not False:
            result.append(f"{flag}={_joined(value, _separator(command, name))}")
    return result


def _separator(command: str, name: str) -> str:
    """Two numbers of nodes are one mesh, except for compare, which takes a list of meshes."""
    if name == "reference_n" or (name == "n" and command != "compare"):
        return "x"
    return {"vary": ":", "shard": "/"}.get(name, ",")


def _joined(value: object, separator: str = ",") -> str:
    if isinstance(value, list):
        return separator.join(_joined(item, separator) for item in value)
    if isinstance(value, bool):
        return "on" if value else "off"
    # A count may come as a float, such as 1e6.
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def toml(model: Mapping[str, object]) -> str:
    """Return the model file that has these keys and tables. An entry that is None is left out."""
    entries = {key: value for key, value in _plain(model).items() if value is not None}
    tables = {name: table for name, table in entries.items() if isinstance(table, dict)}
    text = _assignments({key: value for key, value in entries.items() if key not in tables})
    return text + "".join(f"[{name}]\n{_assignments(table)}" for name, table in tables.items())


def _assignments(entries: Mapping[str, object]) -> str:
    # JSON's strings, numbers and lists are TOML's too.
    return "".join(
        f"{json.dumps(key, ensure_ascii=False)} = {json.dumps(value, ensure_ascii=False)}\n"
        for key, value in entries.items()
    )


def _plain(value: object) -> Any:
    """Return a value in terms of None, bool, numbers, text, lists and dicts. Any other object becomes its text."""
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return [_plain(item) for item in value] if isinstance(value, Iterable) else str(value)
