"""Finds what the sites' notes say that no setting follows yet: a narrow lane, or a market."""

import re
from typing import NamedTuple

from solver.project import Project, Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.paths import KeyPath
from wastevrp_gui.core.wording.names import full_place_name, name_some

NARROW_LANE = re.compile(r"大车(?:进不|不能|无法|不可|难)|只能\w{0,2}(?:小车|三轮)")
_MARKET = re.compile(r"赶[集场圩墟街]|逢[集场圩墟]|[集圩墟]日|market days?", re.IGNORECASE)


class UnheededNote(NamedTuple):
    """What to do about some notes, and the path to where it is done."""

    text: str
    path: KeyPath


def list_unheeded_notes(project: Project) -> list[UnheededNote]:
    found = []
    if lanes := [site for site in project.sites if site.trucks is None and NARROW_LANE.search(site.note)]:
        text = tr(
            "A note says that large trucks cannot get in, but every truck may be sent: {names}. Untick "
            "them under “Trucks that may enter”, or move the site to where its waste is brought.",
            names=_name(lanes),
        )
        found.append(UnheededNote(text, ("sites", project.sites.index(lanes[0]), "trucks")))
    if markets := [
        site for site in project.sites if _MARKET.search(site.note) and not _has_factor(project, site)
    ]:
        text = tr(
            "A note speaks of market days, which the plan does not know: {names}. Enter them under "
            "Settings > Seasons and markets.",
            names=_name(markets),
        )
        found.append(UnheededNote(text, ("factors",)))
    return found


def _has_factor(project: Project, site: Site) -> bool:
    return any(factor.villages is None or site.village in factor.villages for factor in project.factors)


def _name(sites: list[Site]) -> str:
    return name_some([full_place_name(site) for site in sites], 3)
