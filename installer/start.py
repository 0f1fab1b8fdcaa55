"""Sets up whatever is missing, then runs WasteVRP from this checkout. Needs only Python 3.11 or newer.

python installer/start.py example      open the example township
python installer/start.py run [...]    the wastevrp command, with its arguments
python installer/start.py test [...]   the tests, with pytest's arguments
python installer/start.py check        style, types and the direction of imports
"""

from __future__ import annotations

import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
RUN_LOCK = ROOT / "installer" / "requirements.txt"
TEST_LOCK = ROOT / "installer" / "requirements-dev.txt"
LEAST_PYTHON = (3, 11)

# What Qt's wheels expect of a Linux system, and the Debian package that has each.
LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libcups.so.2": "libcups2",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libwayland-cursor.so.0": "libwayland-cursor0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def main(arguments: list[str]) -> int:
    if sys.version_info < LEAST_PYTHON or sys.maxsize < 2**32:
        sys.exit("WasteVRP needs a 64-bit Python, 3.11 or newer. Install one and run this again with it.")
    action, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if action in ("example", "run"):
        set_up(RUN_LOCK)
        example = [ROOT / "resources" / "example.wvrp"] if action == "example" else []
        return call([PYTHON, ROOT / "main.py", *example, *rest])
    if action == "test":
        set_up(TEST_LOCK)
        return call([PYTHON, "-m", "pytest", *rest], ROOT)
    if action == "check":
        set_up(TEST_LOCK)
        return check()
    print(__doc__)
    return 0 if action in ("-h", "--help") else 2


def check() -> int:
    tools = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"])
    codes = [call([PYTHON, "-m", *tool], ROOT) for tool in tools]
    # import-linter has no module to run, and its script would not survive a moved checkout.
    lint_imports = "from importlinter.cli import lint_imports_command as run; run()"
    return int(any([*codes, call([PYTHON, "-c", lint_imports], ROOT)]))


def call(command: list[str | Path], folder: Path | None = None) -> int:
    process = subprocess.Popen(command, cwd=folder)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the program got the Ctrl-C too, and may have a plan to write
            continue


def set_up(lock: Path) -> None:
    """Once all is in place this needs no network."""
    if sys.platform == "linux" and (packages := missing_packages()):
        install_packages(packages)
    stamp = ENVIRONMENT / f"{lock.stem}.installed"
    digest = hashlib.sha256(lock.read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == digest:
        return
    if not has_pip():
        make_environment()
    print("Installing the Python packages. This happens once, and needs the network.", flush=True)
    if call(
        [PYTHON, "-m", "pip", "install", "--quiet", "--require-hashes", "--only-binary=:all:", "-r", lock]
    ):
        sys.exit("The Python packages were not installed. Check the network and run this again.")
    stamp.write_text(digest, encoding="ascii")


def has_pip() -> bool:
    return (
        PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0
    )


def make_environment() -> None:
    print(f"Making a Python environment in {ENVIRONMENT}", flush=True)
    if call([sys.executable, "-m", "venv", "--clear", ENVIRONMENT]):
        sys.exit(f"Could not make {ENVIRONMENT}. Check that the folder can be written to.")


def missing_packages() -> list[str]:
    packages = [package for library, package in LIBRARIES.items() if not can_load(library)]
    if not has_chinese_font():
        packages += ["fontconfig", "fonts-wqy-microhei"]
    if not importlib.util.find_spec("ensurepip") and not has_pip():  # Debian ships it apart from Python
        packages += [f"python3.{sys.version_info.minor}-venv", "ca-certificates"]
    return packages


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_chinese_font() -> bool:
    if not shutil.which("fc-list"):
        return False
    return bool(subprocess.run(["fc-list", ":lang=zh-cn"], capture_output=True).stdout.strip())


def install_packages(packages: list[str]) -> None:
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        print(f"If the program does not start, install what Debian calls: {names}", flush=True)
        return
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    by_hand = f"As root, run this and then try again: apt-get install {names}"
    if not is_root and not shutil.which("sudo"):
        sys.exit(f"Some system packages are missing. {by_hand}")
    print(f"Installing system packages: {names}", flush=True)
    apt_get = [*([] if is_root else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    call([*apt_get, "update"])  # one dead source fails this, yet the install may still work
    if call([*apt_get, "install", "--yes", "--no-install-recommends", *packages]):
        sys.exit(f"The system packages were not installed. {by_hand}")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
