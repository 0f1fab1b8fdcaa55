"""Moving and locking without a drag: by the menu, or by keys."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from solver.replan.editing import StopPosition, crew_of, idle_crews, route_at, routes_on
from solver.start import Crew, Locks
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.planning.moves import stop_key
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.core.wording.periods import make_day_namer
from wastevrp_gui.route_editor.plan_holder import PlanHolder
from wastevrp_gui.route_editor.stop_mover import StopMover
from wastevrp_gui.widgets.parts import action, no_mnemonic

MOST_IDLE = 30


class StopMenu(QMenu):
    """The menu of a stop. `chosen` gives the selected day, route or stop, or None while a search runs."""

    village_requested = Signal()

    def __init__(
        self, holder: PlanHolder, mover: StopMover, chosen: Callable[[], StopPosition | None], page: QWidget
    ) -> None:
        super().__init__(page)
        self._holder, self._mover, self._chosen = holder, mover, chosen
        self.up = action(self, lambda: tr("Move up"), partial(self._shift, -1), keys="Ctrl+Up")
        self.down = action(self, lambda: tr("Move down"), partial(self._shift, 2), keys="Ctrl+Down")
        self.village = action(self, lambda: tr("Select the whole village"), self.village_requested.emit)
        self.to_truck, self.to_day = QMenu(self), QMenu(self)
        self.drop = action(self, lambda: tr("Remove this unloading"), partial(self._move, None))
        self.lock_stop = action(self, lambda: tr("Lock this stop"), self._lock_stop, keys="Ctrl+L")
        self.lock_route = action(self, lambda: tr("Lock this route"), self._lock_route, keys="Ctrl+Shift+L")
        self.lock_day = action(self, lambda: tr("Lock this day"), self._lock_day)
        self.unlock = action(self, lambda: tr("Unlock everything"), partial(holder.mark_plan, locks=Locks()))
        locking = [self.lock_stop, self.lock_route, self.lock_day]
        for lock in locking:
            lock.setCheckable(True)
        self.addActions(
            [
                self.village,
                self.up,
                self.down,
                self.to_truck.menuAction(),
                self.to_day.menuAction(),
                self.drop,
            ]
        )
        self.addSeparator()
        self.addActions([*locking, self.unlock])
        page.addActions([self.up, self.down, self.lock_stop, self.lock_route])
        self.aboutToShow.connect(self._list_targets)

    def update_actions(self) -> None:
        """Enable and tick the actions for the present selection and plan."""
        spot, result = self._chosen(), self._holder.result
        self.to_truck.setTitle(tr("Move to another truck"))
        self.to_day.setTitle(tr("Move to another day"))
        if spot is None or result is None or spot.date < self._holder.first_open_day:
            for one in self.actions():
                one.setEnabled(False)
            return
        planned, locks = result.planned, result.planned.locks
        route, key, index = route_at(planned.plan, spot), stop_key(planned, spot), spot.index
        is_before_last = route is not None and index is not None and index < len(route.stops) - 1
        is_alone = len(self._mover.list_selected()) < 2
        self.up.setEnabled(bool(index) and is_alone)
        self.down.setEnabled(is_before_last and is_alone)
        self.drop.setEnabled(is_before_last and key is None)
        for one in (self.to_truck.menuAction(), self.to_day.menuAction(), self.lock_stop, self.village):
            one.setEnabled(key is not None)
        self.lock_stop.setChecked(key in locks.stops)
        self.lock_route.setEnabled(route is not None)
        self.lock_route.setChecked(spot.crew is not None and (spot.date, *spot.crew) in locks.routes)
        self.lock_day.setEnabled(True)
        self.lock_day.setChecked(spot.date in locks.days)
        self.unlock.setEnabled(locks != Locks())

    def _list_targets(self) -> None:
        self.update_actions()
        self.to_truck.clear()
        self.to_day.clear()
        spot, result = self._chosen(), self._holder.result
        if spot is None or result is None:
            return
        project, plan, key = result.project, result.planned.plan, stop_key(result.planned, spot)

        def can_lift(crew: Crew) -> bool:
            is_box = key is not None and project.bins[project.bin_rows[key[1:]]][1].box
            return bool(project.truck_by_id[crew[0]].hook_lift) == is_box

        for crew in map(crew_of, routes_on(plan, spot.date)):
            if crew != spot.crew and can_lift(crew):
                self._offer(self.to_truck, crew_name(project, crew), StopPosition(spot.date, crew))
        for crew in list(filter(can_lift, idle_crews(project, plan, spot.date)))[:MOST_IDLE]:
            self._offer(
                self.to_truck,
                tr("{truck} (idle)", truck=crew_name(project, crew)),
                StopPosition(spot.date, crew),
            )
        name_day = make_day_namer(project, plan.repeats_every)
        for day in project.dates:
            text = f"{name_day(day)} · {tr('rest day')}" if project.is_rest_day(day) else name_day(day)
            if day != spot.date and day >= self._holder.first_open_day:
                self._offer(self.to_day, text, StopPosition(day))

    def _offer(self, menu: QMenu, text: str, target: StopPosition) -> None:
        menu.addAction(no_mnemonic(text)).triggered.connect(lambda: self._move(target))

    def _move(self, target: StopPosition | None) -> None:
        if (spot := self._chosen()) and spot.index is not None:
            self._mover.make(spot, target)

    def _shift(self, by: int) -> None:
        if (spot := self._chosen()) and spot.index is not None:
            self._move(replace(spot, index=spot.index + by))

    def _lock_stop(self) -> None:
        spot, result = self._chosen(), self._holder.result
        if spot and result and (key := stop_key(result.planned, spot)):
            self._toggle("stops", key)

    def _lock_route(self) -> None:
        if (spot := self._chosen()) and spot.crew:
            self._toggle("routes", (spot.date, *spot.crew))

    def _lock_day(self) -> None:
        if spot := self._chosen():
            self._toggle("days", spot.date)

    def _toggle(self, kind: str, key: object) -> None:
        if result := self._holder.result:
            locks = result.planned.locks
            self._holder.mark_plan(locks=replace(locks, **{kind: getattr(locks, kind) ^ {key}}))
