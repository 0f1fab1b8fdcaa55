"""Finds the township's name in the lines above a list."""

import re
from collections.abc import Sequence

from wastevrp_gui.core.importing.listing import Listing

# What may stand before the name: the form's number, a year, "filled in by", and the county.
_BEFORE = (
    r"(?:附[件表]\d*[:：]?)?(?:\w{2}单位(?:[(（]盖?章[)）])?[:：])?(?:\d{4}年度?)?(?:\w{2,14}[省市州县区旗])?"
)
_NAME = re.compile(rf"{_BEFORE}([\u4e00-\u9fff]{{2,8}}?(?:镇|乡|街道|苏木))")
_NO_NAME = re.compile(r"乡镇|城乡|^(?:各|本|某|全[县市区镇乡])|农村|垃圾|统计|台账|[县区]乡$")


def find_township_name(listings: Sequence[Listing]) -> str:
    """Return the one township that the titles of the chosen lists begin with, or ""."""
    names = {
        found[1]
        for listing in listings
        for row in (listing.above if listing.chosen else ())
        for cell in row.cells
        if (found := _NAME.match(text := "".join(cell[:60].split())))
        and not _NO_NAME.search(text[found.start(1) : found.end(1)])
        and text[found.end(1) - 1 : found.end(1) + 1] not in ("乡镇", "乡村", "镇村")
    }
    return names.pop() if len(names) == 1 else ""
