"""Installs, upgrades and uninstalls a set-up, on Windows or under Wine, and checks each result.

python -m installer.try_setup [PROGRAM_FOLDER]

Without a folder the payload is a few stand-in files. On Windows it uses the real account, so it refuses
to run where WasteVRP is installed. Under Wine it makes a prefix of its own.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from installer.packing import write_setup

ENTRY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\WasteVRP"
ASSOCIATION = r"HKCU\Software\Classes\.wvrp"
OPEN_COMMAND = r"HKCU\Software\Classes\WasteVRP.Township\shell\open\command"
SETUP_FILES = {"WasteVRP-files.txt", "WasteVRP-uninstall.exe"}
ON_WINDOWS = sys.platform == "win32"


def write_stand_in(folder: Path, version: str) -> Path:
    """Each version has a folder that the other lacks."""
    for name in ("WasteVRP.exe", "wastevrp-cli.exe", "_internal/手册 $1.txt", f"_internal/{version}/a/b.dll"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"{name} {version}", encoding="utf-8")
    return folder


def contents(folder: Path) -> dict[str, bytes | None]:
    paths = (path for path in folder.rglob("*") if path.name not in SETUP_FILES)
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None for path in paths
    }


def call(*command: str | Path) -> subprocess.CompletedProcess[bytes]:
    # Wine's helpers outlive the command, and would hold a pipe open.
    with tempfile.TemporaryFile() as said:
        code = subprocess.run(
            [*([] if ON_WINDOWS else ["wine"]), *command], stdout=said, timeout=600
        ).returncode
        said.seek(0)
        return subprocess.CompletedProcess(command, code, said.read())


def registered(key: str) -> bytes:
    answer = call("reg", "query", key)
    return b"" if answer.returncode else answer.stdout


def check(holds: object, claim: str) -> None:
    print(f"{'passed' if holds else 'FAILED'}  {claim}", flush=True)
    if not holds:
        sys.exit(1)


def try_life_cycle(scratch: Path, program: Path | None) -> None:
    old = write_stand_in(scratch / "old", "0.0.1")
    new = program or write_stand_in(scratch / "new", "0.0.2")
    target = os.environ.get("WASTEVRP_SETUP_TARGET", "x86-unicode")
    first = write_setup(old, "0.0.1", scratch / "first.exe", target)
    second = write_setup(new, "0.0.2", scratch / "second.exe", target)
    if ON_WINDOWS:
        drive, home = scratch, Path.home()
        check(not registered(ENTRY), "WasteVRP is not installed for this user")
    else:
        drive, home = scratch / "wine" / "drive_c", scratch / "wine" / "drive_c" / "users"
        call("winecfg", "-v", "win7")
        check(call(first, "/S").returncode and not registered(ENTRY), "Windows 7 is refused")
        call("winecfg", "-v", "win10")
    folder = drive / "垃圾清运"

    def shortcuts() -> list[Path]:
        places = ("Desktop", "AppData/Roaming/Microsoft/Windows/Start Menu/Programs")
        users = [home] if ON_WINDOWS else list(home.iterdir())
        return [link for user in users for place in places for link in (user / place).glob("WasteVRP*.lnk")]

    call(first, "/S", f"/D={folder}" if ON_WINDOWS else rf"/D=C:\{folder.name}")
    check(contents(folder) == contents(old), "the set-up installs every file")
    check(len(shortcuts()) == 3, "there are two shortcuts to the program, and one to the manual")
    check(b"WasteVRP.Township" in registered(ASSOCIATION), ".wvrp is associated")
    check(b'WasteVRP.exe" "%1"' in registered(OPEN_COMMAND), "a .wvrp file opens in the program")

    work = {"我的乡镇.wvrp": b"work", "_internal/mine.txt": b"more work"}
    for name, data in work.items():
        (folder / name).write_bytes(data)
    call(second, "/S")
    check(contents(folder) == contents(new) | work, "an upgrade drops old files and keeps the clerk's")
    check(b"0.0.2" in registered(ENTRY), "Windows lists the new version")
    if program and ON_WINDOWS:
        check(not call(folder / "wastevrp-cli.exe", "selftest").returncode, "the installed program works")

    call(folder / "WasteVRP-uninstall.exe", "/S")
    deadline = time.monotonic() + 120
    while registered(ENTRY) and time.monotonic() < deadline:  # it goes on as a copy of itself
        time.sleep(1)
    check(contents(folder) == {"_internal": None, **work}, "the uninstaller leaves just the clerk's files")
    check(not any((folder / name).exists() for name in SETUP_FILES), "the uninstaller removes itself")
    check(not shortcuts(), "the shortcuts are gone")
    check(not any(map(registered, (ENTRY, ASSOCIATION, OPEN_COMMAND))), "the registry is as it was")


def main(arguments: list[str]) -> None:
    if not ON_WINDOWS and not shutil.which("wine"):
        sys.exit("This needs Windows or Wine.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        if not ON_WINDOWS:
            # Wine links the desktop to the real home's. Its offers of Mono and Gecko would wait for a click.
            os.environ.update(HOME=scratch, WINEPREFIX=f"{scratch}/wine", LC_ALL="C.UTF-8", WINEDEBUG="-all")
            os.environ["WINEDLLOVERRIDES"] = "mscoree,mshtml,winemenubuilder.exe="
        try_life_cycle(Path(scratch), Path(arguments[0]) if arguments else None)


if __name__ == "__main__":
    main(sys.argv[1:])
