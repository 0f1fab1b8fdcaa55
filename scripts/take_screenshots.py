"""Photographs the real window as it plans the example township.

Run from the checkout, on a display: python -m scripts.take_screenshots [--out DIR] [--all] [--dark]
"""

import argparse
import tempfile
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from wastevrp_gui.app import make_application
from wastevrp_gui.clock import set_today
from wastevrp_gui.dialogs.day_record import DayRecordDialog
from wastevrp_gui.language import LANGUAGES
from wastevrp_gui.ledger.records import Mark
from wastevrp_gui.window.main_window import MainWindow
from wastevrp_gui.window.preferences import Preferences

LAPTOP = (1366, 768)
TITLE_AND_TASK_BAR = 70
COMPARE_SECONDS = 2.0
IN_THE_DOCS = (
    "window-en",
    "sites-zh",
    "map-en",
    "calendar-en",
    "summary-zh",
    "compare-en",
    "today-zh",
    "sheets-en",
)


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_until(is_so: Callable[[], object]) -> None:
    while not is_so():
        pause(50)


def tour(window: MainWindow, shoot: Callable[[str, QWidget], None]) -> None:
    pages, document = window.workspace, window.document
    shoot("start", window)
    window.start.example.click()
    wait_until(lambda: pages.search_bar.bar.value() > 500 and window.planner.compiler.isFinished())
    shoot("search", window)
    wait_until(lambda: document.outcome and document.outcome.is_complete)
    routes = [len(day.routes) for day in document.outcome.planned.plan.days] if document.outcome else [0]
    pages.routes.days.setCurrentRow(min(range(len(routes)), key=lambda day: abs(routes[day] - 3)))
    pages.routes.routes.expand(pages.routes.routes.model().index(2, 0))
    document.select([9])
    named = {"window": pages.routes, "sites": pages.sites, "calendar": pages.bins, "summary": pages.summary}
    for name, page in (named | {"map": pages.map}).items():
        pages.turn_to(page)
        shoot(name, window)
    pages.turn_to(pages.compare)
    shoot("compare-empty", window)
    document.edit(settings=replace(document.settings, seconds=COMPARE_SECONDS))
    pages.compare.start.click()
    wait_until(lambda: pages.compare.bar.value() > 500)
    shoot("comparing", window)
    wait_until(lambda: window.comparer.is_free)
    shoot("compare", window)
    pages.turn_to(pages.settings)
    for number, form in enumerate(pages.settings.forms, 1):
        pages.settings.open_form(form)
        shoot(f"settings-{number}", window)


def morning(window: MainWindow, shoot: Callable[[str, QWidget], None]) -> None:
    pages, document, steps = window.workspace, window.document, window.workspace.today.steps
    set_today(document.project.start + timedelta(days=1))
    pages.turn_to(pages.today)
    shoot("today-before", window)
    steps.exceptions.click()
    dialog = window.findChildren(DayRecordDialog)[0]
    for mark in (Mark.HALF, Mark.AS_PLANNED, Mark.SKIPPED, Mark.OVERFLOWING):
        dialog.marks[mark].click()
    shoot("sheets", dialog)
    dialog.accept()
    window.daily.report_fill(pages.today.due.accounts[-1:], Mark.FULL)
    steps.replan.click()
    wait_until(lambda: not window.planner.is_planning)
    shoot("today", window)
    pages.today.tabs.setCurrentWidget(pages.today.changes)
    shoot("changes", window)
    pages.turn_to(pages.ledger)
    for number in range(pages.ledger.tabs.count()):
        pages.ledger.tabs.setCurrentIndex(number)
        shoot(f"ledger-{number + 1}", window)
    set_today(None)


def photograph(language: str, out: Path, everything: bool, store: Path) -> None:
    preferences = Preferences(QSettings(str(store), QSettings.Format.IniFormat))
    preferences.language = language
    window = MainWindow(preferences)
    ratio = window.devicePixelRatioF()
    window.resize(round(LAPTOP[0] / ratio), round(LAPTOP[1] / ratio) - TITLE_AND_TASK_BAR)
    window.show()

    def shoot(name: str, widget: QWidget) -> None:
        pause(150)
        if everything or f"{name}-{language}" in IN_THE_DOCS:
            widget.grab().save(str(out / f"{name}-{language}.png"))

    tour(window, shoot)
    morning(window, shoot)
    window.document.history.setClean()
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("docs/images"))
    parser.add_argument("--all", action="store_true", help="every page, not only those in the docs")
    parser.add_argument("--dark", action="store_true", help="as under a dark system theme")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    make_application()
    if arguments.dark:
        QApplication.setPalette(QPalette(QColor("#3a3d40"), QColor("#2b2d30")))
    with tempfile.TemporaryDirectory() as folder:
        for language in LANGUAGES:
            photograph(language, arguments.out, arguments.all, Path(folder) / "window.ini")


if __name__ == "__main__":
    main()
