"""What a command has found."""

from __future__ import annotations

import base64
import csv
import html
import json
import re
from pathlib import Path
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

Cell = Union[None, int, float, str]

# The fields that say how a run came about, and not what it found.
_PROVENANCE = ("format", "version", "command", "command_line")


class Result:
    """The results of one run. Each field of the summary is an attribute, and so is each array of a single archive.

    Attributes:
        summary: the content of summary.json.
        arrays: for each archive, its arrays by name. They are indexed [y, x], beside the axes x and y.
        tables: for each table, its rows as dicts. `pandas.DataFrame` takes them as they are.
        figures: the path of each figure, by its file's name.
        folder: where the files are. Unless `out` was given, it is removed along with this object.
    """

    def __init__(self, summary: str, folder: Path) -> None:
        self.summary: dict[str, Any] = json.loads(summary)
        self.folder = folder
        files = _files_of(summary, folder)
        self.arrays = {file.stem: _archive(file) for file in files if file.suffix == ".npz"}
        self.tables = {file.stem: _table(file) for file in files if file.suffix == ".csv"}
        self.figures = {file.name: file for file in files if file.suffix in (".png", ".svg", ".pdf")}
        self._pictures = [file.read_bytes() for file in files if file.suffix == ".png"]

    def _named(self) -> dict[str, Any]:
        archives = list(self.arrays.values())
        return {**(archives[0] if len(archives) == 1 else {}), **self.summary}

    def __getattr__(self, name: str) -> Any:
        # Copying and unpickling look for methods before there is a summary.
        if "arrays" in vars(self) and name in self._named():
            return self._named()[name]
        raise AttributeError(f"the result has no {name!r}. dir() lists what it has")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._named()]

    def __repr__(self) -> str:
        lines = [f"Quasipot: {self.summary['command']}"]
        for name, value in self.summary.items():
            if name not in _PROVENANCE and isinstance(value, (int, float, str)) and value != "":
                lines.append(f"  {name}: {value:.6g}" if isinstance(value, float) else f"  {name}: {value}")
        for kind in ("arrays", "tables", "figures"):
            if getattr(self, kind):
                lines.append(f"  .{kind}: {', '.join(getattr(self, kind))}")
        lines += [f"  {notice['severity']}: {notice['message']}" for notice in self.summary["notices"]]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        """Return what a notebook shows."""
        images = (base64.b64encode(picture).decode() for picture in self._pictures)
        tags = (f'<img width="640" src="data:image/png;base64,{image}">' for image in images)
        return f"<pre>{html.escape(repr(self))}</pre>{''.join(tags)}"


def _files_of(summary: str, folder: Path) -> list[Path]:
    """Return the files that this run wrote: none for a sweep's shard, whose folder may hold another run's."""
    saved = folder / "summary.json"
    if not saved.exists() or saved.read_text("utf-8") != summary:
        return []
    return [folder / line.split(" ", 1)[1] for line in (folder / ".quasipot-files").read_text("utf-8").splitlines()]


def _archive(file: Path) -> dict[str, NDArray[np.float64]]:
    with np.load(file) as archive:
        return dict(archive)


def _table(file: Path) -> list[dict[str, Cell]]:
    with file.open(encoding="utf-8", newline="") as lines:
        return [{column: _cell(text) for column, text in row.items()} for row in csv.DictReader(lines)]


def _cell(text: str) -> Cell:
    if re.fullmatch(r"-?\d+", text):
        return int(text)
    if re.fullmatch(r"-?(\d+\.\d+(E-?\d+)?|Infinity)|NaN", text):
        return float(text)
    # An apostrophe was put before text that a spreadsheet would run.
    return re.sub(r"^'(?=\s*[=+@-])", "", text) or None
