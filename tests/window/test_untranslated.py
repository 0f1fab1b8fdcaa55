"""No English is left in the Chinese window. test_translations.py checks the catalogue itself."""

import ast
import re
import sys
from pathlib import Path

import pyqtgraph as pg
import pytest
from PySide6.QtCore import QCoreApplication, QDate, QSize
from PySide6.QtGui import QPainter
from PySide6.QtPrintSupport import QPageSetupDialog, QPrintDialog
from PySide6.QtWidgets import (
    QColorDialog,
    QComboBox,
    QDateEdit,
    QFileDialog,
    QInputDialog,
    QLabel,
    QLineEdit,
    QMenu,
    QMessageBox,
    QProgressDialog,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

import wastevrp_gui
from tests.window.reading import texts_of
from wastevrp_gui.core.base.language import chinese_catalogue
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.parts import column

# Written so in Chinese too.
NAMES = {
    *("WasteVRP", "Excel", "WPS", "PDF", "ZIP", "CSV", "xlsx", "GeoJSON", "KML", "GPX", "HTML", "UTF", "GBK"),
    *("GIS", "GPS", "WGS", "GCJ", "BD", "CGCS", "EPSG", "OSM", "Solomon", "VRPLIB", "SA", "VNS", "GB", "Big"),
    *("Ctrl", "Shift", "Alt", "Esc", "English", "Language", "OpenStreetMap"),
}
PATH_OR_SUFFIX = r"https://\S+|“map”|(?:[A-Z]:)?[/\\][\w./\\-]+|\.[a-z]\w+"
# Qt gives a paper size or a unit in Chinese, with its usual name in brackets.
COLOUR_OR_PAPER = r"^#\w{6}$|^[\d.]+mm$|^(?:国际信封|欧洲对开|美国|毫米|点|英寸|西塞罗|迪多).* \(.*"


def english_in(texts):
    def words(text):
        return set(re.findall("[A-Za-z]{2,}", re.sub(f"{COLOUR_OR_PAPER}|{PATH_OR_SUFFIX}", "", text)))

    return sorted(text for text in texts if words(text).difference(NAMES))


def english_shown(widget):
    widget.show()
    QCoreApplication.processEvents()
    found = english_in(texts_of(widget))
    widget.close()
    return found


@pytest.fixture
def chinese(window):
    window.switch_language("zh")
    return window


def test_the_whole_tour_is_in_chinese(toured):
    found = {text: scene for scene, texts in toured("zh").scenes.items() for text in english_in(texts)}
    assert found == {}


def test_the_tour_meets_every_dialog(toured):
    ours = {kind for kind in Dialog.__subclasses__() if kind.__module__.startswith("wastevrp_gui")}
    assert ours | {QFileDialog, QMessageBox} <= toured("zh").kinds


def test_a_plan_made_in_english_is_then_shown_in_chinese(example):
    def each_page():
        for index in range(example.pages.tabs.count()):
            example.pages.tabs.setCurrentIndex(index)
            example.settle()
            yield from texts_of(example.window)

    example.plan(300)
    example.document.select([5])
    example.routes.routes.choose(0, 1)
    assert english_in(each_page())
    example.window.switch_language("zh")
    assert english_in(each_page()) == []


def _buttons(parent):
    kinds = QMessageBox.StandardButton
    used = kinds.Ok | kinds.Cancel | kinds.Yes | kinds.No | kinds.Save | kinds.Discard | kinds.Close
    return QMessageBox(QMessageBox.Icon.Question, "问", "问", used | kinds.Ignore, parent)


def _date_box(parent):
    return QDateEdit(QDate(2027, 3, 1), calendarPopup=True)


def _printing(parent):
    dialog = QPrintDialog(parent)
    dialog.show()
    next(one for one in dialog.findChildren(QPushButton) if ">>" in one.text()).click()
    return dialog


QTS_OWN = {
    "message": _buttons,
    "file": QFileDialog,
    "colour": QColorDialog,
    "input": QInputDialog,
    "progress": QProgressDialog,
    "line's menu": lambda _: QLineEdit(),
    "number's menu": lambda _: QSpinBox(),
    "calendar": _date_box,
}
if sys.platform == "linux":  # Windows draws these itself, in its own language
    QTS_OWN |= {"print options": _printing, "page set-up": QPageSetupDialog}


@pytest.mark.parametrize("make", QTS_OWN.values(), ids=QTS_OWN)
def test_qts_own_words_follow_the_language(chinese, make):
    assert english_shown(make(chinese)) == []
    chinese.switch_language("en")
    assert english_shown(make(chinese))


def _table(_):
    table = QTableWidget(0, 1)
    table.setHorizontalHeaderLabels(["Oops"])
    return table


def _tree(_):
    tree = QTreeWidget(headerHidden=True)
    QTreeWidgetItem(QTreeWidgetItem(tree, ["车"]), ["站"]).setToolTip(0, "Oops")
    return tree


def _choice(_):
    choice = QComboBox()
    choice.addItems(["是", "Oops"])
    return choice


def _late_menu(_):
    holder = QWidget()
    menu = QMenu("菜单", holder)
    menu.aboutToShow.connect(lambda: menu.addAction("Oops"))
    holder.addAction(menu.menuAction())
    return holder


class _Painted(QWidget):
    def paintEvent(self, event):
        with QPainter(self) as painter:
            painter.drawText(0, 10, "Oops")


SLIPS = {
    "label": (lambda _: QLabel("桶 Oops"), "桶 Oops"),
    "tooltip": (lambda _: QLabel("桶", toolTip="<p>Oops</p>"), "Oops"),
    "placeholder": (lambda _: QLineEdit(placeholderText="Oops"), "Oops"),
    "header": (_table, "Oops"),
    "cell's tooltip": (_tree, "Oops"),
    "choice": (_choice, "Oops"),
    "menu": (_late_menu, "Oops"),
    "painted": (lambda _: _Painted(minimumSize=QSize(40, 20)), "Oops"),
    "pyqtgraph's menu": (lambda _: pg.PlotWidget(), "View All"),
}


@pytest.mark.parametrize(("make", "slip"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_found(chinese, make, slip):
    holder = QWidget()
    holder.setLayout(column(make(chinese)))
    assert slip in english_shown(holder)


def test_a_text_missing_from_the_catalogue_is_found(window, monkeypatch):
    monkeypatch.delitem(chinese_catalogue(), "Restore a backup…")
    window.switch_language("zh")
    assert "Restore a backup…" in english_in(texts_of(window))


def test_no_english_goes_to_qt_without_tr():
    """For the rare messages that the tour does not meet."""
    shows = re.compile(
        r"set(Text|ToolTip|PlaceholderText|WindowTitle|Title|TabText|LabelText)|add(Action|Item|Menu|Row|Tab)"
        r"|Q(Label|PushButton|CheckBox|RadioButton|Action)|show_message|ask|confirm|report|emit|show_text|print_lines|print_error|label|heading|button|action"
    )
    literals = []
    for path in Path(wastevrp_gui.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(call, ast.Call) and getattr(call.func, "attr", getattr(call.func, "id", ""))
            if name and shows.fullmatch(name):
                # A button's later arguments name its icon and its keys.
                if name == "emit" and "status" not in ast.unparse(call.func):
                    continue
                for given in call.args[: {"button": 1, "action": 2}.get(name)]:
                    given = given.body if isinstance(given, ast.Lambda) else given
                    parts = given.values if isinstance(given, ast.JoinedStr) else [given]
                    literals += [part.value for part in parts if isinstance(part, ast.Constant)]
    assert literals and english_in(one for one in literals if isinstance(one, str)) == []
