"""Small synthetic files of the kinds that a clerk brings: three sites along one road."""

from pathlib import Path

import xlsxwriter

NAMES = ("大山村", "石桥村", "车家湾")
POSITIONS = ((105.0, 29.8), (105.01, 29.8), (105.02, 29.8))
ROAD_KM = 1.93
# The first position again, in metres east and north on a surveyor's grid.
GRID, ON_GRID = "EPSG:4544", (500_000, 3_297_943)
_ROWS = [("名称", "经度", "纬度"), *((name, *at) for name, at in zip(NAMES, POSITIONS, strict=True))]


def write_workbook(path: Path) -> Path:
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(_ROWS):
            sheet.write_row(number, 0, row)
    return path


def write_survey(path: Path) -> Path:
    path.write_text(f"名称,东坐标,北坐标\n{NAMES[0]},{ON_GRID[0]},{ON_GRID[1]}\n", encoding="gbk")
    return path


def write_roads(path: Path) -> Path:
    nodes = "".join(f'<node id="{n}" lon="{x}" lat="{y}"/>' for n, (x, y) in enumerate(POSITIONS, 1))
    stops = "".join(f'<nd ref="{n + 1}"/>' for n in range(len(POSITIONS)))
    way = f'<way id="1">{stops}<tag k="highway" v="tertiary"/></way>'
    path.write_text(f'<?xml version="1.0"?><osm version="0.6">{nodes}{way}</osm>', encoding="utf-8")
    return path
