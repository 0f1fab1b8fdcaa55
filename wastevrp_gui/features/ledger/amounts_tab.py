"""What has been learnt of each bin, and the clerk's own figure in its place."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.accounts import set_daily_overrides
from wastevrp_gui.core.ledger.bin_history import make_bin_history
from wastevrp_gui.core.ledger.cells import read_kg
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.words import account_cells, account_name, account_titles, describe_surge
from wastevrp_gui.core.wording.factors import describe_learnt_days
from wastevrp_gui.core.wording.names import shorten
from wastevrp_gui.document import Document
from wastevrp_gui.features.ledger.bin_plot import BinPlot
from wastevrp_gui.widgets.formats import show_number
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.parts import button, column, label, row
from wastevrp_gui.widgets.theme import Tone

OWN = 8  # the column


class AmountsTab(QWidget):
    help_chapter = "report"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table = ListTable(figures=range(4, OWN))
        self.use_learnt = button(
            lambda: tr("Use what is learnt"), lambda: self._set_own_amount(self.table.chosen_rows(), None)
        )
        hint = label(
            lambda: tr(
                "Kilograms on a usual day, learnt from fills, weights and readings. Your own figure is "
                "used until you remove it."
            ),
            tone=Tone.QUIET,
        )
        top = row(hint, self.use_learnt)
        top.setStretch(0, 1)
        self.patterns, self.plot = label(), BinPlot()
        self._morning: Morning | None = None
        layout = column(top, self.patterns, self.table, self.plot, margin=6)
        layout.setStretch(2, 3)
        layout.setStretch(3, 2)
        self.setLayout(layout)
        self.table.typed.connect(self._enter_value)
        self.table.selectionModel().selectionChanged.connect(self._show_chosen)

    def show_morning(self, morning: Morning) -> None:
        replay, forecaster = morning.replay, morning.replay.state.forecaster
        spread, daily = forecaster.spread, forecaster.ordinary_kg(with_surge=False)

        def cells(row: int) -> RowCells:
            account, figures = (
                morning.ledger.accounts[replay.accounts[row]],
                int(forecaster.observation_count[row]),
            )
            learnt = [
                f"{daily[row]:,.1f}" if forecaster.observation_count.any() else "",
                f"±{spread[row]:.0%}" if forecaster.sighting_count[row] else "–",
            ]
            own = "" if account.own_kg is None else show_number(account.own_kg)
            texts = [*account_cells(account), f"{account.daily_kg:,.1f}", *learnt, str(figures), own]
            return RowCells(
                texts, Tone.NOTICE_BACKGROUND if own else None, typed=OWN, hint=tr("double-click")
            )

        titles = [
            tr("First estimate"),
            tr("Learnt"),
            tr("Varies by"),
            tr("Times measured"),
            tr("Your own figure"),
        ]
        self.table.show_rows([*account_titles(), *titles], len(replay.accounts), cells)
        self._morning = morning
        self.patterns.setText(
            f"{describe_surge(morning)} {describe_learnt_days(morning.project_from_today)}".strip()
        )
        self.patterns.setVisible(bool(self.patterns.text()))
        self._show_chosen()

    def _show_chosen(self) -> None:
        self.use_learnt.setEnabled(self.table.selectionModel().hasSelection())
        if morning := self._morning:
            row = next((n for n in self.table.chosen_rows() if n < len(morning.replay.accounts)), 0)
            name = account_name(morning.ledger.accounts[morning.replay.accounts[row]])
            self.plot.show_history(shorten(name, 40), morning.start, make_bin_history(morning, row))

    def _enter_value(self, row: int, text: str) -> None:
        try:
            kg = read_kg(text) if text else None
        except ValueError as error:
            show_message(self, str(error))
            return
        self._set_own_amount([row], kg)

    def _set_own_amount(self, rows: Iterable[int], kg: float | None) -> None:
        if morning := self._document.morning():
            ledger = set_daily_overrides(
                morning.ledger, {int(morning.replay.accounts[row]): kg for row in rows}
            )
            if ledger != morning.ledger:
                self._document.set_ledger(ledger)
