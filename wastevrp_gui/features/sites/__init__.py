"""The point editor."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMessageBox

from solver.validation import KeyPath
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.places import PLACE_KEYS
from wastevrp_gui.features.sites.page import SitesPage
from wastevrp_gui.features.sites.review_dialog import ReviewDialog
from wastevrp_gui.features.sites.weekly_total_dialog import WeeklyTotalDialog
from wastevrp_gui.services.context import Context, Feature, MenuSection, Page, Section
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.parts import action


def create(context: Context) -> Feature:
    keys = QKeySequence.StandardKey
    select_all = action(
        context.parent,
        lambda: tr("Select all sites"),
        lambda: page.widget.select_all_sites(),
        keys=keys.SelectAll,
        name="select_all",
    )
    delete = action(
        context.parent,
        lambda: tr("Delete"),
        lambda: page.widget.delete_selection(),
        "delete",
        keys.Delete,
        name="delete",
    )

    def show_review() -> None:
        dialog = ReviewDialog(context.document, context.parent)
        dialog.value_wanted.connect(context.requests.show_value)
        dialog.total_wanted.connect(ask_weekly_total)
        dialog.open()

    def ask_weekly_total() -> None:
        if not context.planner.check_ready():
            return
        if context.document.ledger.days:
            text = tr(
                "The amounts are now learnt from the ledger. To set one yourself, see Reports > Ledger > "
                "Daily amounts."
            )
            show_message(context.parent, text, QMessageBox.Icon.Information)
        else:
            WeeklyTotalDialog(context.document, context.parent).open()

    total = action(context.parent, lambda: tr("Waste in a week…"), ask_weekly_total, name="weekly_total")
    review = action(context.parent, lambda: tr("Check the data…"), show_review, name="check_data")
    for one in (select_all, delete):
        one.setEnabled(False)  # until the page is in sight
    page: Page[SitesPage] = Page(
        "sites", Section.TOWNSHIP, lambda: tr("Sites"), lambda: SitesPage(context, select_all, delete, review)
    )

    def show_value(path: KeyPath) -> None:
        if path[0] in PLACE_KEYS:
            context.requests.show_page.emit(page.key)
            page.widget.show_value(path)

    def show_all_sites() -> None:
        context.requests.show_page.emit(page.key)
        page.widget.select.trigger()
        page.widget.map.fit()

    context.requests.check_data.connect(show_review)
    context.requests.ask_weekly_total.connect(ask_weekly_total)
    context.requests.show_value.connect(show_value)
    context.requests.show_all_sites.connect(show_all_sites)
    return Feature(pages=[page], menu_items={MenuSection.EDIT: [select_all, delete, review, total]})
