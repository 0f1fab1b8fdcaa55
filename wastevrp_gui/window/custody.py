"""A window's hold on its project's file: the lock, and the backups around each save."""

from pathlib import Path

from PySide6.QtCore import QLockFile

from wastevrp_gui.files.backups import keep_backup
from wastevrp_gui.files.disk import digest_of
from wastevrp_gui.files.errors import cannot_save
from wastevrp_gui.files.home import path_key
from wastevrp_gui.files.project_file import ProjectFile, write_project
from wastevrp_gui.language import tr
from wastevrp_gui.window.claims import claim


class Custody:
    """`digest` is of the file as this window last read or wrote it."""

    def __init__(self) -> None:
        self._lock: QLockFile | None = None
        self._key = self.digest = ""

    def take(self, path: Path) -> bool:
        """False if another window has it."""
        lock = self._lock_for(path)
        self._hold(path, lock)
        return lock is not None

    def release(self) -> None:
        if self._lock:
            self._lock.unlock()
        self._lock, self._key, self.digest = None, "", ""

    def has_changed(self, path: Path) -> bool:
        """Whether it is our file, and something else has written to it since."""
        return path_key(path) == self._key and digest_of(path) not in ("", self.digest)

    def save(self, path: Path, file: ProjectFile) -> bool:
        """False if it is saved but has no backup. Raises FileError."""
        if (lock := self._lock_for(path)) is None:
            why = tr("It is open in another WasteVRP window. Close it there, or choose another name.")
            raise cannot_save(path, why)
        try:
            keep_backup(path)  # of what is about to be replaced
            write_project(path, file)
            self._hold(path, lock)
        finally:
            if lock is not self._lock:
                lock.unlock()
        return keep_backup(path)

    def _lock_for(self, path: Path) -> QLockFile | None:
        return self._lock if path_key(path) == self._key else claim(path)

    def _hold(self, path: Path, lock: QLockFile | None) -> None:
        if lock is not self._lock:
            self.release()
        if lock:
            self._lock, self._key, self.digest = lock, path_key(path), digest_of(path)
