"""Copies a day's routes for the drivers' phones, to be pasted into WeChat."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QUrl, Signal
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QComboBox, QPushButton, QWidget
from shiboken6 import isValid

from solver.evaluation import Evaluation, TimedRoute
from solver.project import Project
from wastevrp_gui.core.base.home import home
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.stop_flags import StopFlags
from wastevrp_gui.core.phone.route_text import make_phone_route, make_route_text
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.core.wording.periods import make_day_namer
from wastevrp_gui.paper.phone import paint_phone_picture, write_phone_page
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.parts import STRETCH, as_widget, button, column, in_scroll_area, label, row
from wastevrp_gui.widgets.progress import run_with_progress
from wastevrp_gui.widgets.theme import Tone

MOST_LISTED = 60  # a county's other routes are saved as files


class PhoneDialog(Dialog):
    """Has three buttons for each route. `confirm` is asked before a route is handed out."""

    help_chapter = "phones"
    copied = Signal(object)  # a list with the one route
    save_requested = Signal(object)  # the day's routes

    def __init__(
        self,
        project: Project,
        evaluation: Evaluation,
        day: date | None,
        warning: str,
        confirm: Callable[[list[TimedRoute]], bool],
        flags: StopFlags,
        parent: QWidget,
    ) -> None:
        super().__init__(tr("Routes for the drivers' phones"), parent)
        self._project, self._period, self._confirm = project, evaluation.repeats_every, confirm
        self._flags = flags
        self._days = [routes for routes in evaluation.routes if routes]
        self.day, self._list, self.state = QComboBox(), in_scroll_area(QWidget()), label(tone=Tone.ACCENT)
        self.day.addItems([make_day_namer(project, self._period)(routes[0].date) for routes in self._days])
        self.day.setCurrentIndex(
            next((n for n, routes in enumerate(self._days) if routes[0].date >= (day or date.min)), 0)
        )
        self.save = button(lambda: tr("Save all as files…"), self._save)
        how = label(
            lambda: tr(
                "Press a button, then paste into the driver's WeChat with Ctrl+V. On the page, the "
                "driver ticks the stops and makes a report for you to paste under Today."
            )
        )
        stale = label(lambda: warning, tone=Tone.WRONG)
        foot = row(self.save, STRETCH, button(lambda: tr("Close"), self.reject))
        layout = column(
            stale, how, row(self.day, STRETCH), self._list, self.state, foot, margin=14, spacing=8
        )
        layout.setStretch(3, 1)
        self.setLayout(layout)
        stale.setVisible(bool(warning))
        self.resize(640, 380)
        self.day.currentIndexChanged.connect(self._list_routes)
        self._list_routes()

    @property
    def _routes(self) -> Sequence[TimedRoute]:
        return self._days[self.day.currentIndex()] if self._days else ()

    def _list_routes(self) -> None:
        self.buttons: list[list[QPushButton]] = []
        rows = []
        for route in self._routes[:MOST_LISTED]:
            ways = (
                (lambda: tr("Copy picture"), self._copy_picture),
                (lambda: tr("Copy text"), self._copy_text),
                (lambda: tr("Copy page"), self._copy_page),
            )
            self.buttons.append([button(words, partial(self._copy, way, route)) for words, way in ways])
            rows.append(
                row(
                    label(partial(crew_name, self._project, (route.truck.id, route.number))),
                    *self.buttons[-1],
                )
            )
            rows[-1].setStretch(0, 1)
        self._list.setWidget(as_widget(column(*rows, STRETCH)))
        self.save.setEnabled(bool(rows))
        self.state.setText("" if rows else tr("No truck goes out on these days."))

    def _copy(self, way: Callable[[TimedRoute], None], route: TimedRoute) -> None:
        if self._confirm([route]):
            way(route)

    def _copy_text(self, route: TimedRoute) -> None:
        data = QMimeData()
        data.setText(make_route_text(make_phone_route(self._project, route, self._period, self._flags)))
        self._put_on_clipboard(route, data)

    def _copy_picture(self, route: TimedRoute) -> None:
        def put(picture: QImage) -> None:
            data = QMimeData()
            data.setImageData(picture)
            self._put_on_clipboard(route, data)

        words = make_phone_route(self._project, route, self._period, self._flags)
        run_with_progress(
            self.parentWidget() or self,
            tr("Preparing…"),
            lambda _: paint_phone_picture(self._project, route, words),
            put,
        )

    def _copy_page(self, route: TimedRoute) -> None:
        def put(path: Path) -> None:
            data = QMimeData()
            data.setUrls([QUrl.fromLocalFile(path)])
            self._put_on_clipboard(route, data)

        words = make_phone_route(self._project, route, self._period, self._flags)
        run_with_progress(
            self.parentWidget() or self,
            tr("Preparing…"),
            lambda _: write_phone_page(home() / "phone", words),
            put,
        )

    def _put_on_clipboard(self, route: TimedRoute, data: QMimeData) -> None:
        QGuiApplication.clipboard().setMimeData(data)
        if isValid(self):  # the clerk may have closed the dialog meanwhile
            self.state.setText(
                tr("Copied for {truck}.", truck=crew_name(self._project, (route.truck.id, route.number)))
            )
            self.copied.emit([route])

    def _save(self) -> None:
        if self._confirm(routes := list(self._routes)):
            self.save_requested.emit(routes)
