"""An open township: its pages, the large buttons above them, and its banners."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QStackedWidget, QTabBar, QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.unplaced import describe_unplaced
from wastevrp_gui.core.wording import describe_problem
from wastevrp_gui.core.wording.advice import describe_late_bins
from wastevrp_gui.forms.form import Form
from wastevrp_gui.services.context import Context, Feature, Page
from wastevrp_gui.services.result_page import ResultPage
from wastevrp_gui.widgets.banner import Banner
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import STRETCH, button, column, row, set_primary, tool_button
from wastevrp_gui.widgets.theme import Tone
from wastevrp_gui.window.main_actions import MainActions
from wastevrp_gui.window.search_bar import SearchBar
from wastevrp_gui.window.section_bar import SectionBar

SLOW_PAGES = ("sites", "routes", "today", "timetable")
IDLE_MS = 80
LEAST_PAGE_HEIGHT = 260  # so that banners never push the window past a small screen


class PageArea(QWidget):
    """Shows one page at a time, with a tab for each page of its section. `pages` has them by key."""

    def __init__(self, context: Context, features: Sequence[Feature], actions: MainActions) -> None:
        super().__init__()
        pages = [page for feature in features for page in feature.pages]
        document, planner = self._document, self._planner = context.document, context.planner
        self.pages = {page.key: page for page in pages}
        self._current: Page[Any] | None = None
        self.tabs, self._stack = QTabBar(expanding=False, drawBase=False), QStackedWidget()
        self.tabs.setObjectName("pages")
        self._stack.setMinimumHeight(LEAST_PAGE_HEIGHT)
        self.sections = SectionBar()
        self._last_shown = {page.section: page for page in reversed(pages)}
        for page in pages:
            page.stack = self._stack
            self.tabs.addTab("")
        self.search_bar = SearchBar(planner)
        self.wrong = Banner(Tone.WRONG_BACKGROUND, lambda: tr("Show me"), planner.show_first_problem)
        self.stale = Banner(Tone.NOTICE_BACKGROUND, lambda: tr("Plan again"), actions.plan.trigger)
        self.late = Banner(Tone.NOTICE_BACKGROUND, lambda: tr("See why"), lambda: self.show_page("summary"))
        self.late.help_chapter = "late"
        self.unplaced = Banner(Tone.NOTICE_BACKGROUND, lambda: tr("Show me"), lambda: self.show_page("sites"))
        self._lay_out(actions, [banner for feature in features for banner in feature.banners])
        self.sections.chosen.connect(lambda section: self.show_page(self._last_shown[section].key))
        self.tabs.currentChanged.connect(lambda index: self.show_page(pages[index].key))
        context.requests.show_page.connect(self.show_page)
        context.files.opened.connect(self._show_first_page)
        changes = (
            document.changed,
            document.ledger_changed,
            document.result_changed,
            document.road_distances_changed,
        )
        for signal in (*changes, planner.started, planner.ended):
            signal.connect(self._update_banners)
        on_language_or_theme_change(self, self._retranslate)

    def show_page(self, key: str) -> None:
        page = self.pages[key]
        if page is self._current:
            return
        self._document.commit_edits()
        self._current = self._last_shown[page.section] = page
        self._stack.setCurrentWidget(page.widget)
        with QSignalBlocker(self.tabs):
            for index, other in enumerate(self.pages.values()):
                self.tabs.setTabVisible(index, other.section == page.section)
            self.tabs.setCurrentIndex(list(self.pages).index(key))
        self.tabs.updateGeometry()
        self.sections.buttons[page.section].setChecked(True)
        set_primary(self.plan_button, not page.has_primary_button)
        self._update_banners()

    def build_ahead(self) -> None:
        """Build the slowest pages while the window is idle, one at a time, so that no click waits for one."""
        if key := next((key for key in SLOW_PAGES if not self.pages[key].is_built), None):
            page = self.pages[key].widget
            for form in page.findChildren(Form):
                QTimer.singleShot(IDLE_MS, form, form.refresh)
            QTimer.singleShot(2 * IDLE_MS, self, self.build_ahead)

    def date_shown(self) -> date | None:
        """Return the day that the page in sight is about, if there is one."""
        return self._current.date_shown(self._current.widget) if self._current else None

    def _show_first_page(self) -> None:
        if self._document.is_in_use or (self._document.timetable and self._document.result):
            self.show_page("today")
        else:
            self.show_page("routes" if self._document.result else "sites")

    def _lay_out(self, actions: MainActions, banners: Sequence[QWidget]) -> None:
        self.plan_button, self.print_button = (
            _make_large_button(actions.plan),
            _make_large_button(actions.print, "print"),
        )
        small = map(tool_button, (actions.undo, actions.redo, actions.save))
        header = row(self.tabs, STRETCH, *small, self.plan_button, self.print_button)
        header.setContentsMargins(4, 3, 6, 3)
        self.plan_button.setMinimumWidth(96)
        layout = column(
            header,
            self.search_bar,
            self.wrong,
            self.stale,
            self.late,
            self.unplaced,
            *banners,
            self._stack,
            spacing=0,
        )
        layout.setStretchFactor(self._stack, 1)
        whole = row(self.sections, layout, spacing=0)
        whole.setStretch(1, 1)
        self.setLayout(whole)

    def _retranslate(self) -> None:
        for index, page in enumerate(self.pages.values()):
            self.tabs.setTabText(index, page.title())
        self._update_banners()

    def _update_banners(self) -> None:
        document, page = self._document, self._stack.currentWidget()
        problems, plan = document.problems, document.evaluated_plan
        wrong = describe_problem(problems[0], document.project) if problems else ""
        self.wrong.show_text(
            tr("{first} ({n} more)", first=wrong, n=len(problems) - 1) if len(problems) > 1 else wrong
        )
        # Not over the editor, where a banner would shift the map from under the mouse.
        shows_plan = isinstance(page, ResultPage) and not self._planner.is_planning
        stale = document.describe_out_of_date() if shows_plan else ""
        self.stale.show_text(stale)
        is_planned_here = isinstance(page, ResultPage) or self._current is self.pages.get("timetable")
        self.unplaced.show_text(describe_unplaced(document.project) if is_planned_here else "")
        late = int(plan.evaluation.late.any(axis=1).sum()) if plan else 0
        is_said_elsewhere = stale or self._current is self.pages["summary"]
        self.late.show_text(describe_late_bins(late) if late and shows_plan and not is_said_elsewhere else "")


def _make_large_button(command: QAction, icon_name: str = "") -> QPushButton:
    large = button(command.text, command.trigger, icon_name)
    large.setFixedHeight(30)
    large.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    large.setEnabled(command.isEnabled())
    command.enabledChanged.connect(large.setEnabled)
    return large
