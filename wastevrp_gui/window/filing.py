"""New, open, save and close. None of them lets unsaved work go without asking."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from solver.project import Project
from wastevrp_gui.dialogs.file_names import ask_file_to_open, ask_file_to_save, file_name
from wastevrp_gui.dialogs.instance import ask_if_adapted
from wastevrp_gui.dialogs.messages import Answer, ask_to_save, tell
from wastevrp_gui.dialogs.new_township import NewTownshipDialog
from wastevrp_gui.document.defaults import new_township
from wastevrp_gui.document.document import Document
from wastevrp_gui.document.example import EXAMPLE, example_township
from wastevrp_gui.files.instances import SUFFIXES, is_instance, read_instance
from wastevrp_gui.files.project_file import FileError, ProjectFile, read_project, write_project
from wastevrp_gui.language import tr
from wastevrp_gui.window.preferences import Preferences


class Filing(QObject):
    opened = Signal()
    closed = Signal()
    reported = Signal(str)

    def __init__(self, document: Document, preferences: Preferences, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._preferences, self._window = document, preferences, window

    @property
    def name(self) -> str:
        path = self._document.path
        return path.stem if path else self._document.project.name or tr("New township")

    def new(self) -> None:
        if self.may_leave():
            dialog = NewTownshipDialog(self._window)
            dialog.created.connect(self.begin)
            dialog.open()

    def open_example(self) -> bool:
        return self.open_file(EXAMPLE)

    def open(self) -> None:
        if path := ask_file_to_open(
            self._window, tr("Open a township"), self._preferences.folder, _kinds_to_open()
        ):
            self.open_file(path)

    def open_file(self, path: Path) -> bool:
        """The example opens as an unsaved copy, so that the original stays as it is."""
        if not self.may_leave():
            return False
        if is_instance(path):
            return self._open_instance(path)
        is_example = path.resolve() == EXAMPLE.resolve()
        try:
            with _waiting():
                file = example_township() if is_example else read_project(path)
                self._show(file, None if is_example else path)
        except FileError as error:
            tell(self._window, str(error))
            return False
        if file.notice:
            tell(self._window, file.notice)
        return True

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        self._document.finish_typing()
        suggestion = self._document.path or self._preferences.folder / file_name(self.name, ".wvrp")
        path = ask_file_to_save(self._window, tr("Save the township"), suggestion, _kinds())
        return path is not None and self._save_to(path)

    def close(self) -> None:
        if self.may_leave():
            self._document.load(ProjectFile(new_township()), None)
            self.closed.emit()

    def may_leave(self) -> bool:
        self._document.finish_typing()
        if not self._document.is_modified:
            return True
        answer = ask_to_save(self._window, self.name)
        return self.save() if answer == Answer.Save else answer == Answer.Discard

    def _open_instance(self, path: Path) -> bool:
        """As an unsaved township, so that Save can never write over the instance."""
        try:
            with _waiting():
                project = read_instance(path, adapted=False)  # a bad file is refused before any question
            if (adapted := ask_if_adapted(self._window, path)) is None:
                return False
            with _waiting():
                self._show(ProjectFile(read_instance(path, adapted) if adapted else project), None)
        except FileError as error:
            tell(self._window, str(error))
            return False
        self._preferences.remember(path)
        return True

    def begin(self, project: Project) -> None:
        self._show(ProjectFile(project), None)

    def _show(self, file: ProjectFile, path: Path | None) -> None:
        self._document.load(file, path)
        if path:
            self._preferences.remember(path)
        self.opened.emit()

    def _save_to(self, path: Path) -> bool:
        self._document.finish_typing()
        try:
            with _waiting():
                write_project(path, self._document.to_file())
        except FileError as error:
            tell(self._window, str(error))
            return False
        self._document.mark_saved(path)
        self._preferences.remember(path)
        self.reported.emit(tr("Saved to {path}", path=path))
        return True


def _kinds() -> str:
    return tr("WasteVRP townships") + " (*.wvrp)"


def _kinds_to_open() -> str:
    instances = " ".join(f"*{suffix}" for suffix in SUFFIXES)
    both = f"{tr('Townships and research instances')} (*.wvrp {instances})"
    return ";;".join([both, _kinds(), f"{tr('All files')} (*)"])


@contextmanager
def _waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()
