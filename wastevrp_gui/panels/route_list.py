"""A day's routes, each opening to its stops, times and loads."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from solver.evaluation import TimedRoute, TimedStop
from solver.project import Project, Site
from wastevrp_gui.language import tr, trn
from wastevrp_gui.map.route_layers import route_pen
from wastevrp_gui.widgets.parts import plain_tip
from wastevrp_gui.widgets.tables import RIGHT
from wastevrp_gui.widgets.theme import Tone
from wastevrp_gui.wording import clock, place_name, reason_name, stream_name, vehicle_name

NUMBER, TIME, PLACE, WASTE, KG, ABOARD = range(6)


class RouteList(QTreeWidget):
    """Stops are filled in when their route is opened: a county's day has thousands."""

    chosen = Signal(object, object)  # the route's index and the stop's, either of which may be None

    def __init__(self) -> None:
        super().__init__()
        self._routes: Sequence[TimedRoute] = ()
        self.setColumnCount(6)
        self.setIndentation(12)
        self.setExpandsOnDoubleClick(False)
        self.setIconSize(QSize(26, 12))
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(30)
        self.header().setSectionResizeMode(PLACE, QHeaderView.ResizeMode.Stretch)
        self.itemExpanded.connect(self._fill)
        self.itemSelectionChanged.connect(self._report)
        self.itemClicked.connect(self._open)

    def show_routes(self, project: Project, routes: Sequence[TimedRoute]) -> None:
        self.clear()
        self._project, self._routes = project, routes
        self._lay_out_header()
        for index, route in enumerate(routes):
            item = QTreeWidgetItem(self, [_describe(route)])
            item.setToolTip(0, plain_tip(_describe(route)))
            item.setIcon(0, _swatch(index))
            item.setBackground(0, Tone.FAINT.colour)
            item.setSizeHint(0, QSize(0, 2 * self.fontMetrics().lineSpacing() + 8))
            item.setFirstColumnSpanned(True)
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
            item.setExpanded(len(routes) == 1)

    def choose(self, route: int, stop: int | None) -> None:
        if item := self.topLevelItem(route):
            item.setExpanded(True)
            self.setCurrentItem(item if stop is None else item.child(stop) or item)

    def choice(self) -> tuple[int | None, int | None]:
        for item in self.selectedItems():
            if parent := item.parent():
                return self.indexOfTopLevelItem(parent), parent.indexOfChild(item)
            return self.indexOfTopLevelItem(item), None
        return None, None

    def _lay_out_header(self) -> None:
        self.setHeaderLabels([tr("No."), tr("Time"), tr("Place"), tr("Waste"), tr("kg"), tr("Aboard")])
        for column in (KG, ABOARD):
            self.headerItem().setTextAlignment(column, RIGHT)
        samples = {NUMBER: "00000", TIME: "00:00", WASTE: tr("Perishable"), KG: "−0,000", ABOARD: "00,000"}
        for column, sample in samples.items():
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance(sample) + 12)

    def _open(self, item: QTreeWidgetItem) -> None:
        item.setExpanded(True)

    def _report(self) -> None:
        self.chosen.emit(*self.choice())

    def _fill(self, item: QTreeWidgetItem) -> None:
        if item.parent() is None and not item.childCount():
            stops = self._routes[self.indexOfTopLevelItem(item)].stops
            item.addChildren([self._stop_item(number, stop) for number, stop in enumerate(stops, 1)])

    def _stop_item(self, number: int, stop: TimedStop) -> QTreeWidgetItem:
        waste = stream_name(self._project.stream_by_id[stop.stream]) if stop.stream else tr("Unload")
        kg = f"{stop.kg:,.0f}" if stop.stream else f"−{stop.kg:,.0f}"
        short = waste.removesuffix(" waste")
        texts = [str(number), clock(stop.start), place_name(stop.place), short, kg, f"{stop.aboard_kg:,.0f}"]
        item, tip = QTreeWidgetItem(texts), plain_tip(_details(stop, waste))
        for column in range(len(texts)):
            item.setToolTip(column, tip)
            if column in (KG, ABOARD):
                item.setTextAlignment(column, RIGHT)
            if stop.stream is None:
                item.setBackground(column, Tone.CALM_GROUND.colour)
        if stop.late_minutes >= 1 or stop.early_minutes >= 1:
            item.setForeground(TIME, Tone.WRONG.colour)
        return item


def _describe(route: TimedRoute) -> str:
    who = (vehicle_name(route.truck, route.number), route.vehicle.driver, route.vehicle.plate)
    figures = (
        f"{clock(route.depart)}–{clock(route.home)}",
        trn("{n} trip", "{n} trips", route.trips),
        tr("{km} km", km=f"{route.km:,.1f}"),
        tr("{kg} kg", kg=f"{route.kg:,.0f}"),
        tr("{cost} yuan", cost=f"{route.cost:,.0f}"),
    )
    return " · ".join(filter(None, who)) + "\n" + " · ".join(figures)


def _details(stop: TimedStop, waste: str) -> str:
    lines = [place_name(stop.place), waste, tr("Take a part") if stop.is_part else reason_name(stop.reason)]
    if stop.late_minutes >= 1:
        lines.append(tr("{n:.0f} min after its collection hours", n=stop.late_minutes))
    if stop.early_minutes >= 1:
        lines.append(tr("{n:.0f} min before its collection hours", n=stop.early_minutes))
    if isinstance(stop.place, Site):
        lines.append(stop.place.note)
    return "\n".join(filter(None, lines))


def _swatch(index: int) -> QIcon:
    pixmap = QPixmap(52, 24)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setPen(route_pen(index, 7))
        painter.drawLine(0, 12, 52, 12)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon
