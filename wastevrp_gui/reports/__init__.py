"""Reports of tables and charts on A4. Painting one needs a QGuiApplication, and works on any thread."""

from wastevrp_gui.reports.content import BarChart, Block, Heading, Paragraph, Report, Series, Table
from wastevrp_gui.reports.painting import paint_report, write_report

__all__ = [
    "BarChart",
    "Block",
    "Heading",
    "Paragraph",
    "Report",
    "Series",
    "Table",
    "paint_report",
    "write_report",
]
