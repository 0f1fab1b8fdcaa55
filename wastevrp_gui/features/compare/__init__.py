"""Compare: other ways to run the township, planned and set side by side."""

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.features.compare.comparer import Comparer
from wastevrp_gui.features.compare.page import ComparePage
from wastevrp_gui.services.context import Context, Feature, Page, Section
from wastevrp_gui.services.context import MenuSection as MenuSection


def create(context: Context) -> Feature:
    comparer = Comparer(context)
    return Feature(
        pages=[
            Page(
                "compare",
                Section.REPORTS,
                lambda: tr("Compare"),
                lambda: ComparePage(context, comparer),
                has_primary_button=True,
            )
        ]
    )
