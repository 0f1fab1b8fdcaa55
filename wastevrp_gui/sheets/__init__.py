"""The drivers' route sheets. They need a QGuiApplication, and may be made on any thread."""

from wastevrp_gui.sheets.fonts import font_warning
from wastevrp_gui.sheets.painting import paint_sheets
from wastevrp_gui.sheets.pdf import write_pdf
from wastevrp_gui.sheets.selection import select_routes

__all__ = ["font_warning", "paint_sheets", "select_routes", "write_pdf"]
