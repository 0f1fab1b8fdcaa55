"""Settings: what is agreed with the villages and the drivers."""

from collections import Counter, defaultdict

from solver.agreements import Strictness
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.areas import common_drivers, list_crews, list_villages, set_common_drivers
from wastevrp_gui.core.township.paths import KeyPath
from wastevrp_gui.core.wording import shorten
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.core.wording.periods import describe_agreed_days, join_names
from wastevrp_gui.forms.agreed_days_editor import AgreedDaysEditor
from wastevrp_gui.forms.field import Binding, Field, bind_path
from wastevrp_gui.forms.form import Form
from wastevrp_gui.widgets.editors import CheckEditor, ChoiceEditor, TickListEditor
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.parts import label
from wastevrp_gui.widgets.theme import Tone

VILLAGE_DAYS = ("agreements", "village_days")
MOST_ROWS_IN_SIGHT = 6


class AgreementsForm(Form):
    """The township's agreements, then a table of villages whose chosen rows the last two fields edit."""

    help_chapter = "timetable"

    def shape(self) -> object:
        return list_villages(self.document.project)

    def build(self) -> None:
        self._villages = list_villages(self.document.project)
        self._build_township()
        self.title(lambda: tr("Days and drivers of each village"))
        if self._villages:
            self._build_villages()
        else:
            self.add(
                label(lambda: tr("No site has a village yet. Enter it on the Sites page."), tone=Tone.QUIET)
            )

    def field_at(self, path: KeyPath) -> Field | None:
        self.refresh()
        if path[:2] == VILLAGE_DAYS and len(path) > 2 and path[2] in self._villages:
            self.table.selectRow(self._villages.index(path[2]))
        return super().field_at(path)

    def _build_township(self) -> None:
        self.field(
            bind_path("agreements", "same_days"),
            ChoiceEditor(_strictness_options),
            lambda: tr("One set of days for a village"),
            help=lambda: tr("A preference gives way where it costs much. A rule never does."),
        )
        self.field(
            bind_path("agreements", "same_driver"),
            ChoiceEditor(_strictness_options),
            lambda: tr("One driver for a village"),
        )
        self.field(
            bind_path("agreements", "fair_work"),
            CheckEditor(lambda: tr("Spread hours and days evenly over the drivers"), name="fair_work"),
            lambda: tr("Fair work"),
        )
        self.field(
            bind_path("agreements", "same_order"),
            CheckEditor(lambda: tr("Keep the order of stops from visit to visit"), name="same_order"),
            lambda: tr("Same order and times"),
        )

    def _build_villages(self) -> None:
        self.table = ListTable(figures=[1])
        self._show_villages()
        self.table.selectRow(0)
        self.table.selectionModel().selectionChanged.connect(self.refresh)
        self.add(self.table)
        self.watch(self._show_villages)
        hint = label(tone=Tone.ACCENT)
        self.add(hint)
        self.watch(lambda: hint.setText(self._describe_choice()))
        self.field(
            Binding(lambda: [(*VILLAGE_DAYS, name) for name in self._chosen()]),
            AgreedDaysEditor(lambda: tr("None for the whole village"), columns=7),
            lambda: tr("Agreed days"),
            help=lambda: tr("They hold for every site of the village, also for those added later."),
        )
        drivers = Binding(
            lambda: [("trucks",)] if self._chosen() else [],
            read=lambda _: common_drivers(self.document.project, self._chosen()),
            store=lambda crews: self.document.edit(
                set_common_drivers(self.document.project, self._chosen(), crews)
            ),
            shows_problems=False,
        )
        self.field(
            drivers,
            TickListEditor(self._crew_options, columns=2),
            lambda: tr("Own drivers"),
            help=lambda: tr(
                "Only the ticked drivers go there, if they can carry the waste. With no tick, anyone may."
            ),
        )

    def _chosen(self) -> list[str]:
        return [self._villages[row] for row in self.table.chosen_rows()]

    def _describe_choice(self) -> str:
        names = shorten(join_names(self._chosen()), 60)
        how = tr("Click a village in the table, or drag over several.")
        return f"{tr('Chosen: {names}.', names=names)} {how}" if names else how

    def _crew_options(self) -> list[tuple[tuple[str, int], str]]:
        project = self.document.project
        return [(crew, shorten(crew_name(project, crew), 30)) for crew in list_crews(project)]

    def _show_villages(self) -> None:
        project, table = self.document.project, self.table
        sites = Counter(site.village for site in project.sites)
        by_site = defaultdict[str, Counter[str]](Counter)
        for site, bin_ in project.bins:
            if days := project.agreed_days(site, bin_):
                by_site[site.village][describe_agreed_days(days)] += 1
        wrong = {problem.path[2] for problem in self.document.problems if problem.path[:2] == VILLAGE_DAYS}

        def cells(name: str) -> RowCells:
            agreed = project.agreements.village_days.get(name)
            drivers = [crew_name(project, (truck.id, n)) for truck, n in project.area_drivers.get(name, ())]
            texts = [
                name,
                str(sites[name]),
                describe_agreed_days(agreed) if agreed else _describe_own_days(by_site[name]),
                join_names(drivers),
            ]
            return RowCells(texts, Tone.WRONG_BACKGROUND if name in wrong else None)

        titles = [tr("Village"), tr("Sites"), tr("Agreed days"), tr("Own drivers")]
        table.show_all(titles, list(map(cells, self._villages)))
        body = (
            min(len(self._villages), MOST_ROWS_IN_SIGHT + 0.5) * table.verticalHeader().defaultSectionSize()
        )
        table.setFixedHeight(table.horizontalHeader().sizeHint().height() + round(body) + 4)


def _describe_own_days(days: Counter[str]) -> str:
    """Name the commonest of the days that a village's sites have in their own forms."""
    return tr("{days} (set site by site)", days=days.most_common(1)[0][0]) if days else ""


def _strictness_options() -> list[tuple[Strictness, str]]:
    return [
        (Strictness.OFF, tr("Not needed")),
        (Strictness.PREFERENCE, tr("A preference")),
        (Strictness.RULE, tr("A rule")),
    ]
