"""Clicks through the real window, and prints each click's longest pause: clicking SCENARIO LANGUAGE"""

import json
import os
import sys
import tempfile
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QPoint, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QMenu,
    QTabBar,
    QWidget,
)

from scripts.benchmarks.pauses import Click, PauseWatch
from scripts.tour import list_current_routes
from scripts.window_parts import Pages
from tests.shared import scenario_file
from wastevrp_gui.app import make_application
from wastevrp_gui.core.base.clock import set_today
from wastevrp_gui.map.view import MapView
from wastevrp_gui.services.preferences import Preferences
from wastevrp_gui.widgets.garbage import defer_full_collections
from wastevrp_gui.widgets.tasks import LatestTask
from wastevrp_gui.window.main_window import MainWindow

LEFT = Qt.MouseButton.LeftButton
SEARCH_SECONDS = 1.0
WATCHED_SECONDS = 2.5  # of a click's work; a comparison that is still running is then stopped
IDLE_WATCHES = 15
MOST_OF_A_LIST = 12
LEFT_OUT = ("quit", "close", "example", "new", "undo", "redo")  # they would end the walk, or are made anyway


class Clicker:
    """Yields the clicks of a township's first days, and at each stage one on every control in sight."""

    def __init__(self, window, path, folder):
        self._window, self._path, self._folder = window, path, folder
        self._pages, self._document = Pages(window), window.document
        self._tried, self._files = set(), 0

    def list_clicks(self):
        window, pages, document = self._window, self._pages, self._document
        yield Click("the planner loads", lambda: None)
        for _ in range(IDLE_WATCHES):
            yield Click("pages are built ahead", lambda: None)
        yield Click("open", partial(window.files.open_file, self._path))
        set_today(start := document.project.start)
        quick = replace(document.settings, seconds=SEARCH_SECONDS)
        yield Click("edit", partial(document.edit, settings=quick))
        yield Click("plan", pages.plan_button.click)
        yield from self._try_pages()
        rows = list_current_routes(document.project)
        yield Click("enter the current routes", partial(document.set_current_routes, rows))
        for page, *buttons in (("options", "start"), ("compare", "start"), ("timetable", "make", "post")):
            yield from self._turn_to(page)
            for name in buttons:
                yield from self._press(f"{page}: {name}", getattr(getattr(pages, page), name).click)
        yield from self._turn_to("today")
        for day in (1, 2, 3):
            set_today(start + timedelta(days=day))
            yield Click("a new day", pages.today.refresh)
            yield from self._press("today: as planned", pages.today.steps.as_planned.click)
            yield from self._press("today: replan", pages.today.steps.replan.click)
        set_today(start + timedelta(days=4))
        self._tried.clear()
        yield from self._try_pages()
        for action in self._list_actions(window.menuBar()):
            if action.isEnabled() and action.objectName() not in LEFT_OUT:
                yield from self._try(f"menu: {action.text()}", action.trigger)

    def _list_actions(self, menu):
        for action in menu.actions():
            yield from self._list_actions(action.menu()) if action.menu() else [action] * bool(action.text())

    def _press(self, name, act):
        yield Click(name, act)
        while dialog := QApplication.activeModalWidget():
            yield Click(f"{name} > OK", dialog.accept)

    def _turn_to(self, key):
        yield Click(f"page: {key}", partial(self._pages.show_page, key))

    def _try_pages(self):
        for key, page in self._pages.pages.items():
            yield from self._turn_to(key)
            yield from self._try_controls(key, page.widget, partial(self._turn_to, key))

    def _try_controls(self, place, parent, come_back=tuple):
        """Try what is in sight, then what each tab brings into sight."""
        for widget in parent.findChildren(QWidget):
            if widget in self._tried or not _can_click(widget, parent):
                continue
            self._tried.add(widget)
            is_switch = isinstance(widget, QTabBar) or widget is getattr(parent, "sections", None)
            for name, act in list(_list_acts(widget, is_switch)):
                if _can_click(widget, parent):
                    yield from self._try(f"{place}: {name}", act)
                    if not isinstance(parent, QDialog) and not parent.isVisible():
                        yield from come_back()
                    if is_switch:
                        yield from self._try_controls(place, parent, come_back)

    def _try(self, name, act):
        """Click, go through the dialog that opens, stop the work that starts, and undo the edit."""
        history, before = self._document.history, QApplication.activeModalWidget()
        step = history.index()
        yield Click(name, act, WATCHED_SECONDS)
        if popup := QApplication.activePopupWidget():
            popup.close()
        while (dialog := QApplication.activeModalWidget()) not in (None, before):
            yield from self._go_through(name, dialog)
        if self._window.planner.is_planning:
            yield Click(f"{name} > stop", self._window.planner.stop)
        for task in self._window.page_area.findChildren(LatestTask):
            task.stop()
        while not before and history.index() > step:
            yield Click(f"{name} > undo", history.undo, WATCHED_SECONDS)

    def _go_through(self, name, dialog):
        if isinstance(dialog, QFileDialog) and dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave:
            self._files += 1
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(self._folder / str(self._files)))
            yield Click(f"{name} > save", dialog.accept)
        elif type(dialog).__module__.startswith("wastevrp_gui") and dialog not in self._tried:
            self._tried.add(dialog)
            yield from self._try_controls(f"{name} >", dialog)
        else:
            yield Click(f"{name} > close", partial(QDialog.reject, dialog))


def _can_click(widget, parent):
    try:
        return widget.isVisible() and widget.isEnabled() and widget.window() is parent.window()
    except RuntimeError:  # an earlier click has deleted it
        return False


def _list_acts(widget, is_switch):
    if isinstance(widget, QTabBar):
        for index in (*range(1, widget.count()), 0):
            yield f"tab {widget.tabText(index)}", partial(_click, widget, widget.tabRect(index).center())
    elif isinstance(widget, QAbstractButton):
        yield " ".join(widget.text().split()), widget.click
    elif isinstance(widget, QComboBox) and widget.count() > 1:
        yield f"choose {widget.itemText(1)}", partial(QTest.keyClick, widget, Qt.Key.Key_Down)
    elif isinstance(widget, MapView) and widget.shown:
        yield "a site on the map", partial(_click, widget.viewport(), widget.pixel_of(-1).toPoint())
        yield "the map's ground", partial(_click, widget.viewport(), QPoint(30, 30))
    elif isinstance(widget, QAbstractItemView) and not isinstance(widget, QHeaderView | QMenu):
        count = min(widget.model().rowCount(widget.rootIndex()), MOST_OF_A_LIST)
        for row in range(count) if is_switch else sorted({0, count // 2, count - 1})[:count]:
            spot = widget.visualRect(widget.model().index(row, 0)).center()
            yield f"row {row + 1} of {type(widget).__name__}", partial(_click, widget.viewport(), spot)


def _click(widget, spot):
    QTest.mouseClick(widget, LEFT, pos=spot)


def main():
    scenario, language = sys.argv[1:]
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    defer_full_collections(make_application())
    with tempfile.TemporaryDirectory() as name:
        os.environ["WASTEVRP_HOME"], folder = name, Path(name)
        preferences = Preferences(QSettings(str(folder / "window.ini"), QSettings.Format.IniFormat))
        preferences.language = language
        (path := folder / "township.wvrp").write_bytes(scenario_file(scenario).read_bytes())
        window = MainWindow(preferences)
        window.resize(1366, 700)
        window.show()
        window.start(None)
        try:
            pauses = PauseWatch(window, Clicker(window, path, folder).list_clicks()).run()
            print(json.dumps(pauses))
        finally:
            window.document.history.setClean()
            window.close()


if __name__ == "__main__":
    main()
