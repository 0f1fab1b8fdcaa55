"""Offers the cheapest way to bins that are due on a printed day, but on none of its sheets."""

from functools import partial

from PySide6.QtCore import Signal

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.call_words import describe_offer
from wastevrp_gui.core.ledger.calls import Offer, bins_to_offer, make_offer
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.banner import Banner
from wastevrp_gui.widgets.parts import set_primary
from wastevrp_gui.widgets.tasks import LatestTask
from wastevrp_gui.widgets.theme import Tone


class ExtraStopsBanner(Banner):
    help_chapter = "morning"
    way_found = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(Tone.NOTICE_BACKGROUND, lambda: tr("Go there"), self._accept)
        self._document, self._planner = context.document, context.planner
        self._offer: Offer | None = None
        self._asked: object = None  # what the offer is, or is being, worked out for
        self._task = LatestTask(self)
        self._task.failed.connect(self._planner.failed)

    @property
    def has_way(self) -> bool:
        return bool(self._offer and self._offer.stops.routes)

    def show_morning(self, morning: Morning) -> None:
        planned = self._document.planned
        bins = [] if self._planner.is_planning else bins_to_offer(morning, planned)
        if self._asked == (morning, bins):
            self._show(self._offer)
            return
        self._asked = morning, bins
        self._task.cancel()
        self._show(None)
        if planned and bins:
            find = partial(make_offer, morning.project_from_today, planned.plan, bins)
            self._task.run(lambda task: find(task.stop), self._take)

    def _take(self, offer: Offer) -> None:
        self._show(offer)
        self.way_found.emit()

    def _show(self, offer: Offer | None) -> None:
        self._offer, planned = offer, self._document.planned
        self.show_text("\n".join(describe_offer(offer, planned)) if offer and planned else "")
        self.button.setVisible(self.has_way)
        set_primary(self.button, self.has_way)

    def _accept(self) -> None:
        if self._offer and (planned := self._document.planned):
            self._planner.replan(old=self._offer.applied_to(planned))
