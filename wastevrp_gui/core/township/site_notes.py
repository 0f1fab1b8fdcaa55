"""Finds what the sites' notes say that no setting follows yet: a narrow lane, hours or a market."""

import re
from dataclasses import replace
from typing import NamedTuple

from solver.project import Project, Site
from solver.rural_calendar import Factor
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.paths import KeyPath
from wastevrp_gui.core.wording.names import full_place_name, name_some, shorten

NARROW_LANE = re.compile(r"大车(?:进不|不能|无法|不可|难)|只能\w{0,2}(?:小车|三轮)")
_MARKET = re.compile(r"赶[集场圩墟街]|逢[集场圩墟]|[集圩墟]日|market days?", re.IGNORECASE)
_HOURS = re.compile(r"避开|错开|[点时](?:之|以)?[前后]")
_DIGITS = "十一二三四五六七八九0123456789"
_MARKET_DAYS = re.compile(rf"逢((?:[{_DIGITS}][、,，\-· ]?){{2,5}})")


class UnheededNote(NamedTuple):
    """What to do about some notes, and the path to where it is done."""

    text: str
    path: KeyPath


def list_unheeded_notes(project: Project) -> list[UnheededNote]:
    found = []
    if lanes := [site for site in project.sites if site.trucks is None and NARROW_LANE.search(site.note)]:
        text = tr(
            "{notes}, but every truck may be sent there. Under “Trucks that may enter”, untick the large "
            "ones. "
            "If no other truck is left, move the site to where its waste is brought.",
            notes=_quote(lanes),
        )
        found.append(UnheededNote(text, ("sites", project.sites.index(lanes[0]), "trucks")))
    if timed := [site for site in project.sites if site.window is None and _HOURS.search(site.note)]:
        text = tr(
            "{notes}, but a truck may come at any time. Fill in “Collection hours”.", notes=_quote(timed)
        )
        found.append(UnheededNote(text, ("sites", project.sites.index(timed[0]), "window")))
    if markets := _list_markets(project):
        text = tr(
            "{notes}, but no market days are set there. Under Settings > Seasons and markets, press "
            "Market days.",
            notes=_quote(markets),
        )
        found.append(UnheededNote(text, ("factors",)))
    return found


def fit_market_to_note(market: Factor, project: Project) -> Factor:
    """Give a new market the village and the days of the first note that no market follows yet."""
    if not (sites := _list_markets(project)):
        return market
    site = sites[0]
    days = _MARKET_DAYS.search(site.note)
    endings = {_DIGITS.index(sign) % 10 for sign in (days[1] if days else "") if sign in _DIGITS}
    return replace(
        market,
        villages=(site.village,) if site.village else None,
        endings=tuple(sorted(endings)) or market.endings,
        lunar=bool(re.search("[农阴]历", site.note)),
    )


def _list_markets(project: Project) -> list[Site]:
    return [site for site in project.sites if _MARKET.search(site.note) and not _has_market(project, site)]


def _has_market(project: Project, site: Site) -> bool:
    markets = (factor for factor in project.factors if factor.endings or factor.weekdays)
    return any(one.villages is None or site.village in one.villages for one in markets)


def _quote(sites: list[Site]) -> str:
    names = name_some([full_place_name(site) for site in sites], 1)
    return tr("The note of {names} says “{note}”", names=names, note=shorten(sites[0].note, 24))
