"""Freezes the program, tests it, and packs it into dist/. Run it as: python installer/start.py build"""

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from installer.contents import CONSOLE, ROOT, VERSION, WINDOWED
from installer.licences import Unshippable
from installer.notices import notices, qt_licences
from installer.packing import find_nsis, write_setup, write_zip

DIST, WORK = ROOT / "dist", ROOT / "build"
PROGRAM = DIST / WINDOWED


def main() -> None:
    if sys.platform == "win32" and not find_nsis():
        sys.exit("The set-up needs NSIS 3. Install it (winget install NSIS.NSIS) and run this again.")
    name = f"WasteVRP-{VERSION}-{platform.system().lower()}"
    for old in DIST.glob(f"{name}-*"):  # a failed build must leave nothing to hand out
        old.unlink()
    freeze()
    add_papers()
    self_test()
    made = [write_zip(PROGRAM, DIST / f"{name}-portable.zip")]
    if sys.platform == "win32":
        made.append(write_setup(PROGRAM, VERSION, DIST / f"{name}-setup.exe"))
    for path in made:
        print(f"{path}: {path.stat().st_size / 1e6:.0f} MB")


def freeze() -> None:
    print("Freezing the program.", flush=True)
    # On Windows, PyInstaller would take other programs' libraries from the PATH.
    environment = bare_environment() if sys.platform == "win32" else None
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=WARN"]
    subprocess.run([*command, "installer/wastevrp.spec"], cwd=ROOT, env=environment, check=True)


def add_papers() -> None:
    sources = json.loads((WORK / "wastevrp" / "sources.json").read_text(encoding="utf-8"))
    try:
        third_parties = notices(map(Path, sources)) + qt_licences()
    except Unshippable as parts:
        sys.exit(
            f"These may not ship: {parts}. Leave them out, or give their terms in installer/licences.py."
        )
    read_me = (ROOT / "installer" / "read-me.txt").read_text(encoding="utf-8")
    for name, text in (("THIRD-PARTY-NOTICES.txt", third_parties), ("README.txt", read_me)):
        (PROGRAM / name).write_text(text, encoding="utf-8-sig", newline="\r\n")


def self_test() -> None:
    """Both executables, from different folders, with no Python to be found. Only the first may compile."""
    with tempfile.TemporaryDirectory() as scratch:
        cache = Path(scratch) / "cache"
        environment = bare_environment() | {"WASTEVRP_CACHE": str(cache)}
        compiled = []
        for name, language in ((CONSOLE, "en"), (WINDOWED, "zh")):
            (folder := Path(scratch) / name).mkdir()
            command = [shutil.which(name, path=PROGRAM) or name, "selftest", "--lang", language, "--out", "."]
            if subprocess.run(command, cwd=folder, env=environment).returncode:
                reports = (report.read_text(encoding="utf-8-sig") for report in folder.glob("selftest.txt"))
                sys.exit(f"{''.join(reports)}The self-test of {name} failed.")
            compiled.append({path: path.stat().st_mtime_ns for path in cache.rglob("*.nb?")})
        if not compiled[0] or compiled[0] != compiled[1]:
            sys.exit("The frozen program did not keep its compiled kernels from one start to the next.")


def bare_environment() -> dict[str, str]:
    path = str(Path(os.environ["SYSTEMROOT"]) / "System32") if sys.platform == "win32" else os.devnull
    return {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")} | {
        "PATH": path
    }


if __name__ == "__main__":
    main()
