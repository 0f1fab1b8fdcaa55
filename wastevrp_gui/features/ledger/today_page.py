"""Today: the three steps, who drives what, what the last replan changed, and what is due."""

from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QSplitter, QTabWidget

from solver.evaluation import TimedRoute
from solver.project import Site
from wastevrp_gui.core.base.language import current_language, tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.words import change_text, list_village_changes, reprint_advice
from wastevrp_gui.core.posting.day_news import describe_day
from wastevrp_gui.core.wording import format_time, vehicle_name
from wastevrp_gui.core.wording.formatting import short_date
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.features.ledger.due_list import DueList
from wastevrp_gui.features.ledger.extra_stops_banner import ExtraStopsBanner
from wastevrp_gui.features.ledger.morning_page import MorningPage
from wastevrp_gui.features.ledger.today_steps import TodaySteps
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.banner import Banner
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.live import no_text
from wastevrp_gui.widgets.parts import action, as_widget, column, in_scroll_area, row
from wastevrp_gui.widgets.theme import Tone

STEPS_WIDTH = 330
SHARES = ((2000, 3000), (3400, 1600))  # of the upper table and the list of bins, for each tab


class TodayPage(MorningPage):
    def __init__(self, context: Context, actions: LedgerActions) -> None:
        document, planner = context.document, context.planner
        super().__init__(document)
        self._planner = planner
        self._changes_shown: object = None
        self.day_out: date | None = None  # the next on which a truck goes out
        self.steps, self.due = TodaySteps(context, actions), DueList(actions)
        self.drivers, self.changes = (
            ListTable(figures=(3, 4), wraps=True),
            ListTable(wraps=True, shares_width=True),
        )
        self.news = Banner(Tone.CALM_BACKGROUND, no_text, lambda: None)
        self.news.button.hide()
        self.tabs, tables = QTabWidget(), QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.tabs.addTab(self.drivers, "")
        self.tabs.addTab(self.changes, "")
        tables.addWidget(self.tabs)
        tables.addWidget(self.due)
        tables.setSizes(SHARES[0])
        self.tabs.currentChanged.connect(lambda tab: tables.setSizes(SHARES[tab]))
        steps = in_scroll_area(self.steps)
        steps.setFixedWidth(STEPS_WIDTH)
        self.extra_stops = ExtraStopsBanner(context)
        right = column(self.extra_stops, self.news, tables)
        right.setStretch(2, 1)
        self.set_content(as_widget(row(steps, right, margin=4)))
        self.addAction(action(self, no_text, self.steps.paste.click, keys=QKeySequence.StandardKey.Paste))
        planner.started.connect(self.refresh)
        planner.ended.connect(self.refresh)
        self.extra_stops.way_found.connect(self.refresh)
        document.plan_replaced.connect(self._show_changes_if_printed)
        self._show_changes_if_printed()

    def show_morning(self, morning: Morning) -> None:
        plan = self.document.evaluated_plan
        days = plan.evaluation.routes if plan else ()
        routes = next((routes for routes in days if routes and routes[0].date >= morning.start), ())
        self.day_out = routes[0].date if routes else None
        self.extra_stops.show_morning(morning)
        self.steps.show_morning(morning, self.day_out, self._planner.is_planning, self.extra_stops.has_way)
        self.due.show_morning(morning)
        titles = [tr("Truck"), tr("Driver"), tr("Time"), tr("No. of stops"), tr("kg"), tr("Villages")]
        self.drivers.show_rows(titles, len(routes), lambda row: _driver_cells(routes[row]))
        who = tr("Who drives on {date}", date=short_date(self.day_out)) if self.day_out else tr("Who drives")
        self.tabs.setTabText(0, who)
        self.news.show_text("\n".join(describe_day(morning, plan, self.day_out)))
        self._show_changes(morning)

    def _show_changes(self, morning: Morning) -> None:
        result, project = self.document.result, morning.project
        changes = (result and result.changes) or ()
        printed = result.planned.all_printed_sheets if result else frozenset()

        # This table is slow to word, and most entries leave it as it is.
        if (inputs := (changes, printed, project.sites, current_language())) == self._changes_shown:
            return
        self._changes_shown, rows = inputs, []
        # A mere new order on a sheet that nobody holds comes last.
        for change in sorted(changes, key=lambda one: not (one.added or one.dropped or one.was_printed)):
            paper = reprint_advice(change) if change.is_cancelled or change.sheet not in printed else ""
            sheet = [
                short_date(change.date),
                crew_name(project, change.crew),
                f"{paper} {change_text(change)}".strip(),
            ]
            for village in list_village_changes(project, change) or [("", "", "")]:
                rows.append(RowCells([*sheet, *village], Tone.NOTICE_BACKGROUND if paper else None))
                sheet = ["", "", ""]
        self.changes.show_all(
            [tr("Date"), tr("Truck"), tr("The sheet"), tr("Village"), tr("Added"), tr("Taken off")], rows
        )
        self.tabs.setTabText(1, tr("What changed ({n})", n=len(changes)))
        self.tabs.setTabVisible(1, bool(changes))

    def _show_changes_if_printed(self) -> None:
        result = self.document.result
        if result and any(change.was_printed for change in result.changes or ()):
            self.tabs.setCurrentWidget(self.changes)


def _driver_cells(route: TimedRoute) -> RowCells:
    sites = [stop.place for stop in route.stops if isinstance(stop.place, Site)]
    villages = tr(", ").join(dict.fromkeys(site.village for site in sites if site.village))
    driver, hours = (
        f"{route.vehicle.driver} {route.vehicle.plate}".strip(),
        f"{format_time(route.depart)}–{format_time(route.home)}",
    )
    return RowCells(
        [
            vehicle_name(route.truck, route.number),
            driver,
            hours,
            str(len(sites)),
            f"{route.kg:,.0f}",
            villages,
        ]
    )
