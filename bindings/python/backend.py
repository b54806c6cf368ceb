"""The build backend (PEP 517). It packs the sources with the jar, and needs only the standard library."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CLONE = HERE.parent.parent
PACKED_JAR = "quasipot/quasipot.jar"

METADATA = """\
Metadata-Version: 2.1
Name: quasipot
Version: {}
Summary: Quasipotentials, barriers and escape times of stochastic systems
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy
Requires-External: Java (>=17)
"""

WHEEL = """\
Wheel-Version: 1.0
Generator: quasipot
Root-Is-Purelib: true
Tag: py3-none-any
"""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    files = _package()
    version = _version(files)
    info = f"quasipot-{version}.dist-info/"
    files[info + "METADATA"] = METADATA.format(version).encode()
    files[info + "WHEEL"] = WHEEL.encode()
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items())
    files[info + "RECORD"] = f"{record}{info}RECORD,,\n".encode()
    wheel = f"quasipot-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = _package()
    version = _version(files)
    files.update({name: (HERE / name).read_bytes() for name in ("backend.py", "pyproject.toml")})
    files["PKG-INFO"] = METADATA.format(version).encode()
    sdist = f"quasipot-{version}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"quasipot-{version}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return sdist


def _package() -> dict[str, bytes]:
    sources = sorted([*HERE.glob("quasipot/*.py"), HERE / "quasipot/py.typed"])
    files = {f"quasipot/{source.name}": source.read_bytes() for source in sources}
    files[PACKED_JAR] = _jar().read_bytes()
    return files


def _jar() -> Path:
    """Return the jar that QUASIPOT_JAR names, that of a source distribution, or the clone's, built if it is stale."""
    if os.environ.get("QUASIPOT_JAR"):
        return Path(os.environ["QUASIPOT_JAR"])
    if (HERE / PACKED_JAR).exists():
        return HERE / PACKED_JAR
    jar = CLONE / "experiments/target/quasipot.jar"
    patterns = ("pom.xml", "*/pom.xml", "*/src/main/**/*", "examples/*.toml")
    changes = [source.stat().st_mtime for pattern in patterns for source in CLONE.glob(pattern)]
    if not changes:
        raise SystemExit("Install from a whole clone of Quasipot, or set QUASIPOT_JAR to the path of quasipot.jar.")
    if not jar.exists() or jar.stat().st_mtime < max(changes):
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building Quasipot's jar needs Maven (mvn) and a JDK, version 17 or later.")
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip"]
        subprocess.run([maven, *options, "package"], cwd=CLONE, check=True)
    return jar


def _version(files: dict[str, bytes]) -> str:
    with zipfile.ZipFile(io.BytesIO(files[PACKED_JAR])) as jar:
        return jar.read("org/quasipot/experiments/internal/cli/version.txt").decode().strip()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
