"""Runs the manual's Python and R examples on the installed packages. A block must print its lines that start with #>.

A page with such examples gets a folder of its own, in which its commands run too, so that examples can read results.
"""

from __future__ import annotations

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from quasipot import _jvm

CLONE = Path(__file__).resolve().parent.parent
INTERPRETERS = {"python": [sys.executable, "-"], "r": ["Rscript", "-"]}


def check(page: Path, folder: str) -> int:
    """Return the number of examples that ran."""
    blocks = re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text("utf-8"))
    examples = [index for index, (language, _) in enumerate(blocks) if language in INTERPRETERS]
    for language, code in blocks[: examples[-1] + 1] if examples else []:
        named = re.match(r"# ([\w-]+\.toml)\n", code)
        if language == "toml" and named:
            Path(folder, named[1]).write_text(code, "utf-8")
        elif language == "sh":
            for words in re.findall(r"(?m)^\./quasipot (.*)", code.replace("\\\n", " ")):
                command = f"java -jar {shlex.quote(str(_jvm._JAR))} {words}"
                subprocess.run(command, shell=True, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        elif language in INTERPRETERS:
            run = subprocess.run(INTERPRETERS[language], input=code, cwd=folder, capture_output=True, encoding="utf-8")
            if run.returncode != 0 or run.stdout.splitlines() != re.findall(r"(?m)^#> (.*)$", code):
                raise SystemExit(f"{page.name}: this example\n\n{code}\ngave\n\n{run.stdout}{run.stderr}")
    return len(examples)


def main() -> None:
    count = 0
    for page in [CLONE / "README.md", *sorted(CLONE.glob("docs/**/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            count += check(page, folder)
    if count == 0:
        raise SystemExit("the manual has no Python or R example")
    print(f"The manual's {count} Python and R examples print what they show.")


if __name__ == "__main__":
    main()
