import os
import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPageRanges, QPageSize
from PySide6.QtPrintSupport import QPrinter

from solver.evaluator import evaluate
from solver.plan import Day, Pickup, Plan, Route, Unloading
from tests.core.storage.sample import MONDAY, PLAN, PROJECT, SITES, TUESDAY, with_site, with_truck
from tests.solver.townships import site, township
from wastevrp_gui.basemap.labels import LabelPlacer, corners_in_rings
from wastevrp_gui.core.base.errors import FileError
from wastevrp_gui.core.base.language import set_language
from wastevrp_gui.core.ledger.accounts import open_ledger
from wastevrp_gui.core.ledger.daily import enter_call
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Ledger, Mark
from wastevrp_gui.core.ledger.stop_flags import find_stop_flags
from wastevrp_gui.paper.sheets import paint_sheets, select_routes, write_pdf

pytestmark = pytest.mark.usefixtures("qapp")

NOTO = Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")


def routes_of(project=PROJECT, plan=PLAN):
    return select_routes(evaluate(project, plan), MONDAY, TUESDAY)


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def sheets(tmp_path, project=PROJECT, plan=PLAN):
    assert write_pdf(tmp_path / "s.pdf", project, routes_of(project, plan))
    return texts(tmp_path / "s.pdf")


def test_routes_are_chosen_by_day_and_truck():
    evaluation = evaluate(PROJECT, PLAN)
    assert [route.date for route in select_routes(evaluation, MONDAY, MONDAY)] == [MONDAY]
    assert [route.date for route in select_routes(evaluation, MONDAY, TUESDAY, ("mini", 2))] == [TUESDAY]


def test_the_lunch_break_stands_among_the_stops(tmp_path):
    project = replace(PROJECT, lunch=(425, 455))
    monday = sheets(tmp_path, project)[0]
    route = routes_of(project)[0]
    assert route.stops[0].start < 425 < 455 <= route.stops[1].start
    assert monday.index("1 07:00") < monday.index("Lunch break") < monday.index("Trip 2")
    assert "Lunch break" not in sheets(tmp_path, replace(PROJECT, lunch=None))[0]


def test_a_sheet_says_all_that_a_driver_needs(tmp_path):
    monday, tuesday = sheets(tmp_path)
    header = ["Mon 1 Mar 2027", "小货车 no. 1", "王大山", "渝B12345", "Page 1 of 1"]
    stops = ["1 07:00 大山村 大山小学 Perishable waste 190", "倒车进巷", "Take only this much", "Trip 2"]
    foot = [
        "Unload at 东中转站 690",
        "2 stops, 2 trips",
        "890 kg",
        "Fill",
        "Driver's signature",
    ]
    assert [words for words in header + stops + foot if words not in monday] == []
    assert "李梅" in tuesday


def test_a_chinese_sheet_is_a4_with_its_font_inside(tmp_path):
    set_language("zh")
    assert "司机签字" in sheets(tmp_path)[0]
    page = PdfReader(tmp_path / "s.pdf").pages[0]
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
    fonts = [font["/DescendantFonts"][0] for font in page["/Resources"]["/Font"].values()]
    assert fonts
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_a_long_route_goes_on_under_the_same_header(tmp_path):
    sites = [replace(SITES[1], id=f"P{n}x", x=106.7 + n % 9 / 99, y=29.3 + n // 9 / 99) for n in range(80)]
    stops = (*(Pickup(site.id, "other") for site in sites), Unloading("T1"))
    plan = Plan((Day(MONDAY, (Route(truck="mini", depart=360, stops=stops),)),))
    pages = sheets(tmp_path, replace(PROJECT, sites=tuple(sites)), plan)
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert "王大山" in page
    assert "Trip 1, continued" in pages[1]
    assert re.findall(r"P\d+x", "".join(pages)) == [site.id for site in sites]


def test_long_text_wraps_even_over_pages_and_stays_text(tmp_path):
    project = with_site(name="长" * 150, note="<b>" + "注" * 1500)
    project = replace(project, name="乡" * 100, trucks=with_truck(name="W" * 60).trucks)
    pages = sheets(tmp_path, project, Plan(PLAN.days[:1]))
    assert ("".join(pages).count("长"), "".join(pages).count("注")) == (150, 1500)
    assert (pages[-1].count("乡"), pages[0].count("W") >= 60) == (100, True)
    assert "<b>" in "".join(pages)


def test_a_route_that_stays_on_one_spot_has_a_map(tmp_path):
    here = {"x": 106.7, "y": 29.37}
    sites, stations = (tuple(replace(place, **here) for place in some) for some in (SITES, PROJECT.stations))
    assert "1 2, 4 3, 5" in sheets(tmp_path, replace(PROJECT, sites=sites, stations=stations))[0]


def test_labels_of_a_crowded_village_do_not_overlap():
    placer, gaps = LabelPlacer(1800, 900, cell=6), range(16, 450, 40)
    corners = [placer.claim(corners_in_rings(900 + n, 450, 55, 44, 0, gaps), 55, 44) for n in range(50)]
    boxes = [QRectF(*corner, 55, 44) for corner in corners]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


def test_days_without_routes_give_a_page_that_says_so(tmp_path):
    assert sheets(tmp_path, plan=Plan(())) == ["No truck goes out on these days."]


def test_a_worker_thread_writes_with_progress(tmp_path):
    shares = []
    with ThreadPoolExecutor() as pool:
        assert pool.submit(write_pdf, tmp_path / "s.pdf", PROJECT, routes_of(), shares.append).result()
    assert shares == [0.5, 1]
    assert len(texts(tmp_path / "s.pdf")) == 2


def test_stop_leaves_no_file(tmp_path):
    stop = threading.Event()
    assert not write_pdf(tmp_path / "s.pdf", PROJECT, routes_of(), lambda _: stop.set(), stop)
    assert list(tmp_path.iterdir()) == []


def test_a_missing_folder_is_reported(tmp_path):
    with pytest.raises(FileError, match="folder is not there"):
        write_pdf(tmp_path / "none" / "s.pdf", PROJECT, routes_of())


def test_a_printer_gets_the_same_pages_and_only_those_asked_for(tmp_path):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    printer.setPageRanges(QPageRanges.fromString("2"))
    assert paint_sheets(printer, PROJECT, routes_of())
    (page,) = texts(tmp_path / "printed.pdf")
    assert re.findall("[ -~]+", page) == re.findall("[ -~]+", sheets(tmp_path)[1])


def sheets_in_a_new_process(tmp_path, **environment):
    command = [sys.executable, "-m", "tests.paper.write_sample", str(tmp_path / "other.pdf")]
    root = Path(__file__).resolve().parents[2]
    done = subprocess.run(command, cwd=root, env=os.environ | environment, capture_output=True, check=True)
    return PdfReader(tmp_path / "other.pdf").pages[0], done.stdout


def with_only_these_fonts(tmp_path, *files):
    (tmp_path / "fonts").mkdir()
    for file in files:
        (tmp_path / "fonts" / file.name).symlink_to(file)
    config = f"<fontconfig><dir>{tmp_path}/fonts</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>"
    (tmp_path / "fonts.conf").write_text(config, encoding="utf-8")
    return sheets_in_a_new_process(tmp_path, FONTCONFIG_FILE=str(tmp_path / "fonts.conf"))


@pytest.mark.skipif(not NOTO.exists(), reason="needs the font Noto Sans CJK")
def test_characters_are_not_swapped_for_radicals_with_noto(tmp_path):
    page, warning = with_only_these_fonts(tmp_path, NOTO)
    assert all(words in page.extract_text() for words in ("王大山", "小货车", "大山小学"))
    assert not warning


@pytest.mark.skipif(sys.platform != "linux", reason="needs fontconfig")
def test_a_computer_without_a_chinese_font_is_warned(tmp_path):
    assert b"no Chinese font" in with_only_these_fonts(tmp_path)[1]


def test_the_screens_scaling_does_not_change_the_page(tmp_path):
    usual, _ = sheets_in_a_new_process(tmp_path)
    scaled, _ = sheets_in_a_new_process(tmp_path, QT_SCALE_FACTOR="1.5", QT_FONT_DPI="144")
    assert scaled.get_contents().get_data() == usual.get_contents().get_data()


def test_a_garage_and_a_station_without_names_go_by_their_kind(tmp_path):
    stations = tuple(replace(station, name="") for station in PROJECT.stations)
    monday, _ = sheets(tmp_path, replace(PROJECT, garage=replace(PROJECT.garage, name=""), stations=stations))
    assert "Set out from Garage" in monday and f"Unload at Station {stations[0].id}" in monday


@pytest.mark.parametrize("language", ["en", "zh"])
def test_thirty_stops_fit_one_side_under_their_villages(tmp_path, language):
    set_language(language)
    sites = [
        site(f"村部{n}", n % 7, n // 7, village=f"第{n // 4}村", note="路窄" * (n % 3 == 0))
        for n in range(30)
    ]
    project = township(*sites, lunch=(450, 480))
    stops = [
        stop for n in range(30) for stop in (Pickup(f"村部{n}", "food"), *[Unloading("T")] * (n % 8 == 5))
    ]
    plan = Plan((Day(project.start, (Route(truck="van", depart=360, stops=tuple(stops)),)),))
    ledger = open_ledger(Ledger(), project)
    ledger = enter_call(Morning(ledger, project, None, project.start), [11], Mark.FULL)
    evaluation = evaluate(project, plan)
    write_pdf(
        tmp_path / "s.pdf", project, evaluation.routes[0], flags=find_stop_flags(ledger, None, evaluation)
    )
    (page,) = texts(tmp_path / "s.pdf")
    assert page.count("第2村") == 2 and page.count("★") == 1  # once in the table, and once on the map
    assert ("5 overflowing" if language == "en" else "5 满溢") in page
