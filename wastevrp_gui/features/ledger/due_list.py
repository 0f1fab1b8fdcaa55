"""Lists every bin as it stands this morning, the due ones first, and takes a caller's report."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QLineEdit, QMenu, QWidget

from solver.plan import BinKey, Pickup
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.ledger.words import account_bin, describe_surge, mark_name
from wastevrp_gui.core.township.places import matches_search
from wastevrp_gui.core.wording.formatting import short_date
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import action, button, column, heading, label, row
from wastevrp_gui.widgets.theme import Tone


class DueList(QWidget):
    def __init__(self, actions: LedgerActions) -> None:
        super().__init__()
        self._actions = actions
        self._morning: Morning | None = None
        self.accounts: list[int] = []  # of the rows
        self.title, self.search = heading(scale=1), QLineEdit(clearButtonEnabled=True)
        self.table = ListTable(figures=(3,))
        self.full = button(lambda: tr("It is full"), partial(self._report, Mark.FULL))
        self.other, menu = button(lambda: tr("It is…"), lambda: None), QMenu(self)
        for mark in (mark for mark in Mark if mark.share is not None):
            menu.addAction(action(menu, partial(mark_name, mark), partial(self._report, mark)))
        self.other.setMenu(menu)
        self.search.setFixedWidth(170)
        top = row(self.title, self.search, self.full, self.other)
        top.setStretch(0, 1)
        self.surge = label(tone=Tone.WRONG)
        self.none_found = label(lambda: tr("No site is found. Type less of the name, or only the village."))
        self.setLayout(column(top, self.surge, self.none_found, self.table))
        self.search.textChanged.connect(self._list)
        self.table.selectionModel().selectionChanged.connect(self._enable)
        on_language_or_theme_change(self, lambda: self.search.setPlaceholderText(tr("A call? Find the bin")))

    def show_morning(self, morning: Morning) -> None:
        self._morning, due = morning, int(morning.replay.due().sum())
        self.title.setText(
            tr("What is due shows once the sheets are entered.")
            if morning.missing
            else trn(
                "{date}: {n} bin is due", "{date}: {n} bins are due", due, date=short_date(morning.start)
            )
            if due
            else tr("{date}: how full the bins are", date=short_date(morning.start))
        )
        self.surge.setText(describe_surge(morning))
        self.surge.setVisible(bool(self.surge.text()))
        self._list()

    def _list(self) -> None:
        if (morning := self._morning) is None:
            return
        replay, bins, wanted = morning.replay, morning.project.bins, self.search.text().strip()
        share, due = replay.level / [bin_.capacity_kg for _, bin_ in bins], replay.due()
        rows = (
            list(range(len(bins))) if morning.missing else np.lexsort((-share, ~due, -replay.late)).tolist()
        )
        rows = [n for n in rows if matches_search(bins[n][0], wanted)]
        self.none_found.setVisible(not rows)
        if (accounts := replay.accounts[rows].tolist()) != self.accounts:
            self.table.clearSelection()
        self.accounts, visits = accounts, _next_visits(morning)

        def cells(line: int) -> RowCells:
            n, account = rows[line], morning.ledger.accounts[accounts[line]]
            names = [account.name or account.site, account.village, account_bin(account)]
            if morning.missing:
                return RowCells([*names, "?", "", ""])
            late = int(replay.late[n])
            state = trn("{n} day late", "{n} days late", late) if late else tr("Due") if due[n] else ""
            is_first_day, visit = visits.get(account.key, (False, tr("Not in the plan")))
            background = (
                Tone.WRONG_BACKGROUND
                if due[n] and not is_first_day
                else Tone.NOTICE_BACKGROUND
                if due[n]
                else None
            )
            return RowCells([*names, f"{share[n]:.0%}", state, visit], background)

        titles = [
            tr("Site"),
            tr("Village"),
            tr("Kind of waste"),
            tr("How full"),
            tr("State"),
            tr("Next emptied"),
        ]
        self.table.show_rows(titles, len(rows), cells)
        self._enable()

    def _enable(self) -> None:
        for one in (self.full, self.other):
            one.setEnabled(self.table.selectionModel().hasSelection())

    def _report(self, mark: Mark) -> None:
        self._actions.report_fill([self.accounts[row] for row in self.table.chosen_rows()], mark)


def _next_visits(morning: Morning) -> dict[BinKey, tuple[bool, str]]:
    """Return, for each bin, whether its next visit is on the first day, and the text that names it."""
    visits: dict[BinKey, tuple[bool, str]] = {}
    for day in reversed(morning.planned.plan.days if morning.planned else ()):
        for route in day.routes if day.date >= morning.start else ():
            is_first = day.date == morning.start
            crew = crew_name(morning.project, (route.truck, route.vehicle))
            visit = (is_first, f"{short_date(day.date)} · {crew}" if is_first else short_date(day.date))
            visits.update({stop.key: visit for stop in route.stops if isinstance(stop, Pickup)})
    return visits
