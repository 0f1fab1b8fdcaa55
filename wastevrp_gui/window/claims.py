"""Locks by which windows know of each other. The system frees those of a program that has died."""

import contextlib
from pathlib import Path

from PySide6.QtCore import QLockFile

from wastevrp_gui.files.home import home, path_key


def claim(path: Path) -> QLockFile | None:
    """None if another window has the file. Where no lock can be written, work goes on without one."""
    folder = home() / "locks"
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(str(folder / f"{path_key(path)}.lock"))
    lock.setStaleLockTime(0)
    # Qt goes by the process's number, which may be in use again. Only a dead owner's lock can be removed.
    if not lock.tryLock(0) and lock.removeStaleLockFile():
        lock.tryLock(0)
    return None if lock.error() == QLockFile.LockError.LockFailedError else lock
