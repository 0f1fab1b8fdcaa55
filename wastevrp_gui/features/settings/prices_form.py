"""Settings: what being early, late or overflowing counts as, and how distances are found."""

from dataclasses import replace

from solver.project import Matrix, StraightLines
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.defaults import OVERFLOW_PER_TONNE
from wastevrp_gui.forms.field import bind_path
from wastevrp_gui.forms.form import Form
from wastevrp_gui.widgets.editors import TextEditor
from wastevrp_gui.widgets.formats import NUMBER, NUMBERS, optional
from wastevrp_gui.widgets.parts import button, label


class PricesForm(Form):
    help_chapter = "trucks"

    def shape(self) -> object:
        return isinstance(self.document.project.distances, Matrix)

    def build(self) -> None:
        self._build_prices()
        self.title(lambda: tr("Distances"))
        if isinstance(self.document.project.distances, Matrix):
            self.add(label(lambda: tr("This township brings its own table of road distances.")))
            self.add(button(lambda: tr("Use straight lines instead"), self._drop_table), fill=False)
        else:
            self.add(label(lambda: tr("Where the Map page has roads, this counts only for places off them.")))
            self.field(
                bind_path("distances", "detour"),
                TextEditor(NUMBER),
                lambda: tr("Distance by road"),
                lambda: tr("times the straight line"),
                lambda: tr("About 1.3 on a plain, and 1.6 or more in the hills."),
            )

    def _build_prices(self) -> None:
        self.title(lambda: tr("Prices"))
        self.add(label(lambda: tr("Nobody pays these. They tell the program how much you mind each thing.")))
        self.field(
            bind_path("prices", "delay_rates"),
            TextEditor(NUMBERS, width=200),
            lambda: tr("A bin emptied late"),
            lambda: tr("yuan a day"),
            lambda: tr("The daily rate when it is 1, 2, 3… days late, with commas between."),
        )
        self.field(
            bind_path("prices", "overflow_per_tonne"),
            TextEditor(NUMBER),
            lambda: tr("Waste that overflows"),
            lambda: tr("yuan a tonne a day"),
            lambda: tr(
                "At 0 the plan lets bins overflow. At {usual:,.0f} it adds visits against that, where it "
                "can.",
                usual=OVERFLOW_PER_TONNE,
            ),
        )
        self.field(
            bind_path("prices", "early_per_hour"),
            TextEditor(optional(NUMBER), lambda: tr("the truck waits")),
            lambda: tr("Arriving early"),
            lambda: tr("yuan an hour"),
            lambda: tr("Before a site's collection hours. Leave empty to have the truck wait, at no charge."),
        )
        self.field(
            bind_path("prices", "late_per_hour"),
            TextEditor(optional(NUMBER), lambda: tr("never allowed")),
            lambda: tr("Arriving late"),
            lambda: tr("yuan an hour"),
            lambda: tr("After a site's collection hours. Leave empty to forbid it."),
        )

    def _drop_table(self) -> None:
        self.document.edit(replace(self.document.project, distances=StraightLines()))
