"""The main window, which puts the services and the features together."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from wastevrp_gui.core.base.paths import real_path
from wastevrp_gui.core.storage.project_file import ProjectFile
from wastevrp_gui.core.township.defaults import new_township
from wastevrp_gui.document import Document
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.planner import Planner
from wastevrp_gui.services.preferences import Preferences
from wastevrp_gui.services.printing import Printing
from wastevrp_gui.services.project_files import ProjectFiles
from wastevrp_gui.services.requests import Requests
from wastevrp_gui.widgets.file_names import local_paths
from wastevrp_gui.widgets.icons import icon
from wastevrp_gui.widgets.languages import apply_language
from wastevrp_gui.widgets.live import before_each_action, on_language_or_theme_change, refresh_all
from wastevrp_gui.widgets.look import apply_look
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.tasks import end_tasks
from wastevrp_gui.widgets.theme import is_dark
from wastevrp_gui.window.feature_list import FEATURES
from wastevrp_gui.window.main_actions import MainActions
from wastevrp_gui.window.menus import add_menus
from wastevrp_gui.window.page_area import PageArea
from wastevrp_gui.window.status_bar import StatusBar


class MainWindow(QMainWindow):
    """Shows the start screen or an open township, and does what the features request."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._is_dark = is_dark()
        apply_language(preferences.language)
        on_language_or_theme_change(self, lambda: apply_look(self))
        self.preferences, self.requests = preferences, Requests(self)
        self.document = Document(ProjectFile(new_township()), self)
        self.planner = Planner(self.document, self.requests, self)
        self.files = ProjectFiles(self.document, preferences, self.requests, self)
        self.printing = Printing(self.document, preferences, self.requests, self)
        context = Context(
            self, self.document, preferences, self.planner, self.files, self.printing, self.requests
        )
        self._features = [feature.create(context) for feature in FEATURES]
        actions = MainActions(context, lambda: self.page_area.date_shown())
        self.page_area: PageArea = PageArea(context, self._features, actions)
        self.start_screen = next(f.start_screen for f in self._features if f.start_screen)
        self.status = StatusBar(self.document, self.planner.compiler)
        self._screens = QStackedWidget()
        self._screens.addWidget(self.start_screen)
        self._screens.addWidget(self.page_area)
        self.setCentralWidget(self._screens)
        self.setStatusBar(self.status)
        self.setWindowIcon(icon("wastevrp"))
        self.setAcceptDrops(True)
        add_menus(self.menuBar(), context, actions, self._features)
        self._connect()
        on_language_or_theme_change(self, self._show_title)
        self.planner.compiler.start()

    def start(self, path: Path | None) -> None:
        """Do what the features do when the program starts, then open `path` unless one of them has."""
        self.planner.compiler.finished.connect(self.page_area.build_ahead)
        if self.planner.compiler.isFinished():
            self.page_area.build_ahead()
        for feature in self._features:
            feature.start()
        opened = self.document.path
        if path and not (opened and real_path(opened) == real_path(path)):
            self.files.open_file(path)

    def switch_language(self, language: str) -> None:
        self.document.commit_edits()
        self.preferences.language = language
        self.status.clearMessage()
        apply_language(language)

    def open_files(self, paths: Sequence[Path], text: str = "") -> None:
        """Open a township or a feature's own kind of file. Anything else is imported as a list of sites."""
        if len(paths) == 1 and paths[0].suffix.lower() == ".wvrp":
            self.files.open_file(paths[0])
        elif len(paths) != 1 or not any(feature.open_file(paths[0]) for feature in self._features):
            self.requests.import_list.emit(paths, text)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _can_open(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        paths, text = local_paths(event.mimeData()), event.mimeData().text()
        QTimer.singleShot(
            0, self, lambda: self.open_files(paths, text)
        )  # Explorer waits for a drop to return

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.confirm_leaving():
            event.ignore()
            return
        self.planner.cancel()
        end_tasks(self)
        for feature in self._features:
            feature.close()
        self.files.lock.release()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._follow_theme()

    def _follow_theme(self) -> None:
        if self._is_dark != is_dark():
            self._is_dark = is_dark()
            refresh_all()

    def _connect(self) -> None:
        before_each_action(self, self.document.commit_edits)
        self.requests.status.connect(self.status.report)
        self.requests.switch_language.connect(self.switch_language)
        self.requests.open_files.connect(self.open_files)
        self.files.opened.connect(self._show_screen)
        self.files.closed.connect(self._show_screen)
        self.planner.failed.connect(self._show_failure)
        self.document.changed.connect(self._show_title)
        self.document.history_changed.connect(self._show_title)

    def _show_screen(self) -> None:
        self._screens.setCurrentWidget(self.page_area if self.files.has_project else self.start_screen)
        self._show_title()

    def _show_title(self) -> None:
        name = f"{self.files.name} *" if self.document.is_modified else self.files.name
        name = name.replace("[*]", "[ * ]")  # Qt would take it for its own placeholder
        self.setWindowTitle(f"{name} – WasteVRP" if self.files.has_project else "WasteVRP")

    def _show_failure(self, text: str) -> None:
        show_message(self, text)


def _can_open(data: QMimeData) -> bool:
    return bool(local_paths(data)) or "\t" in data.text()
