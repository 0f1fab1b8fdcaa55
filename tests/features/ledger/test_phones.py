import re
from datetime import timedelta
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from wastevrp_gui.core.base.clock import set_today
from wastevrp_gui.core.ledger.phone_codes import check_digits
from wastevrp_gui.services.phone_dialog import PhoneDialog


def test_a_route_goes_to_a_phone_and_its_report_comes_back(planned, tmp_path):
    document, clipboard = planned.document, QGuiApplication.clipboard()
    planned.pages.show_page("today")
    day = planned.pages.today.day_out
    planned.press("send_to_phones")
    dialog = planned.dialog(PhoneDialog)
    picture, text, page = dialog.buttons[0]
    planned.click(text)
    assert "1. " in clipboard.text() and len(document.planned.all_printed_sheets) == 1
    planned.click(picture)
    planned.wait(lambda: not clipboard.image().isNull())
    assert clipboard.image().height() > clipboard.image().width()
    planned.click(page)
    planned.wait(lambda: clipboard.mimeData().hasUrls())
    html = Path(clipboard.mimeData().urls()[0].toLocalFile()).read_text(encoding="utf-8")
    with planned.answering(tmp_path):
        planned.click(dialog.save)
    planned.wait(lambda: day in document.planned.printed)
    assert len(list(tmp_path.glob("Routes for phones/*"))) == 3 * len(dialog.buttons)
    dialog.close()

    set_today(day + timedelta(days=1))
    key = re.search('data-key="(.*?)"', html)[1]
    report = f"WV-{day:%Y%m%d}-{key}-1F5"
    clipboard.setText(report)
    planned.press("paste_reports")
    assert "Nothing was entered" in planned.dismiss_message() and not document.ledger.days
    clipboard.setText(f"{report}-C{check_digits(report)}")
    planned.press("paste_reports")
    first, *others = (sheet.driver for sheet in document.ledger.days[-1].sheets)
    come, _, awaited = planned.pages.today.steps.records.text().partition("until they report")
    assert first in come and all(driver in awaited for driver in others)
    assert document.ledger.days[-1].sheets[0].trips[0].marks[0] == "5"
    planned.action("undo").trigger()
    assert not document.ledger.days
    clipboard.clear()
